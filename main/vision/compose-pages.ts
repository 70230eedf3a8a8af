import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { sizeOf, type PixelRect } from '../../shared/common/math/geometry.ts';
import type { RgbImage } from '../../shared/screen-map/calibration/find-viewport.ts';
import type { VideoStillFrame } from '../../shared/vision/discovery/page-fragment.ts';
import { pickStillFrames } from '../../shared/vision/discovery/pick-still-frames.ts';
import { hasScrollbar, paintOverScrollbar } from '../../shared/vision/discovery/scrollbar.ts';
import { resample } from '../../shared/vision/pixels/strips.ts';
import { toVideoRect, type ScreenLayout } from '../../shared/vision/screen/screen-layout.ts';
import { PageComposer } from '../../shared/vision/stitching/compose.ts';
import { VIEW_COLUMNS, type StitchView } from '../../shared/vision/stitching/views.ts';
import type { VideoInfo } from '../media/video/probe.ts';
import { readFrames } from '../media/video/read-frames.ts';
import { explainFileError } from '../system/files/file-errors.ts';
import { claimPartial, discardPartial } from '../system/files/partials.ts';
import type { Progress } from '../system/files/read-file.ts';
import { toGrey } from './read-narrow-page.ts';

export interface Footage {
  file: string;
  video: VideoInfo;
  layout: ScreenLayout;
}

/** Starting ffmpeg costs about as much as decoding this many frames. */
const START_FRAMES = 100;

/** Groups nearby frames into batches. Each batch takes one seek and one run of ffmpeg. */
function inBatches(frames: number[], { keyframeInterval }: VideoInfo): number[][] {
  const batches: number[][] = [];
  for (const frame of [...new Set(frames)].sort((a, b) => a - b)) {
    const last = batches.at(-1)?.at(-1) ?? -Infinity;
    if (frame - last > keyframeInterval + START_FRAMES) batches.push([]);
    batches.at(-1)!.push(frame);
  }
  return batches;
}

/**
 * Stitches each page from its still frames. The frames are kept on disk, so that each video is read
 * once for all pages, and only one page is in memory at a time.
 */
export async function composePages(
  footage: readonly Footage[],
  viewport: PixelRect,
  pages: readonly { stops: VideoStillFrame[] }[],
  onPage: (image: RgbImage, index: number) => Promise<void>,
  progress: Progress,
): Promise<void> {
  const size = sizeOf(viewport);
  const picks = pages.map(({ stops }) => pickStillFrames(stops, size.height));
  const folder = claimPartial(os.tmpdir());
  const fileOf = (video: number, frame: number) => path.join(folder, `${video}-${frame}.rgb`);
  try {
    fs.mkdirSync(folder, { mode: 0o700 });
    for (const [index, own] of Map.groupBy(picks.flat(), ({ video }) => video)) {
      const { file, video, layout } = footage[index]!;
      for (const only of inBatches(
        own.map(({ frame }) => frame),
        video,
      )) {
        const onFrame = (rgb: Uint8Array, at: number) =>
          fs.writeFileSync(fileOf(index, only[at]!), rgb);
        const crop = toVideoRect(layout, viewport);
        await readFrames({ file, video, crop, size, colour: true, only, onFrame });
      }
      progress((0.5 * (index + 1)) / footage.length);
    }

    for (const [index, own] of picks.entries()) {
      const showsScrollbar = hasScrollbar(pages[index]!.stops);
      function read({ video, frame }: VideoStillFrame): Uint8Array {
        const pixels = fs.readFileSync(fileOf(video, frame));
        if (showsScrollbar) paintOverScrollbar({ ...size, pixels });
        return pixels;
      }
      const whole = { left: 0, top: 0, right: size.width, bottom: size.height };
      const views = own.map((stop): StitchView => {
        const grey = toGrey({ ...size, pixels: read(stop) });
        return {
          scrollY: stop.scrollY,
          grey: resample(grey, whole, { ...size, width: VIEW_COLUMNS }),
        };
      });
      const composer = new PageComposer(views, size.width);
      own.forEach((stop, at) => composer.add(views[at]!, read(stop)));
      await onPage(composer.finish().page, index);
      progress(0.5 + (0.5 * (index + 1)) / pages.length);
    }
  } catch (error) {
    throw explainFileError(error, folder);
  } finally {
    discardPartial(folder);
  }
}
