import type { CorrectionPlan } from '../../../../shared/correction/plan.ts';
import { differingBoxes } from '../../../../shared/correction/verified-gaze.ts';
import { useTime, type Playhead } from '../../../components/video/playhead.ts';
import { pathOfBoxes } from './paths.ts';
import { mapTimeOf } from './useStep.ts';

/** Where the video shows something other than the page image has at the mapped place. */
export function CheckOnScreen({ plan, playhead }: { plan: CorrectionPlan; playhead: Playhead }) {
  useTime(playhead);
  const boxes = playhead.isWithin(plan) ? differingBoxes(mapTimeOf(playhead, plan), plan) : [];
  return boxes.length > 0 && <path className="check-differs" d={pathOfBoxes(boxes)} />;
}
