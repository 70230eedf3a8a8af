import type { Box } from '../common/math/boxes.ts';
import type { Point } from '../common/math/geometry.ts';
import { sum } from '../common/math/statistics.ts';
import { joinTimeRanges, middleMs, touching, type TimeRange } from '../common/math/time-ranges.ts';
import type { SampleCounts } from './count-samples.ts';
import { checkAt, placeAt, type PlacedPoint } from './place.ts';
import type { CorrectionPlan } from './plan.ts';

export const VERIFIED_DEFINITION =
  'Of the gaze whose page position could be compared with the video, the share where the video shows what the page image has there. Gaze on blank space, on playing media and on the moving page is left out, unless it is on something that differs.';

/** A lower share is a doubt. */
export const MIN_VERIFIED_SHARE = 0.95;

/** Null if no gaze could be compared with a video. */
export function verifiedShare(
  counts: readonly Pick<SampleCounts, 'verified' | 'differs'>[],
): number | null {
  const verified = sum(counts.map((each) => each.verified));
  const compared = verified + sum(counts.map((each) => each.differs));
  return compared > 0 ? verified / compared : null;
}

/** What a person decided is not in doubt, whatever the video shows. */
export function isRefuted({ check, status }: PlacedPoint): boolean {
  return check === 'differs' && status !== 'manual';
}

/** When the fixations, in time order, were on something that differs from the page image. */
export function findDifferingFixations(
  fixations: readonly (TimeRange & Point)[],
  plan: CorrectionPlan,
): TimeRange[] {
  if (!plan.check) return [];
  const differing = touching(fixations, plan).filter((fixation) =>
    isRefuted(placeAt(fixation, middleMs(fixation), plan)),
  );
  return joinTimeRanges(differing.map(({ startMs, stopMs }) => ({ startMs, stopMs })));
}

/** Where on the screen gaze would be doubtful at this time, because the video differs. */
export function differingBoxes(timeMs: number, plan: CorrectionPlan): Box[] {
  return (
    checkAt(plan, timeMs)?.boxesWhere(timeMs, (point) => isRefuted(placeAt(point, timeMs, plan))) ??
    []
  );
}
