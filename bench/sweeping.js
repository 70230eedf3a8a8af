// Changes each threshold of tracking in turn, and shows what that does to the score.
// UNSCROLL_SWEEP names a group of shared/screen-map/tuning.ts, or one threshold: parts.newPrice.
import path from 'node:path';
import { mean } from '../shared/common/math/statistics.ts';
import { TUNING } from '../shared/screen-map/tuning.ts';
import { ROOT } from '../test/support/cli.js';
import { gatedRecordings, scoreOrRefusal } from './accuracy.js';
import { report } from './measure.js';

const FACTORS = [2 / 3, 3 / 2];

/** The command line, run from the source with one threshold changed. */
function commandWith(name, value) {
  const tuning = new URL('../shared/screen-map/tuning.ts', import.meta.url);
  const script = `import { TUNING } from '${tuning}'; TUNING.${name} = ${value};`;
  const preload = `--import=data:text/javascript,${encodeURIComponent(script)}`;
  return [process.execPath, preload, path.join(ROOT, 'main/entry/cli.ts')];
}

async function reportScore(what, command) {
  const scores = [];
  for (const [folder] of gatedRecordings()) scores.push(await scoreOrRefusal(folder, { command }));
  report(`${what}: right`, mean(scores.map(({ resting }) => resting.right)), '%');
  report('  wrong', mean(scores.map(({ resting }) => resting.wrong)), '%');
}

export async function sweeping() {
  const wanted = process.env.UNSCROLL_SWEEP ?? 'parts.newPrice';
  const thresholds = Object.entries(TUNING)
    .flatMap(([group, values]) =>
      Object.entries(values).map(([key, value]) => ({ group, name: `${group}.${key}`, value })),
    )
    .filter(({ group, name }) => wanted === group || wanted === name);
  if (thresholds.length === 0) throw new Error(`tuning.ts has nothing called ${wanted}.`);

  await reportScore('As it is');
  for (const { name, value } of thresholds) {
    for (const factor of FACTORS) {
      // Whole numbers are counts and sizes, which must stay whole.
      const changed =
        Number.isInteger(value) && value > 1 ? Math.round(value * factor) : value * factor;
      await reportScore(`${name} = ${changed.toPrecision(3)}`, commandWith(name, changed));
    }
  }
}
