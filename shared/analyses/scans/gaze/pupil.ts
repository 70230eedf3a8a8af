import { firstAtOrAfter } from '../../../common/math/search.ts';
import { meanOfKnown } from '../../../common/math/statistics.ts';
import type { GazeData } from '../../../gaze/samples/gaze-data.ts';
import { deblink, detransient, interpolate, zScore } from '../../../gaze/samples/pupil-cleaning.ts';
import type { ScanEvent } from '../model/regressors.ts';
import { pupilSizesOf, sampleRowsIn } from './confounds.ts';
import { volumeTimeRanges, type TimedRun } from './runs.ts';

const AROUND_BLINK_MS = 50;
const TRANSIENT_DEVIATIONS = 16;

/**
 * Each volume's mean pupil size, with blinks and spikes interpolated, as a z-score within the run.
 */
export function cleanedPupil(data: GazeData, run: TimedRun): number[] | undefined {
  const sizes = data.isFixationList ? undefined : pupilSizesOf(data);
  if (!sizes) return undefined;
  const volumes = volumeTimeRanges(run);
  const rows = sampleRowsIn(data, { startMs: run.startMs, stopMs: volumes.at(-1)!.stopMs });
  const timeMs = Float64Array.from(rows, (row) => data.timeMs[row]!);
  const raw = Float64Array.from(rows, (row) => sizes[row]!);
  const open = deblink(raw, timeMs, AROUND_BLINK_MS, AROUND_BLINK_MS);
  const cleaned = interpolate(detransient(open, timeMs, TRANSIENT_DEVIATIONS)?.values ?? open);
  const means = Float64Array.from(volumes, ({ startMs, stopMs }) =>
    meanOfKnown(cleaned.subarray(firstAtOrAfter(timeMs, startMs), firstAtOrAfter(timeMs, stopMs))),
  );
  return Array.from(zScore(means));
}

/** One event for each volume that has a pupil size. */
export function pupilEvents(sizes: readonly number[], { trS }: TimedRun): ScanEvent[] {
  return sizes.flatMap((modulation, volume) =>
    Number.isNaN(modulation)
      ? []
      : [{ type: 'pupil', onsetS: volume * trS, durationS: trS, modulation }],
  );
}
