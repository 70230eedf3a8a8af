import { fileError } from '../../shared/common/errors.ts';
import type { PixelRect } from '../../shared/common/math/geometry.ts';
import {
  proposeFixedAreas,
  type FixedAreaProposal,
} from '../../shared/correction/fixed-parts/propose.ts';
import { viewportOf } from '../../shared/screen-map/calibration/calibration.ts';
import { timeRangesOf } from '../../shared/screen-map/screen-map.ts';
import { mapFromFrames } from '../../shared/screen-map/scroll/from-video.ts';
import type { VideoTrack } from '../../shared/screen-map/scroll/video-track.ts';

export interface FixedAreaRequest {
  videoFile: string;
  pageIndex: number;
  track: VideoTrack;
  drawnIn: readonly PixelRect[];
}

export function findFixedAreas(request: FixedAreaRequest): FixedAreaProposal {
  const { videoFile, pageIndex, track } = request;
  if (!track.calibration || !track.page.includes(pageIndex)) {
    throw fileError(
      videoFile,
      'the page was not found in this video.',
      'Choose a video that shows it.',
    );
  }
  const map = mapFromFrames(track, pageIndex, request.drawnIn);
  const steps = timeRangesOf(map, { startMs: 0, stopMs: track.endMs });
  return proposeFixedAreas(steps, viewportOf(track.calibration));
}
