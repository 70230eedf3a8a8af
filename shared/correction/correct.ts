import { firstIndexWhere } from '../common/math/search.ts';
import { toVideoTime } from '../gaze/samples/clock.ts';
import type { GazeData } from '../gaze/samples/gaze-data.ts';
import type { Layer } from '../screen-map/part.ts';
import type { MapStep, ScreenMap, ScrollStatus } from '../screen-map/screen-map.ts';
import type { Check } from './check-lookup.ts';
import { place, PlacedPoint } from './place.ts';
import type { CorrectionPlan } from './plan.ts';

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

/** One row of a recording in page pixels. The object is reused for every row, to save memory. */
export class CorrectedRow {
  /** On the video's clock. */
  timeMs = NaN;
  step: MapStep;
  readonly gaze = new PlacedPoint();
  readonly fixation = new PlacedPoint();
  private readonly data: GazeData;
  private readonly plan: CorrectionPlan;
  private nextRow = -1;
  private stepIndex = 0;

  constructor(data: GazeData, plan: CorrectionPlan) {
    this.data = data;
    this.plan = plan;
    this.step = plan.map[0]!;
  }

  moveTo(row: number): this {
    const { data, plan } = this;
    const { map } = plan;
    const timeMs = toVideoTime(plan.clock, data.timeMs[row]!);
    let index = row === this.nextRow ? this.stepIndex : lastStepBefore(map, timeMs);
    for (; index + 1 < map.length; index++) {
      const next = map[index + 1]!;
      if (next.timeMs > timeMs || (next.timeMs === timeMs && row < (next.firstRow ?? 0))) break;
    }
    this.nextRow = row + 1;
    this.stepIndex = index;
    this.step = map[index]!;
    this.timeMs = timeMs;
    const { gaze, fixation } = data;
    if (gaze) place(this.gaze, gaze.x[row]!, gaze.y[row]!, this.step, timeMs, plan);
    if (fixation) place(this.fixation, fixation.x[row]!, fixation.y[row]!, this.step, timeMs, plan);
    return this;
  }

  /** The layer of the gaze, or of the fixation if the row has no gaze in the viewport. */
  get layer(): Layer | null {
    return this.gaze.layer ?? this.fixation.layer;
  }

  /** The point that gives the layer, unless only the fixation is doubtful. */
  private get judged(): PlacedPoint | undefined {
    const { gaze, fixation } = this;
    if (fixation.layer === null) return gaze.layer === null ? undefined : gaze;
    if (gaze.layer === null) return fixation;
    return gaze.status === 'ok' && fixation.status === 'doubtful' ? fixation : gaze;
  }

  /** `ok` means that no position in the row is doubtful. */
  get status(): ScrollStatus {
    return (this.judged ?? this.step).status;
  }

  /** For the same point as the status. */
  get check(): Check | null {
    return this.judged?.check ?? null;
  }
}

function lastStepBefore(map: ScreenMap, timeMs: number): number {
  return firstIndexWhere(map.length, (index) => map[index]!.timeMs >= timeMs) - 1;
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
