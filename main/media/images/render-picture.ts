import path from 'node:path';
import { fileError } from '../../../shared/common/errors.ts';
import { shorten } from '../../../shared/common/text/names.ts';
import {
  clearCanvas,
  joinSideBySide,
  paintHeat,
  type Canvas,
} from '../../../shared/plots/on-page/blend.ts';
import { wholeView, type PagePicture, type Panel } from '../../../shared/plots/on-page/picture.ts';
import { legendCard } from '../../../shared/plots/svg/legend.ts';
import { FRAME, label, rect, type Shape } from '../../../shared/plots/svg/shapes.ts';
import { BOLD, textWidth } from '../../../shared/plots/svg/text.ts';
import { partName } from '../../system/files/part-name.ts';
import { writeAtomically, writeTogether } from '../../system/files/write-file.ts';
import { ImageCache } from './image-cache.ts';
import { fromRgb, imageSize, readRgb, saveImage } from './open-image.ts';
import { paintDrawing, paintShapes } from './paint-shapes.ts';

export interface RenderOptions {
  imageFile: string;
  /** Image pixels per page pixel. */
  imageScale: number;
  showLegend: boolean;
  /** Leaves the page out, for laying the picture over it in another program. */
  transparent?: boolean;
  /** A cache for many pictures of one image. `imageId` identifies that image. */
  imageCache?: ImageCache;
  imageId?: string;
}

const MARGIN_PX = 16;
const PANEL_GAP_PX = 24;
const A4_HEIGHT_PER_WIDTH = Math.SQRT2;

function titleShapes({ title }: Panel): Shape[] {
  if (!title) return [];
  const text = shorten(title, 50);
  const card = { fill: '#fff', stroke: FRAME, rx: 8 };
  return [
    rect(MARGIN_PX, MARGIN_PX, textWidth(text, 26, BOLD) + 32, 48, card),
    label(MARGIN_PX + 16, MARGIN_PX + 33, text, { fontSize: 26, fontWeight: BOLD }),
  ];
}

async function blankOrPage({
  imageFile,
  imageId,
  imageCache,
  transparent,
}: RenderOptions): Promise<Canvas> {
  if (transparent) return clearCanvas(await imageSize(imageFile));
  const read = () => readRgb(imageFile);
  return { ...(await (imageCache?.lend(imageId ?? imageFile, read) ?? read())), channels: 3 };
}

/** At the image's own size, so that it can be laid over the page or compared pixel by pixel. */
export async function renderPicture(picture: PagePicture, options: RenderOptions): Promise<Canvas> {
  const scale = options.imageScale;
  const base = await blankOrPage(options);
  const view = wholeView({ width: base.width / scale, height: base.height / scale });
  const canvases = picture.panels.map((_, index) =>
    index === 0 ? base : { ...base, pixels: new Uint8Array(base.pixels) },
  );
  for (const [index, panel] of picture.panels.entries()) {
    if (panel.heat) paintHeat(canvases[index]!, panel.heat, scale);
    await paintShapes(
      canvases[index]!,
      [...(panel.marks?.(view) ?? []), ...titleShapes(panel)],
      scale,
    );
  }
  const canvas = joinSideBySide(canvases, PANEL_GAP_PX);
  if (picture.legend && options.showLegend) {
    const card = legendCard(picture.legend);
    const zoom = Math.max(0.8, scale);
    const x = canvas.width - Math.ceil(card.width * zoom) - MARGIN_PX;
    await paintDrawing(canvas, card, zoom, { x, y: MARGIN_PX });
  }
  return canvas;
}

export function checkPngName(file: string): void {
  if (/^\.(jpe?g|webp|tiff?|gif|svg|pdf)$/i.test(path.extname(file))) {
    throw fileError(file, 'pictures are written as PNG.', 'End the name in .png.');
  }
}

export async function writePng(canvas: Canvas, file: string, compressionLevel = 2): Promise<void> {
  const image = await fromRgb(canvas);
  await writeAtomically(file, (temporary) => saveImage(image.png({ compressionLevel }), temporary));
}

/** Cuts a canvas into pieces shaped like A4 paper. */
function printablePieces(canvas: Canvas): Canvas[] {
  const rows = Math.round(canvas.width * A4_HEIGHT_PER_WIDTH);
  const rowBytes = canvas.width * canvas.channels;
  return Array.from({ length: Math.ceil(canvas.height / rows) }, (_, piece) => {
    const pixels = canvas.pixels.subarray(piece * rows * rowBytes, (piece + 1) * rows * rowBytes);
    return { ...canvas, height: pixels.length / rowBytes, pixels };
  });
}

/** Returns the files written. */
export async function writePicture(
  canvas: Canvas,
  file: string,
  inPieces: boolean,
): Promise<string[]> {
  const pieces = inPieces ? printablePieces(canvas) : [canvas];
  const files = pieces.map((_, index) => partName(file, index, pieces.length));
  await writeTogether(async () => {
    for (const [index, piece] of pieces.entries()) await writePng(piece, files[index]!);
  });
  return files;
}
