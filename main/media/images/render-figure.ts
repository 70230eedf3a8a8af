import path from 'node:path';
import { fileError, UserError } from '../../../shared/common/errors.ts';
import { LIMITS } from '../../../shared/common/limits.ts';
import { SLIDE, type Figure } from '../../../shared/export/figures/figure.ts';
import { FIGURE_WIDTHS_PX } from '../../../shared/export/figures/options.ts';
import {
  clearCanvas,
  paintEdge,
  paintHeat,
  paste,
  whiteCanvas,
  type Canvas,
} from '../../../shared/plots/on-page/blend.ts';
import { escapeMarkup, rect, shapeToSvg } from '../../../shared/plots/svg/shapes.ts';
import { writeWhole } from '../../system/files/write-file.ts';
import { fromRgb } from './open-image.ts';
import type { PageCutter } from './page-cutter.ts';
import { paintShapes, shapesToSvg } from './paint-shapes.ts';
import { writePng } from './render-picture.ts';

/** PNG compression level. Figures go into slides, where file size matters more than speed. */
const SMALL_FILE = 4;
/** A border that separates a white page from the figure's background. */
const EDGE_RGB = [184, 190, 198];
const FIGURE_EXTENSIONS = ['.png', '.svg'];

export interface FigureSource {
  figure: Figure;
  /** For a figure that shows a page. */
  image?: PageCutter;
}

function scaleOf(widthPx: number): number {
  return widthPx / SLIDE.width;
}

/** Paints each window (page, heat and marks), and yields it with its top left in figure pixels. */
async function* paintWindows({ figure: { windows }, image }: FigureSource, scale: number) {
  if (windows.length === 0) return;
  const { view } = windows[0]!;
  const zoom = scale / view.unitPx;
  const cut = await image!.open({ ...view.box, bottom: windows.at(-1)!.view.box.bottom }, zoom);
  for (const { panel, view: own, place } of windows) {
    const [left, top] = [Math.round(place.left * scale), Math.round(place.top * scale)];
    const width = Math.max(1, Math.round(place.right * scale) - left);
    const height = Math.max(1, Math.round(place.bottom * scale) - top);
    const canvas = await cut(own.box, { width, height });
    const origin = { x: own.box.left, y: own.box.top };
    if (panel.heat) paintHeat(canvas, panel.heat, zoom, origin);
    await paintShapes(canvas, panel.marks?.(own) ?? [], zoom, origin);
    paintEdge(canvas, EDGE_RGB, Math.round(scale));
    yield { canvas, left, top };
  }
}

/** `widthPx` is that of a figure as wide as a slide. */
export async function renderFigure(
  source: FigureSource,
  widthPx = FIGURE_WIDTHS_PX.usual,
  transparent = false,
): Promise<Canvas> {
  const { figure } = source;
  const scale = scaleOf(widthPx);
  const size = {
    width: Math.round(figure.width * scale),
    height: Math.round(figure.height * scale),
  };
  if (size.width * size.height > LIMITS.imagePixels) {
    throw new UserError(
      `At ${size.width}×${size.height} the figure is over the limit of ${LIMITS.imagePixels / 1e6} million pixels. Make it narrower, or show less in it.`,
    );
  }
  const canvas = transparent ? clearCanvas(size) : whiteCanvas(size);
  for await (const part of paintWindows(source, scale))
    paste(canvas, part.canvas, part.left, part.top);
  await paintShapes(canvas, figure.shapes, scale);
  return canvas;
}

/** A self-contained SVG: its text is outlines, and a page is an embedded PNG. */
export async function figureToSvg(
  source: FigureSource,
  widthPx = FIGURE_WIDTHS_PX.usual,
): Promise<string> {
  const { width, height, shapes, title, subtitle } = source.figure;
  const scale = scaleOf(widthPx);
  const images: string[] = [];
  for await (const { canvas, left, top } of paintWindows(source, scale)) {
    const png = await (await fromRgb(canvas)).png().toBuffer();
    const place = `x="${left / scale}" y="${top / scale}" width="${canvas.width / scale}" height="${canvas.height / scale}"`;
    images.push(`<image ${place} xlink:href="data:image/png;base64,${png.toString('base64')}"/>`);
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${escapeMarkup(title)}</title><desc>${escapeMarkup(subtitle)}</desc>`,
    shapeToSvg(rect(0, 0, width, height, { fill: '#fff' })),
    ...images,
    await shapesToSvg(shapes),
    '</svg>\n',
  ].join('\n');
}

export function checkFigureName(file: string): void {
  if (!FIGURE_EXTENSIONS.includes(path.extname(file).toLowerCase()))
    throw fileError(file, 'figures are written as PNG or SVG.', 'End the name in .png or .svg.');
}

/** Writes PNG or SVG, by the file's extension. */
export async function writeFigure(
  source: FigureSource,
  file: string,
  widthPx?: number,
): Promise<void> {
  if (/\.svg$/i.test(file)) await writeWhole(file, await figureToSvg(source, widthPx));
  else await writePng(await renderFigure(source, widthPx), file, SMALL_FILE);
}
