import fs from 'node:fs';
import os from 'node:os';
import { CLASSIFIERS, decoderOf } from '../shared/analyses/scans/decoding/decoder.ts';
import { designOf } from '../shared/analyses/scans/decoding/problem.ts';
import { unscroll } from '../test/support/cli.js';
import { scratch, tableText } from '../test/support/files.js';
import { niftiBytes } from '../test/support/nifti.js';
import { seededRandom } from '../test/support/random.js';
import { reference } from '../test/support/reference.js';
import { measureCall, measureCommand, report, reportAtLeast, reportRatio } from './measure.js';

const CENTRES = 29_532;
const SPHERE_VOXELS = 49;
const LEAST_PER_CPU_S = { gnb: 3000, correlation: 3000, sda: 130 };
const TICKS_PER_S = 100;

/** Of all the processes that this one has waited for, with their threads. */
function childrenCpuS() {
  const fields = fs.readFileSync('/proc/self/stat', 'utf8').split(') ')[1].split(' ');
  return (Number(fields[13]) + Number(fields[14])) / TICKS_PER_S;
}

/** Fitting the classifier to full spheres one by one, on one core, as long as all would take. */
async function plainLoop(name, spheres = 200) {
  const random = seededRandom(1);
  const trials = Array.from({ length: 96 }, (_, at) => ({ run: `${at >> 3}`, label: `${at % 8}` }));
  const values = new Float32Array(96 * SPHERE_VOXELS).map(random);
  const decode = decoderOf({ ...designOf('', trials).design, values }, CLASSIFIERS[name]);
  const region = Uint32Array.from(Array(SPHERE_VOXELS).keys());
  const { ms } = await measureCall(() => Array.from({ length: spheres }, () => decode(region)));
  return { ms: (ms * CENTRES) / spheres };
}

export async function searchlight() {
  const at = scratch();
  const mask = reference('scans/images/global_mask2.nii.gz');
  const trials = ['--trials', at('trials.csv')];
  await unscroll([
    'scan',
    'noise',
    mask,
    '--classes',
    8,
    '--runs',
    12,
    '-o',
    at('noise.nii'),
    ...trials,
  ]);
  const problem = [at('noise.nii'), ...trials, '--mask', mask, '--searchlight', 8];
  for (const [name, least] of Object.entries(LEAST_PER_CPU_S)) {
    const before = childrenCpuS();
    const outputs = ['-o', at('accuracy.nii'), '--auc', at('auc.nii')];
    const run = await measureCommand([
      'scan',
      'decode',
      ...problem,
      '--classifier',
      name,
      ...outputs,
    ]);
    const cpuS = childrenCpuS() - before;
    reportAtLeast(`${name}: centres per CPU-second, whole command`, CENTRES / cpuS, '', least);
    report(`  cores in use, of ${os.availableParallelism()}`, (1000 * cpuS) / run.ms, '');
    reportRatio('  against a plain loop on one core', run, await plainLoop(name));
    report('  peak memory', run.peakMb, ' MB');
  }
}

const SHAPE = [91, 109, 91];
const VOLUMES = 600;
const EVENTS = 60;

function writeLargeRun(file) {
  const random = seededRandom(1);
  const noise = new Float32Array(SHAPE[0] * SHAPE[1] * SHAPE[2] + VOLUMES).map(
    () => 1000 + random(),
  );
  const descriptor = fs.openSync(file, 'w');
  fs.writeFileSync(descriptor, niftiBytes([...SHAPE, VOLUMES], [], { tr: 2 }));
  for (let volume = 0; volume < VOLUMES; volume++)
    fs.writeFileSync(descriptor, noise.subarray(volume, noise.length - VOLUMES + volume));
  fs.closeSync(descriptor);
}

export async function betas() {
  const events = Array.from({ length: EVENTS }, (_, event) => [event * 19, 2]);
  const at = scratch({ 'events.tsv': tableText([['onset', 'duration'], ...events], '\t') });
  writeLargeRun(at('run.nii'));
  const gigabytes = (fs.statSync(at('run.nii')).size / 2 ** 30).toFixed(2);
  const run = await measureCommand([
    'scan',
    'betas',
    at('run.nii'),
    '--events',
    at('events.tsv'),
    '-o',
    at('betas.nii'),
  ]);
  report(
    `${EVENTS} betas of a ${gigabytes} GB run with no mask: peak memory`,
    run.peakMb,
    ' MB',
    1000,
  );
  reportRatio(
    '  against reading it',
    run,
    await measureCommand(['scan', 'series', at('run.nii'), '--cube', '0,0,0,0']),
  );
  fs.rmSync(at(), { recursive: true });
}
