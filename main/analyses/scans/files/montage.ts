import sharp, { type OverlayOptions } from 'sharp';
import {
  sliceGeometry,
  greyRange,
  MAP_COLOURS,
  slicePixels,
  sliceTitle,
  type SliceScene,
} from '../../../../shared/analyses/scans/images/slices.ts';
import { roundTo } from '../../../../shared/common/math/statistics.ts';
import { label, rect, type Shape } from '../../../../shared/plots/svg/shapes.ts';
import { shapesToSvg } from '../../../media/images/paint-shapes.ts';

const CELL_PX = 200;
const MARGIN_PX = 22;
const LEGEND_PX = 36;
const SHADE_PX = 2;
const TEXT = { fill: '#fff', fontSize: 13, textAnchor: 'middle' };

function legendOf({ threshold, most }: NonNullable<SliceScene['map']>, top: number): Shape[] {
  const left = 56;
  const right = left + MAP_COLOURS.length * SHADE_PX;
  const text = (value: number) => String(roundTo(value, 3));
  return [
    ...MAP_COLOURS.map((fill, shade) =>
      rect(left + shade * SHADE_PX, top + 10, SHADE_PX, 12, { fill }),
    ),
    label(left - 6, top + 21, text(threshold), { ...TEXT, textAnchor: 'end' }),
    label(right + 6, top + 21, text(Math.max(threshold, most)), { ...TEXT, textAnchor: 'start' }),
  ];
}

const PLAIN = { maxColumns: 4, fontSize: 13, hasLegend: true };
/** A figure has a legend of its own, and is shrunk to a slide. */
export const FOR_FIGURE = { maxColumns: 6, fontSize: 18, hasLegend: false };

/** A PNG of these slices, each with its position and the letters of its sides. */
export async function drawMontage(
  scene: SliceScene,
  axis: number,
  slices: number[],
  { maxColumns, fontSize, hasLegend } = PLAIN,
): Promise<Buffer> {
  const text = { ...TEXT, fontSize };
  const legend = hasLegend ? scene.map : undefined;
  const { width, height, aspect, sides } = sliceGeometry(scene.space, axis);
  const longestPx = slices.length === 1 ? 3 * CELL_PX : CELL_PX;
  const widthPx = Math.ceil(longestPx * Math.min(1, aspect));
  const heightPx = Math.ceil(longestPx / Math.max(1, aspect));
  const [stepX, stepY] = [widthPx + 2 * MARGIN_PX, heightPx + 3 * MARGIN_PX];
  const columns = Math.min(maxColumns, slices.length);
  const bottom = Math.ceil(slices.length / columns) * stepY;
  const greys = greyRange(scene.background);
  const shapes = legend ? legendOf(legend, bottom) : [];
  const layers: OverlayOptions[] = [];

  for (const [at, slice] of slices.entries()) {
    const left = (at % columns) * stepX + MARGIN_PX;
    const top = Math.floor(at / columns) * stepY + 2 * MARGIN_PX;
    const [middleX, middleY] = [left + widthPx / 2, top + heightPx / 2 + 4];
    const pixels = slicePixels(scene, greys, axis, slice);
    const input = await sharp(pixels, { raw: { width, height, channels: 4 } })
      .resize(widthPx, heightPx, { kernel: 'nearest', fit: 'fill' })
      .png()
      .toBuffer();
    layers.push({ input, left, top });
    shapes.push(
      label(left, top - 24, sliceTitle(scene.space, axis, slice), { ...text, textAnchor: 'start' }),
      label(left - 10, middleY, sides.left!, text),
      label(left + widthPx + 10, middleY, sides.right!, text),
      label(middleX, top - 5, sides.top!, text),
      label(middleX, top + heightPx + fontSize + 2, sides.bottom!, text),
    );
  }
  const size = {
    width: columns * stepX,
    height: bottom + (legend ? LEGEND_PX : fontSize - PLAIN.fontSize),
  };
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${size.width}" height="${size.height}">${await shapesToSvg(shapes)}</svg>`;
  return sharp({ create: { ...size, channels: 3, background: '#000' } })
    .composite([...layers, { input: Buffer.from(svg), left: 0, top: 0 }])
    .png()
    .toBuffer();
}
