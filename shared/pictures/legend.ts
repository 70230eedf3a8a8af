import type { Size } from '../math/geometry.ts';
import { shorten } from '../text/names.ts';
import type { Legend } from './picture.ts';
import { circle, label, rect, type Shape } from './shapes.ts';

const WIDTH = 290;
const PADDING = 14;
const STEPS = 64;
const MAX_ENTRIES = 8;

/** The legend as a card with its top left at the origin. */
export function drawLegend(legend: Legend): Size & { shapes: Shape[] } {
  const shapes = [label(PADDING, 25, legend.title, { fontSize: 14, fontWeight: 600 })];
  let height = 82;
  if ('entries' in legend) {
    const shown = legend.entries.slice(0, MAX_ENTRIES);
    shown.forEach((entry, index) => {
      const y = 47 + index * 21;
      shapes.push(
        circle(PADDING + 7, y - 5, 7, { fill: entry.colour }),
        label(PADDING + 22, y, shorten(entry.label, 32), { fontSize: 13 }),
      );
    });
    height = 40 + shown.length * 21;
    if (legend.entries.length > shown.length) {
      shapes.push(
        label(
          PADDING,
          height + 6,
          `and ${legend.entries.length - shown.length} more; colours repeat`,
          { fontSize: 13 },
        ),
      );
      height += 21;
    }
  } else {
    const stepPx = (WIDTH - 2 * PADDING) / STEPS;
    for (let step = 0; step < STEPS; step++) {
      const level = Math.round((step / (STEPS - 1)) * 255);
      const [red, green, blue, alpha] = legend.colours.subarray(level * 4);
      // As it looks on a white page.
      const onWhite = [red!, green!, blue!].map((value) =>
        Math.round(255 + ((value - 255) * alpha!) / 255),
      );
      shapes.push(
        rect(PADDING + step * stepPx, 35, stepPx + 0.7, 16, { fill: `rgb(${onWhite.join(',')})` }),
      );
    }
    shapes.push(
      label(PADDING, 70, legend.low, { fontSize: 13 }),
      label(WIDTH - PADDING, 70, legend.high, { fontSize: 13, textAnchor: 'end' }),
    );
  }
  const card = rect(0.5, 0.5, WIDTH - 1, height - 1, { fill: '#fff', stroke: '#b8bec6', rx: 8 });
  return { width: WIDTH, height, shapes: [card, ...shapes] };
}
