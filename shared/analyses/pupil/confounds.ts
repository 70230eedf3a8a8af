import type { Size } from '../../common/math/geometry.ts';
import { firstAtOrAfter, lastAtOrBefore } from '../../common/math/search.ts';
import {
  extentOf,
  mean,
  meanOfKnown,
  standardDeviation,
  sum,
  whereKnown,
} from '../../common/math/statistics.ts';
import type { GazeData } from '../../gaze/samples/gaze-data.ts';
import { missingRuns, runsWhere, zScore } from '../../gaze/samples/pupil-cleaning.ts';
import type { Block } from './blocks.ts';
import { cutOut, type Epoch } from './epochs.ts';

/** In half-screens from the centre. */
const OFF_SCREEN_BEYOND = 1.05;
const BEFORE_EPOCH_MS = 200;

function lengthsOf(runs: [number, number][]) {
  const lengths = runs.map(([first, end]) => end - first);
  const [least, most] = lengths.length > 0 ? extentOf(lengths) : [NaN, NaN];
  return { count: lengths.length, total: sum(lengths), least, most, mean: mean(lengths) };
}

/** Separate from `columnConfounds`, because the gaze is the same for every step. */
export function gazeConfounds({ x, y }: Block, screen: Size | undefined) {
  const [halfWidth, halfHeight] = [(screen?.width ?? NaN) / 2, (screen?.height ?? NaN) / 2];
  const meanDistance = (across: number, down: number) =>
    meanOfKnown(
      x.map((value, row) =>
        Math.sqrt(((value - halfWidth) / across) ** 2 + ((y[row]! - halfHeight) / down) ** 2),
      ),
    );
  return {
    screen_width: halfWidth * 2,
    screen_height: halfHeight * 2,
    gaze_x_var_px: standardDeviation(x) ** 2,
    gaze_y_var_px: standardDeviation(y) ** 2,
    mean_gaze_distance_from_center_px: meanDistance(1, 1),
    mean_gaze_distance_from_center_norm: meanDistance(halfWidth, halfHeight),
  };
}

/** Named as in eyeris. A blink is a run of missing samples, and a gap a run of invalid ones. */
export function columnConfounds(block: Block, values: Float64Array, screen: Size | undefined) {
  const { length } = values;
  const periodMs = 1000 / block.rateHz;
  const totalMs = (length - 1) * periodMs;
  const isOff = (position: number, size = NaN) =>
    Math.abs((2 * position) / size - 1) > OFF_SCREEN_BEYOND;
  const blinks = lengthsOf(missingRuns(values));
  const gaps = lengthsOf(
    runsWhere(
      length,
      (row) =>
        Number.isNaN(values[row]) ||
        isOff(block.x[row]!, screen?.width) ||
        isOff(block.y[row]!, screen?.height),
    ),
  );
  const [least, most] = extentOf(values);
  const resampled = sum(block.isResampled);
  return {
    sampling_rate_hz: block.rateHz,
    total_time_ms: totalMs,
    n_samples: length,
    n_missing: blinks.total,
    prop_missing: blinks.total / length,
    n_invalid: gaps.total,
    prop_invalid: gaps.total / length,
    n_resampled: resampled,
    prop_resampled: resampled / length,
    n_gaps: gaps.count,
    max_gap_n_samples: gaps.most || 0,
    max_gap_duration_ms: gaps.most * periodMs || 0,
    min_gap_n_samples: gaps.least || 0,
    min_gap_duration_ms: gaps.least * periodMs || 0,
    mean_gap_n_samples: gaps.mean || 0,
    mean_gap_duration_ms: gaps.mean * periodMs || 0,
    prop_clipped:
      blinks.total === length
        ? NaN
        : values.reduce(
            (count, value) => (value === least || value === most ? count + 1 : count),
            0,
          ) / length,
    n_blinks: blinks.count,
    blink_rate_hz: (blinks.count * 1000) / totalMs,
    min_blink_duration_ms: blinks.least * periodMs,
    max_blink_duration_ms: blinks.most * periodMs,
    mean_blink_duration_ms: blinks.mean * periodMs,
    total_blink_time_ms: blinks.total * periodMs,
    prop_blink_time: (blinks.total * periodMs) / totalMs,
  };
}

export function epochConfounds(block: Block, column: Float64Array, epoch: Epoch) {
  const values = cutOut(column, epoch);
  const rowsBefore = Math.round((BEFORE_EPOCH_MS * block.rateHz) / 1000);
  const [least, most] = extentOf(values);
  const [centre, spread] = [meanOfKnown(values), standardDeviation(values)];
  const firstBlink = values.findIndex(
    (value, at) => Number.isNaN(value) && column[epoch.firstRow + at] !== undefined,
  );
  return {
    n_samples: values.length,
    prop_missing: values.filter(Number.isNaN).length / values.length,
    range: most - least,
    zscore_min: (least - centre) / spread,
    zscore_max: (most - centre) / spread,
    sd: spread,
    pre_epoch_sd: standardDeviation(
      cutOut(column, { firstRow: epoch.firstRow - rowsBefore, length: rowsBefore }),
    ),
    time_to_first_blink_ms: firstBlink < 0 ? NaN : (firstBlink * 1000) / block.rateHz,
  };
}

/** Pearson's r of the two eyes over a block. NaN with one eye. */
export function eyeCorrelation({ pupilLeft, pupilRight, timeMs }: GazeData, block: Block): number {
  if (!pupilLeft || !pupilRight) return NaN;
  const rows = [
    firstAtOrAfter(timeMs, block.timeMs[0]!),
    lastAtOrBefore(timeMs, block.timeMs.at(-1)!) + 1,
  ] as const;
  const [left, right] = [pupilLeft.subarray(...rows), pupilRight.subarray(...rows)];
  const [a, b] = [zScore(whereKnown(left, right)), zScore(whereKnown(right, left))];
  return (
    meanOfKnown(a.map((value, row) => value * b[row]!)) /
    meanOfKnown(a.map((value) => value * value))
  );
}
