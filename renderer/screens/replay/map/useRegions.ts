import type { CorrectionPlan } from '../../../../shared/correction/plan.ts';
import {
  regionsOf,
  type ScreenRegion,
} from '../../../../shared/correction/segment-gaze/regions.ts';
import { useTime, type Playhead } from '../../../components/video/playhead.ts';
import { mapTimeOf, useStep } from './useStep.ts';

/** What the viewport shows at the playhead, the topmost first. */
export function useRegions(playhead: Playhead, plan: CorrectionPlan): ScreenRegion[] {
  const step = useStep(playhead, plan);
  // A fixed area with a time rule can appear or disappear within one step.
  useTime(playhead);
  return step ? regionsOf(step, mapTimeOf(playhead, plan), plan) : [];
}
