import { placeAt } from '../../../../shared/correction/place.ts';
import type { CorrectionPlan } from '../../../../shared/correction/plan.ts';
import { gazeAt } from '../../../../shared/gaze/samples/gaze-at.ts';
import type { GazeData } from '../../../../shared/gaze/samples/gaze-data.ts';
import { hasPagePosition, type Part } from '../../../../shared/screen-map/part.ts';
import { usePlayhead, type Playhead } from '../../../components/video/playhead.ts';
import { FRAME_ROUNDING_MS } from './useStep.ts';

/**
 * The part under the gaze, which can be far from the main content in the page image. Undefined
 * while playing, because the page view would jump with every saccade.
 */
export function useLookedAtPart(
  playhead: Playhead,
  data: GazeData,
  plan: CorrectionPlan | undefined,
): Part | undefined {
  return usePlayhead(playhead, (state) => {
    const timeMs = state.timeMs + FRAME_ROUNDING_MS;
    if (!plan || state.isPlaying || timeMs < plan.startMs || timeMs > plan.stopMs) return undefined;
    const gaze = gazeAt(data, plan.clock, timeMs);
    const part = gaze && placeAt(gaze, timeMs, plan).part;
    return part && hasPagePosition(part) ? part : undefined;
  });
}
