import { firstAtOrAfter, firstIndexWhere } from '../../../common/math/search.ts';
import { meanOfKnown } from '../../../common/math/statistics.ts';
import { cutTo, lengthMs, totalMs, type TimeRange } from '../../../common/math/time-ranges.ts';
import { hasPoint, type GazeData } from '../../../gaze/samples/gaze-data.ts';
import { meanPupil } from '../../../gaze/samples/mean-pupil.ts';
import type { Confounds } from '../model/run-model.ts';
import type { Movements } from './eye-events.ts';
import { volumeTimeRanges, type TimedRun } from './runs.ts';

const CENSOR_ABOVE_SHARE = 0.5;

export function pupilSizesOf({ pupilLeft, pupilRight }: GazeData): Float64Array | undefined {
  return pupilLeft && pupilRight ? meanPupil(pupilLeft, pupilRight) : (pupilLeft ?? pupilRight);
}

/** The rows of the samples in a time range, excluding its end. */
export function sampleRowsIn({ timeMs, isSample }: GazeData, { startMs, stopMs }: TimeRange) {
  const rows: number[] = [];
  for (let row = firstAtOrAfter(timeMs, startMs); timeMs[row]! < stopMs; row++)
    if (isSample[row]) rows.push(row);
  return rows;
}

/** Whether the eye tracker was recording at any time in the range. */
function wasRecording(data: GazeData, { startMs, stopMs }: TimeRange): boolean {
  if (!data.isFixationList) return sampleRowsIn(data, { startMs, stopMs }).length > 0;
  const whole = { startMs: data.timeMs[0]!, stopMs: data.fixations.at(-1)?.endMs ?? NaN };
  return (data.blocks ?? [whole]).some((block) => block.startMs < stopMs && startMs < block.stopMs);
}

/** NaN where nothing was recorded, or the file has no blinks and saccades at all. */
export function movementsIn(data: GazeData, { blinks, saccades }: Movements, timeRange: TimeRange) {
  if (blinks.length + saccades.length === 0 || !wasRecording(data, timeRange))
    return { blinkShare: NaN, saccadeCount: NaN };
  const firstFrom = (timeMs: number) =>
    firstIndexWhere(saccades.length, (at) => saccades[at]!.startMs >= timeMs);
  return {
    blinkShare: totalMs(cutTo(blinks, [timeRange])) / lengthMs(timeRange),
    saccadeCount: firstFrom(timeRange.stopMs) - firstFrom(timeRange.startMs),
  };
}

export function gazeConfounds(data: GazeData, movements: Movements, run: TimedRun): Confounds {
  const gaze = data.isFixationList ? undefined : data.gaze;
  const sizes = data.isFixationList ? undefined : pupilSizesOf(data);
  const volumes = volumeTimeRanges(run).map((timeRange) => {
    const rows = sampleRowsIn(data, timeRange);
    const valid = gaze ? rows.filter((row) => hasPoint(gaze, row)) : rows;
    const meanOf = (values?: Float64Array) =>
      values ? meanOfKnown(valid.map((row) => values[row]!)) : NaN;
    const lost = gaze ? 1 - valid.length / rows.length : NaN;
    const { blinkShare, saccadeCount } = movementsIn(data, movements, timeRange);
    return {
      gaze_x: meanOf(gaze?.x),
      gaze_y: meanOf(gaze?.y),
      pupil: meanOf(sizes),
      lost,
      blink: blinkShare,
      saccades: saccadeCount,
      censor: Number(lost > CENSOR_ABOVE_SHARE || blinkShare > CENSOR_ABOVE_SHARE),
    };
  });
  const names = Object.keys(volumes[0]!) as (keyof (typeof volumes)[0])[];
  return names.map((name) => [name, volumes.map((volume) => volume[name])]);
}
