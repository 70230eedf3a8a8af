import { viewportOf } from '../../shared/calibration/calibration.ts';
import { fileError } from '../../shared/errors.ts';
import type { Rect } from '../../shared/math/geometry.ts';
import { spread } from '../../shared/math/statistics.ts';
import {
  proposeFixedAreas,
  type FixedAreaProposal,
} from '../../shared/tracking/overlays/propose.ts';
import { steadiestFrames } from '../../shared/tracking/overlays/views.ts';
import { placePage } from '../../shared/tracking/placement.ts';
import type { Progress } from '../files/read-file.ts';
import { probeVideo } from '../video/probe.ts';
import { readNarrowPage } from './read-narrow-page.ts';
import { readViews, VIEW_COLUMNS } from './read-views.ts';
import type { TrackResult } from './track-video.ts';

const MAX_VIEWS = 200;

export interface FixedAreaRequest {
  videoFile: string;
  pageFile: string;
  pageIndex: number;
  track: TrackResult;
}

export async function findFixedAreas(
  request: FixedAreaRequest,
  progress: Progress,
): Promise<FixedAreaProposal> {
  const { videoFile: file, pageIndex, track } = request;
  const offsets = track.scrollY.map((y, frame) =>
    track.page[frame] === pageIndex && y >= 0 ? y : NaN,
  );
  const picks = spread(steadiestFrames(offsets), MAX_VIEWS);
  if (!track.calibration || picks.length === 0) {
    throw fileError(file, 'the page was not found in this video.', 'Choose a video that shows it.');
  }
  const [video, page] = await Promise.all([
    probeVideo(file),
    readNarrowPage(request.pageFile, VIEW_COLUMNS * 2),
  ]);
  const viewport = viewportOf(track.calibration);
  const placement = track.geometry.placements[pageIndex]!;
  // The scrollbar lies beyond the page image, and would pass for a fixed area.
  const [left, top, , bottom] = viewport;
  const right = Math.min(
    viewport[2],
    Math.round(placement.left + page.imageWidth / placement.scale) - 1,
  );
  const area: Rect = [left, top, right, bottom];

  const views = await readViews({ file, video, layout: track.geometry, area, picks, progress });
  const grey = placePage(page, placement, [left, right], VIEW_COLUMNS);
  return proposeFixedAreas(views, grey, viewport, right - left + 1);
}
