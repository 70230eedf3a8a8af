import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startUnscroll } from '../test/support/cli.js';
import { scratch } from '../test/support/files.js';
import { pupilAsc } from '../test/support/trial-study.js';
import { measureCall, report, typical } from './measure.js';

/** A step of the pupil pipeline that says it has begun, and then never pauses. */
const ENDLESS_STEP = `import fs from 'node:fs';
export default { name: 'endless', run() { fs.writeFileSync('begun', ''); for (;;); } };`;

async function measureInterruption() {
  const at = scratch({ 'P1.asc': pupilAsc(), 'step.mjs': ENDLESS_STEP });
  const { child, ended } = startUnscroll(['pupil', 'P1.asc', '--step', 'step.mjs'], { cwd: at() });
  while (!fs.existsSync(at('begun')) && child.exitCode === null) await sleep(20);
  if (child.exitCode !== null) throw new Error((await ended).stderr);
  return measureCall(() => child.kill('SIGINT') && ended);
}

export async function interrupting() {
  const { ms } = await typical(measureInterruption);
  report('From Ctrl+C to the end of a busy command', ms / 1000, ' s', 1);
}
