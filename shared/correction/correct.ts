import { toVideoTime } from '../gaze/clock.ts';
import type { GazeData, Points } from '../gaze/gaze-data.ts';
import type { Point } from '../math/geometry.ts';
import { firstIndexWhere } from '../math/search.ts';
import type { ScrollStep, ScrollTrack } from '../scroll/scroll-track.ts';
import type { CorrectionPlan } from './plan.ts';
import { moveToPage } from './to-page.ts';

/** The rows from start to stop, both included. `end` is the first row after them. */
export function rowRange(
  data: GazeData,
  plan: Pick<CorrectionPlan, 'clock' | 'startMs' | 'stopMs'>,
) {
  const timeOf = (row: number) => toVideoTime(plan.clock, data.timeMs[row]!);
  const first = firstIndexWhere(data.timeMs.length, (row) => timeOf(row) >= plan.startMs);
  const end = firstIndexWhere(data.timeMs.length, (row) => timeOf(row) > plan.stopMs);
  return { first, end: Math.max(first, end) };
}

/** V8 keeps the numbers of a class of its own in place. In a plain `{ x, y }` it allocates each. */
class MovingPoint implements Point {
  x = NaN;
  y = NaN;
}

/** One row of a recording in page pixels. It is moved from row to row, so results take no memory. */
export class CorrectedRow {
  /** On the video's clock. */
  timeMs = NaN;
  step: ScrollStep;
  readonly gaze: Point = new MovingPoint();
  readonly fixation: Point = new MovingPoint();
  private readonly data: GazeData;
  private readonly plan: CorrectionPlan;
  private nextRow = -1;
  private stepIndex = 0;

  constructor(data: GazeData, plan: CorrectionPlan) {
    this.data = data;
    this.plan = plan;
    this.step = plan.track[0]!;
  }

  moveTo(row: number): this {
    const { data, plan } = this;
    const { track } = plan;
    const timeMs = toVideoTime(plan.clock, data.timeMs[row]!);
    let index = row === this.nextRow ? this.stepIndex : lastStepBefore(track, timeMs);
    for (; index + 1 < track.length; index++) {
      const next = track[index + 1]!;
      if (next.timeMs > timeMs || (next.timeMs === timeMs && row < (next.firstRow ?? 0))) break;
    }
    this.nextRow = row + 1;
    this.stepIndex = index;
    this.step = track[index]!;
    this.timeMs = timeMs;
    if (data.gaze) this.place(this.gaze, data.gaze, row);
    if (data.fixation) this.place(this.fixation, data.fixation, row);
    return this;
  }

  private place(point: Point, points: Points, row: number): void {
    point.x = points.x[row]!;
    point.y = points.y[row]!;
    moveToPage(point, this.step.scrollY, this.timeMs, this.plan);
  }
}

function lastStepBefore(track: ScrollTrack, timeMs: number): number {
  return firstIndexWhere(track.length, (index) => track[index]!.timeMs >= timeMs) - 1;
}

/** Visits the samples from start to stop, without the rows that only carry an event. */
export function forEachSample(
  data: GazeData,
  plan: CorrectionPlan,
  visit: (corrected: CorrectedRow, row: number) => void,
): void {
  const { first, end } = rowRange(data, plan);
  const corrected = new CorrectedRow(data, plan);
  for (let row = first; row < end; row++) {
    if (data.isSample[row]) visit(corrected.moveTo(row), row);
  }
}
