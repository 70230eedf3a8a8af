import { rectHeight, type PixelRect } from '../../shared/common/math/geometry.ts';
import { toVideoRect, type ScreenLayout } from '../../shared/vision/screen/screen-layout.ts';
import { VIEW_COLUMNS, type StitchView } from '../../shared/vision/stitching/views.ts';
import type { VideoInfo } from '../media/video/probe.ts';
import { readFrames } from '../media/video/read-frames.ts';
import type { Progress } from '../system/files/read-file.ts';

export interface ViewRequest {
  file: string;
  video: VideoInfo;
  layout: ScreenLayout;
  /** The part of the screen to read. */
  area: PixelRect;
  picks: { frame: number; scrollY: number }[];
  progress: Progress;
}

/** Reads the picked frames in the order of the video. */
export async function readPicks(
  request: ViewRequest,
  shape: { width: number; colour: boolean },
  onFrame: (pixels: Uint8Array, scrollY: number) => void,
): Promise<void> {
  const picks = request.picks.toSorted((a, b) => a.frame - b.frame);
  if (picks.length === 0) return;
  await readFrames({
    ...request,
    crop: toVideoRect(request.layout, request.area),
    size: { width: shape.width, height: rectHeight(request.area) },
    colour: shape.colour,
    only: picks.map(({ frame }) => frame),
    onFrame(pixels, index) {
      onFrame(pixels, picks[index]!.scrollY);
      request.progress(index / picks.length);
    },
  });
}

/** The picked frames in grey, by increasing offset. */
export async function readViews(request: ViewRequest): Promise<StitchView[]> {
  const size = { width: VIEW_COLUMNS, height: rectHeight(request.area) };
  const views: StitchView[] = [];
  await readPicks(request, { width: VIEW_COLUMNS, colour: false }, (pixels, scrollY) => {
    views.push({ scrollY, grey: { ...size, pixels: pixels.slice() } });
  });
  return views.sort((a, b) => a.scrollY - b.scrollY);
}
