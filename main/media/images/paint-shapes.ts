import type { Point } from '../../../shared/common/math/geometry.ts';
import { clamp } from '../../../shared/common/math/statistics.ts';
import { clearCanvas, paintLayer, type Canvas } from '../../../shared/plots/on-page/blend.ts';
import { shapeToSvg, type Drawing, type Shape } from '../../../shared/plots/svg/shapes.ts';
import { loadSharp } from './open-image.ts';

/** The SVG renderer refuses tall pictures, so shapes are drawn a band at a time. */
const BAND_ROWS = 2048;
/** Starting the renderer costs as much as drawing about twice this many rows. */
const JOINED_ROWS = 40;

/** The font is loaded only for a picture that has text. */
export async function shapesToSvg(shapes: readonly Shape[]): Promise<string> {
  const hasText = shapes.some(({ text }) => text !== undefined);
  const drawn = hasText ? shapes.flatMap((await import('./font.ts')).outlined) : shapes;
  return drawn.map(shapeToSvg).join('\n');
}

/** The runs of rows that shapes touch, none taller than a band. Most of a figure has no shapes. */
function* bandsOf(shapes: readonly Shape[], rowOf: (y: number) => number, rows: number) {
  const isTouched = new Uint8Array(rows);
  for (const { top, bottom } of shapes)
    isTouched.fill(
      1,
      clamp(rowOf(top) - JOINED_ROWS, 0, rows),
      clamp(rowOf(bottom) + JOINED_ROWS, 0, rows),
    );
  for (let row = isTouched.indexOf(1); row >= 0;) {
    const gap = isTouched.indexOf(0, row);
    const end = Math.min(gap < 0 ? rows : gap, row + BAND_ROWS);
    yield { row, height: end - row };
    row = isTouched.indexOf(1, end);
  }
}

/** `scale` is in canvas pixels per unit of the shapes, and `origin` is the canvas's top left in those. */
export async function paintShapes(
  canvas: Canvas,
  shapes: readonly Shape[],
  scale: number,
  origin: Point = { x: 0, y: 0 },
): Promise<void> {
  const { width } = canvas;
  const rowOf = (y: number) => Math.round((y - origin.y) * scale);
  for (const { row, height } of bandsOf(shapes, rowOf, canvas.height)) {
    const [top, bottom] = [origin.y + row / scale, origin.y + (row + height) / scale];
    const inBand = shapes.filter((shape) => shape.bottom >= top && shape.top <= bottom);
    const viewBox = [origin.x, top, width / scale, height / scale].join(' ');
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${viewBox}">${await shapesToSvg(inBand)}</svg>`;
    const sharp = await loadSharp();
    const pixels = await sharp(Buffer.from(svg), { unlimited: true })
      .ensureAlpha()
      .raw()
      .toBuffer();
    paintLayer(canvas, { width, height, pixels }, 0, row);
  }
}

/** Lays a small drawing on the canvas, with its top left at this pixel. */
export async function paintDrawing(canvas: Canvas, drawing: Drawing, scale: number, at: Point) {
  const layer = clearCanvas({
    width: Math.ceil(drawing.width * scale),
    height: Math.ceil(drawing.height * scale),
  });
  await paintShapes(layer, drawing.shapes, scale);
  paintLayer(canvas, layer, at.x, at.y);
}
