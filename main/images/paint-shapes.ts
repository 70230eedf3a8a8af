import { shapeToSvg, type Drawing, type Shape } from '../../shared/drawing/shapes.ts';
import type { Point } from '../../shared/math/geometry.ts';
import { clearCanvas, paintLayer, type Canvas } from '../../shared/pictures/blend.ts';
import { loadSharp } from './open-image.ts';

/** The SVG renderer refuses tall pictures, so shapes are drawn a band at a time. */
const BAND_ROWS = 4096;

/** The font is loaded only for a picture that has text. */
export async function shapesToSvg(shapes: readonly Shape[]): Promise<string> {
  const hasText = shapes.some(({ text }) => text !== undefined);
  const drawn = hasText ? shapes.map((await import('./font.ts')).outlined) : shapes;
  return drawn.map(shapeToSvg).join('\n');
}

/** `scale` is in canvas pixels per unit of the shapes, and `origin` is the canvas's top left in those. */
export async function paintShapes(
  canvas: Canvas,
  shapes: readonly Shape[],
  scale: number,
  origin: Point = { x: 0, y: 0 },
): Promise<void> {
  const { width } = canvas;
  for (let row = 0; row < canvas.height; row += BAND_ROWS) {
    const height = Math.min(BAND_ROWS, canvas.height - row);
    const [top, bottom] = [origin.y + row / scale, origin.y + (row + height) / scale];
    const inBand = shapes.filter((shape) => shape.bottom >= top && shape.top <= bottom);
    if (inBand.length === 0) continue;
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
