import { giveWay } from '../../shared/common/give-way.ts';
import { sizeOf, type PixelRect, type Size } from '../../shared/common/math/geometry.ts';
import type { RgbImage } from '../../shared/screen-map/calibration/find-viewport.ts';
import type { VideoStillFrame } from '../../shared/vision/discovery/page-fragment.ts';
import { pickStillFrames } from '../../shared/vision/discovery/pick-still-frames.ts';
import { hasScrollbar, paintOverScrollbar } from '../../shared/vision/discovery/scrollbar.ts';
import { resample } from '../../shared/vision/pixels/strips.ts';
import { toVideoRect, type ScreenLayout } from '../../shared/vision/screen/screen-layout.ts';
import { PageComposer, type StitchedPage } from '../../shared/vision/stitching/compose.ts';
import { checkStitchedSize } from '../../shared/vision/stitching/height-limit.ts';
import { VIEW_COLUMNS, type StitchView } from '../../shared/vision/stitching/views.ts';
import type { VideoInfo } from '../media/video/probe.ts';
import { readFrames } from '../media/video/read-frames.ts';
import type { Progress } from '../system/files/read-file.ts';
import { FrameStore } from './frame-store.ts';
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

async function composePage(
  picks: readonly VideoStillFrame[],
  size: Size,
  read: (pick: VideoStillFrame) => Promise<RgbImage>,
): Promise<StitchedPage> {
  const whole = { left: 0, top: 0, right: size.width, bottom: size.height };
  const views: StitchView[] = [];
  for (const pick of picks) {
    const grey = resample(toGrey(await read(pick)), whole, { ...size, width: VIEW_COLUMNS });
    views.push({ scrollY: pick.scrollY, grey });
  }
  const composer = await PageComposer.create(views, size.width);
  for (const [at, pick] of picks.entries()) composer.add(views[at]!, (await read(pick)).pixels);
  return composer.finish();
}

/**
 * Stitches each page from its still frames. The frames are kept on disk, so that each video is read
 * once for all pages, and only one page is in memory at a time.
 */
export async function composePages(
  footage: readonly Footage[],
  viewport: PixelRect,
  pages: readonly { stops: VideoStillFrame[] }[],
  onPage: (image: StitchedPage, index: number) => Promise<void>,
  progress: Progress,
): Promise<void> {
  const size = sizeOf(viewport);
  const picks = pages.map(({ stops }) => pickStillFrames(stops, size.height));
  for (const lowest of picks.map((own) => own.at(-1)!))
    checkStitchedSize(footage[lowest.video]!.file, {
      ...size,
      height: lowest.scrollY + size.height,
    });

  using frames = new FrameStore(size.width * size.height * 3);
  for (const [index, own] of Map.groupBy(picks.flat(), ({ video }) => video)) {
    const { file, video, layout } = footage[index]!;
    const wanted = own.map(({ frame }) => frame);
    for (const only of inBatches(wanted, video)) {
      const onFrame = (rgb: Uint8Array, at: number) => frames.add(`${index} ${only[at]}`, rgb);
      const crop = toVideoRect(layout, viewport);
      await readFrames({ file, video, crop, size, colour: true, only, onFrame });
    }
    progress((0.5 * (index + 1)) / footage.length);
  }

  for (const [index, own] of picks.entries()) {
    const showsScrollbar = hasScrollbar(pages[index]!.stops);
    async function read({ video, frame }: VideoStillFrame): Promise<RgbImage> {
      await giveWay();
      const image = { ...size, pixels: frames.read(`${video} ${frame}`) };
      if (showsScrollbar) paintOverScrollbar(image);
      return image;
    }
    await onPage(await composePage(own, size, read), index);
    progress(0.5 + (0.5 * (index + 1)) / pages.length);
  }
}
