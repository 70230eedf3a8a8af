// A control: decodes the labels from gaze alone. If that works, a brain map may only reflect eye
// movements.
import { meanOfKnown, medianOfKnown, standardDeviation } from '../../../common/math/statistics.ts';
import { formatPercent } from '../../../common/text/numbers.ts';
import type { TrialGaze } from '../gaze/trial-gaze.ts';
import { decoderOf } from './decoder.ts';
import { binomialTail } from './performance.ts';
import { chanceOf, type Design } from './problem.ts';
import { sda } from './sda.ts';

const FEATURES = ['x', 'y', 'spreadX', 'spreadY', 'saccadesPerS', 'blinkShare'] as const;
const WARN_BELOW_P = 0.05;

/** Uses sda with the same labels and folds. A trial without gaze gets each feature's mean. */
export function decodeEyes(design: Design, gaze: readonly TrialGaze[]) {
  const features = FEATURES.map((name) => {
    const values = gaze.map((trial) => trial[name]);
    const [centre, sd] = [meanOfKnown(values), standardDeviation(values)];
    return values.map((value) => (value - centre) / sd || 0);
  });
  const decode = decoderOf({ ...design, values: Float32Array.from(features.flat()) }, sda);
  const { accuracy, aucAboveChance } = decode(Uint32Array.from(FEATURES.keys()));
  const chance = chanceOf(design);
  if (Number.isNaN(accuracy)) {
    const warning =
      'There is too little gaze in the trials to check whether gaze alone predicts the classes.';
    return { accuracy, aucAboveChance, p: NaN, warnings: [warning] };
  }
  const p = binomialTail(Math.round(accuracy * gaze.length), gaze.length, chance);
  const warning = `Eye movements predict the classes: gaze alone decodes ${formatPercent(accuracy)} of the trials, where chance is ${formatPercent(chance)}. The brain results may reflect eye movements. Consider leaving out trials with gaze far from its usual position.`;
  return { accuracy, aucAboveChance, p, warnings: p < WARN_BELOW_P ? [warning] : [] };
}

/**
 * For each trial, whether its gaze is unknown or further than `limitPx` from the median position.
 */
export function strayTrials(gaze: readonly TrialGaze[], limitPx: number): boolean[] {
  const usualX = medianOfKnown(Float64Array.from(gaze, ({ x }) => x));
  const usualY = medianOfKnown(Float64Array.from(gaze, ({ y }) => y));
  // The root mean square distance, so that looking away and back counts too.
  return gaze.map(
    ({ x, y, spreadX, spreadY }) =>
      !(Math.hypot(x - usualX, y - usualY, spreadX, spreadY) <= limitPx),
  );
}
