import type { Point } from '../../common/math/geometry.ts';
import { extentOf } from '../../common/math/statistics.ts';
import { hasLength, type TimeRange } from '../../common/math/time-ranges.ts';
import type { Basis } from '../../gaze/fixations/detect.ts';
import { seriesOf } from '../../gaze/fixations/series.ts';
import { toVideoTime, type Clock } from '../../gaze/samples/clock.ts';
import { hasPoint, type GazeData } from '../../gaze/samples/gaze-data.ts';
import { sampleIntervalMs } from '../../gaze/samples/summary.ts';

/** The gaze at one position on the screen, on the video's clock. */
export interface ScreenFixation extends TimeRange, Point {
  /** Set for a sample, which is placed with the scroll position at exactly this time. */
  sampledAtMs?: number;
}

/** What all of a recording's segments need of its gaze. Each list is in time order. */
export interface GazeTimeline {
  basis: Basis;
  fixations: ScreenFixation[];
  /** What is measured: the fixations, or else the samples. */
  screenFixations: ScreenFixation[];
  /** From the first to the last of each run of valid gaze. */
  valid: TimeRange[];
  /** What the file covers. */
  span: TimeRange;
}

/** Samples further apart than this many usual intervals have a gap between them. */
const MAX_GAP_INTERVALS = 3;

/** If two fixations overlap, as those of two eyes do, the later starts when the earlier ends. */
function screenFixationsOf({ fixations }: GazeData): ScreenFixation[] {
  const screenFixations: ScreenFixation[] = [];
  for (const { startMs, endMs, x, y } of fixations.toSorted((a, b) => a.startMs - b.startMs)) {
    const fromMs = Math.max(startMs, screenFixations.at(-1)?.stopMs ?? startMs);
    if (endMs > fromMs) screenFixations.push({ startMs: fromMs, stopMs: endMs, x, y });
  }
  return screenFixations;
}

/** Each sample covers the time halfway to its neighbours, except across a gap. */
function samplesAsFixations(data: GazeData, clock: Clock): ScreenFixation[] {
  const { timeMs: trackerMs, x, y, intervalMs } = seriesOf(data, data.gaze!);
  const timeMs = trackerMs.map((ms) => toVideoTime(clock, ms));
  const halfway = (from: number, to: number) => {
    const gapMs = timeMs[to]! - timeMs[from]!;
    return gapMs <= MAX_GAP_INTERVALS * intervalMs ? gapMs / 2 : intervalMs / 2;
  };
  const screenFixations: ScreenFixation[] = [];
  timeMs.forEach((atMs, index) => {
    const startMs = Math.max(
      atMs - halfway(index - 1, index),
      screenFixations.at(-1)?.stopMs ?? -Infinity,
    );
    const sample = {
      startMs,
      stopMs: atMs + halfway(index, index + 1),
      x: x[index]!,
      y: y[index]!,
    };
    if (hasLength(sample) && !Number.isNaN(sample.x + sample.y))
      screenFixations.push({ ...sample, sampledAtMs: atMs });
  });
  return screenFixations;
}

function validRuns(
  { timeMs, isSample, gaze, fixation }: GazeData,
  intervalMs: number,
): TimeRange[] {
  const runs: TimeRange[] = [];
  let run: TimeRange | undefined;
  for (let row = 0; row < timeMs.length; row++) {
    if (!isSample[row]) continue;
    const atMs = timeMs[row]!;
    const isValid = (gaze && hasPoint(gaze, row)) || (fixation && hasPoint(fixation, row));
    if (!isValid) run = undefined;
    else if (run && atMs - run.stopMs <= MAX_GAP_INTERVALS * intervalMs) run.stopMs = atMs;
    else runs.push((run = { startMs: atMs, stopMs: atMs }));
  }
  return runs;
}

/** A fixation list has no samples, so its events and trials also count towards its time range. */
function spanOf(data: GazeData, fixations: ScreenFixation[], intervalMs: number): TimeRange {
  const { timeMs, isSample, trials } = data;
  const [first, last] = [isSample.indexOf(1), isSample.lastIndexOf(1)];
  const edges = data.isFixationList
    ? [timeMs[0]!, timeMs.at(-1)!, ...trials.flatMap(({ startMs, stopMs }) => [startMs, stopMs])]
    : [timeMs[first]!, timeMs[last]! + intervalMs];
  const [startMs, stopMs] = extentOf([...edges, fixations.at(-1)?.stopMs ?? NaN]);
  return { startMs, stopMs };
}

export function timelineOf(data: GazeData, clock: Clock, basis: Basis): GazeTimeline {
  function onVideo<Item extends TimeRange>(item: Item): Item {
    item.startMs = toVideoTime(clock, item.startMs);
    item.stopMs = toVideoTime(clock, item.stopMs);
    return item;
  }
  const intervalMs = sampleIntervalMs(data) || 0;
  const onTracker = screenFixationsOf(data);
  const span = onVideo(spanOf(data, onTracker, intervalMs));
  const fixations = onTracker.map(onVideo);
  return {
    basis,
    fixations,
    screenFixations: basis === 'samples' ? samplesAsFixations(data, clock) : fixations,
    valid: data.isFixationList ? fixations : validRuns(data, intervalMs).map(onVideo),
    span,
  };
}
