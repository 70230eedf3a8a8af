import path from 'node:path';
import type { Chart } from '../../shared/charts/chart.ts';
import { chartPicture } from '../../shared/charts/draw-chart.ts';
import { fileError } from '../../shared/errors.ts';
import type { Size } from '../../shared/math/geometry.ts';
import { joinSideBySide, paintHeat, paintLayer, type Canvas } from '../../shared/pictures/blend.ts';
import { drawLegend } from '../../shared/pictures/legend.ts';
import type { Panel, Picture } from '../../shared/pictures/picture.ts';
import { label, rect, shapeToSvg, type Shape } from '../../shared/pictures/shapes.ts';
import { shorten } from '../../shared/text/names.ts';
import { partName } from '../files/part-name.ts';
import { writeAtomically, writeTogether } from '../files/write-file.ts';
import { ImageKeeper } from './image-keeper.ts';
import { fromRgb, imageSize, loadSharp, readRgb, saveImage } from './open-image.ts';

export interface RenderOptions {
  imageFile: string;
  /** Image pixels per page pixel. */
  imageScale: number;
  showLegend: boolean;
  /** Leaves the page out, for laying the picture over it in another program. */
  transparent?: boolean;
  /** Draws at most this many pixels wide instead of at the image's size. */
  maxWidth?: number;
  /** For many pictures of one image, which `imageId` tells from others. */
  keeper?: ImageKeeper;
  imageId?: string;
}

/** The SVG renderer refuses tall pictures, so shapes are drawn a band at a time. */
const BAND_ROWS = 4096;
const MARGIN_PX = 16;
const PANEL_GAP_PX = 24;
const A4_HEIGHT_PER_WIDTH = Math.SQRT2;

async function drawShapes(shapes: Shape[], size: Size, scale: number, topRow = 0) {
  const { width, height } = size;
  const viewBox = [0, topRow, width, height].map((px) => px / scale).join(' ');
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${viewBox}">${shapes.map(shapeToSvg).join('')}</svg>`;
  const sharp = await loadSharp();
  const pixels = await sharp(Buffer.from(svg), { unlimited: true }).ensureAlpha().raw().toBuffer();
  return { width, height, pixels };
}

async function paintShapes(canvas: Canvas, shapes: Shape[], scale: number): Promise<void> {
  for (let top = 0; top < canvas.height; top += BAND_ROWS) {
    const height = Math.min(BAND_ROWS, canvas.height - top);
    const inBand = shapes.filter(
      (shape) => shape.bottom * scale >= top && shape.top * scale <= top + height,
    );
    if (inBand.length === 0) continue;
    paintLayer(
      canvas,
      await drawShapes(inBand, { width: canvas.width, height }, scale, top),
      0,
      top,
    );
  }
}

function titleShapes({ title }: Panel): Shape[] {
  if (!title) return [];
  const text = shorten(title, 50);
  return [
    rect(MARGIN_PX, MARGIN_PX, text.length * 15 + 32, 48, {
      fill: '#fff',
      stroke: '#b8bec6',
      rx: 8,
    }),
    label(MARGIN_PX + 16, MARGIN_PX + 33, text, { fontSize: 26, fontWeight: 700 }),
  ];
}

async function blankOrPage(
  picture: Picture,
  options: RenderOptions,
): Promise<{ canvas: Canvas; scale: number }> {
  const natural = picture.chartSize ?? (await imageSize(options.imageFile));
  const zoom = Math.min(picture.chartSize ? 2 : 1, (options.maxWidth ?? Infinity) / natural.width);
  const [width, height] = [natural.width, natural.height].map((px) =>
    Math.max(1, Math.round(px * zoom)),
  ) as [number, number];
  const scale = zoom * (picture.chartSize ? 1 : options.imageScale);
  if (options.transparent)
    return {
      scale,
      canvas: { width, height, channels: 4, pixels: new Uint8Array(width * height * 4) },
    };
  if (picture.chartSize) {
    return {
      scale,
      canvas: { width, height, channels: 3, pixels: new Uint8Array(width * height * 3).fill(255) },
    };
  }
  const read = () =>
    readRgb(options.imageFile, (image) =>
      zoom < 1 ? image.resize(width, height, { fit: 'fill' }) : image,
    );
  const page = await (options.keeper?.lend(`${options.imageId} ${width}`, read) ?? read());
  return { scale, canvas: { ...page, channels: 3 } };
}

export async function renderPicture(picture: Picture, options: RenderOptions): Promise<Canvas> {
  const { canvas: base, scale } = await blankOrPage(picture, options);
  const canvases = picture.panels.map((_, index) =>
    index === 0 ? base : { ...base, pixels: new Uint8Array(base.pixels) },
  );
  for (const [index, panel] of picture.panels.entries()) {
    if (panel.heat) paintHeat(canvases[index]!, panel.heat, scale);
    await paintShapes(canvases[index]!, [...panel.shapes, ...titleShapes(panel)], scale);
  }
  const canvas = joinSideBySide(canvases, PANEL_GAP_PX);
  if (picture.legend && options.showLegend) {
    const legend = drawLegend(picture.legend);
    const zoom = Math.max(0.8, scale);
    const size = { width: Math.ceil(legend.width * zoom), height: Math.ceil(legend.height * zoom) };
    paintLayer(
      canvas,
      await drawShapes(legend.shapes, size, zoom),
      canvas.width - size.width - MARGIN_PX,
      MARGIN_PX,
    );
  }
  return canvas;
}

export function checkPngName(file: string): void {
  if (/^\.(jpe?g|webp|tiff?|gif|svg|pdf)$/i.test(path.extname(file))) {
    throw fileError(file, 'pictures are written as PNG.', 'End the name in .png.');
  }
}

export async function writePng(canvas: Canvas, file: string): Promise<void> {
  const image = await fromRgb(canvas);
  await writeAtomically(file, (temporary) =>
    saveImage(image.png({ compressionLevel: 2 }), temporary),
  );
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

export async function writeCharts(charts: readonly Chart[], file: string): Promise<void> {
  checkPngName(file);
  await writePng(
    await renderPicture(chartPicture(charts), { imageFile: '', imageScale: 1, showLegend: false }),
    file,
  );
}
