// What the recorder drew into the video, such as a webcam picture, was not on the screen.
import { z } from 'zod';
import { boxArea, boxHeight, boxOf, boxWidth, overlap, type Box } from '../common/math/boxes.ts';
import type { PixelRect } from '../common/math/geometry.ts';
import { hasPagePosition, type Part } from './part.ts';
import { rectSchema } from './rect-schema.ts';
import { TUNING } from './tuning.ts';

const { fullShare } = TUNING.shares;
const { outlineErrorPx } = TUNING.sizes;

/** Rectangles of the screen that a person set. Null where nobody has. */
export const drawnInSchema = z.array(rectSchema).nullable().default(null);

function isWithin({ rect }: Part, drawn: Box): boolean {
  const { left, top, right, bottom } = drawn;
  const around = boxOf([
    left - outlineErrorPx,
    top - outlineErrorPx,
    right + outlineErrorPx,
    bottom + outlineErrorPx,
  ]);
  const box = boxOf(rect);
  const touches = overlap(box, drawn) !== undefined;
  return touches && boxArea(overlap(box, around)) >= boxArea(box) * fullShare;
}

/** A bar or a column that ends at the box or in it may go on under it, which the video cannot show. */
function hiddenEnd(part: Part, drawn: Box): Part[] {
  const box = boxOf(part.rect);
  const [start, end] =
    boxWidth(box) >= boxHeight(box) ? (['left', 'right'] as const) : (['top', 'bottom'] as const);
  const startsThere = box[start] > drawn[start] && box[start] <= drawn[end] + outlineErrorPx;
  const endsThere = box[end] < drawn[end] && box[end] >= drawn[start] - outlineErrorPx;
  if (!startsThere && !endsThere) return [];
  const hidden = overlap({ ...box, [start]: -Infinity, [end]: Infinity }, drawn);
  if (!hidden) return [];
  const rect: PixelRect = [hidden.left, hidden.top, hidden.right - 1, hidden.bottom - 1];
  return [
    hasPagePosition(part)
      ? { ...part, rect, status: 'doubtful' }
      : { rect, layer: 'unknown', shiftX: 0, shiftY: 0 },
  ];
}

/** Overlays and unknown parts that are only a drawn-in box give way to what lies under them. */
export function withoutDrawnIn(parts: Part[], drawnIn: readonly PixelRect[]): Part[] {
  const boxes = drawnIn.map(boxOf);
  const real = parts.filter(
    (part) => hasPagePosition(part) || !boxes.some((box) => isWithin(part, box)),
  );
  return [...real, ...boxes.flatMap((box) => real.flatMap((part) => hiddenEnd(part, box)))];
}
