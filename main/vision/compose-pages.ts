import { giveWay } from '../../shared/common/give-way.ts';
import { sizeOf, type PixelRect, type Size } from '../../shared/common/math/geometry.ts';
import type { RgbImage } from '../../shared/screen-map/calibration/find-viewport.ts';
import type { VideoStillFrame } from '../../shared/vision/discovery/page-fragment.ts';
import { pickStillFrames } from '../../shared/vision/discovery/pick-still-frames.ts';
import { hasScrollbar, paintOverScrollbar } from '../../shared/vision/discovery/scrollbar.ts';
import { toGrey } from '../../shared/vision/pixels/luma.ts';
import { resample } from '../../shared/vision/pixels/strips.ts';
import { PageComposer, type StitchedPage } from '../../shared/vision/stitching/compose.ts';
import { checkStitchedSize } from '../../shared/vision/stitching/height-limit.ts';
import { VIEW_COLUMNS, type StitchView } from '../../shared/vision/stitching/views.ts';
import type { Progress } from '../system/files/read-file.ts';
import { PickedFrames, type Footage } from './picked-frames.ts';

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

/** Stitches each page from its still frames. Only one page is in memory at a time. */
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

  await using frames = new PickedFrames(footage, viewport, picks);
  for (const [index, own] of picks.entries()) {
    await frames.prepare(index, progress);
    const showsScrollbar = hasScrollbar(pages[index]!.stops);
    async function read(pick: VideoStillFrame): Promise<RgbImage> {
      await giveWay();
      const image = { ...size, pixels: frames.read(pick) };
      if (showsScrollbar) paintOverScrollbar(image);
      return image;
    }
    await onPage(await composePage(own, size, read), index);
  }
}
