import type { CorrectionPlan } from '../../../../shared/correction/plan.ts';
import { stepAt, type MapStep } from '../../../../shared/screen-map/screen-map.ts';
import { usePlayhead, type Playhead } from '../../../components/video/playhead.ts';

/** Frame times reach the window rounded to microseconds. */
export const FRAME_ROUNDING_MS = 0.001;

/** The time at which to read the map for the current frame. */
export function mapTimeOf(playhead: Playhead, plan: CorrectionPlan): number {
  return Math.max(playhead.timeMs + FRAME_ROUNDING_MS, plan.startMs);
}

/** The map at the playhead. Undefined outside the segment. */
export function useStep(playhead: Playhead, plan: CorrectionPlan | undefined): MapStep | undefined {
  return usePlayhead(playhead, () =>
    plan && playhead.isWithin(plan) ? stepAt(plan.map, mapTimeOf(playhead, plan)) : undefined,
  );
}
