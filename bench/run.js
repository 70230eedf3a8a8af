// Accuracy, and speed and memory beside a baseline from the same run. Linux only.
//   npm run bench [-- NAME...]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { accuracy, changing } from './accuracy.js';
import { correcting } from './correcting.js';
import { exporting } from './exporting.js';
import { finding } from './finding.js';
import { growth } from './growth.js';
import { heatmap } from './heatmap.js';
import { interrupting } from './interrupting.js';
import { pupil } from './pupil.js';
import { betas, searchlight } from './scans.js';
import { shuffling } from './shuffling.js';
import { discovering, dropping } from './study.js';
import { sweeping } from './sweeping.js';
import { checking, tracking } from './tracking.js';
import { workstation } from './workstation.js';

const BENCHMARKS = {
  accuracy,
  changing,
  checking,
  sweeping,
  correcting,
  heatmap,
  tracking,
  discovering,
  dropping,
  finding,
  shuffling,
  exporting,
  growth,
  pupil,
  searchlight,
  betas,
  interrupting,
  workstation,
};
const wanted = process.argv.slice(2);

process.env.TEST_SCRATCH = fs.mkdtempSync(path.join(os.tmpdir(), 'unscroll-bench-'));
process.env.UNSCROLL_HOME = path.join(process.env.TEST_SCRATCH, 'home');
process.on('exit', () => fs.rmSync(process.env.TEST_SCRATCH, { recursive: true, force: true }));

console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.versions.node}`,
);
for (const name of wanted.length > 0 ? wanted : Object.keys(BENCHMARKS)) {
  if (!BENCHMARKS[name]) throw new Error(`Choose among: ${Object.keys(BENCHMARKS).join(', ')}.`);
  console.log(`\n${name}`);
  await BENCHMARKS[name]();
}
