import type { Box } from '../../common/math/boxes.ts';
import { CELL_PX } from '../matching/cells.ts';
import { supportIn, type Compared } from './compared.ts';
import type { Outline } from './outline.ts';
import { hasEdge, hasEdgeNear, isLevel, outwardOf, SIDES } from './sides.ts';
import { hasBackground } from './tone.ts';

/** A video's sky can equal the image's for this far. */
const MAX_SLOT_MARGIN_PX = 200;
/** In tiles. */
const MAX_SLOT_SUPPORT = 3;

/** Whether too much agrees inside a box for it to be a slot. */
export function holdsContent(frame: Compared, box: Box): boolean {
  return supportIn(frame, box) > MAX_SLOT_SUPPORT;
}

/** The box out to the edges that screen and image share. Undefined if a side has none. */
function slotAround(frame: Compared, inner: Box): Box | undefined {
  const { image, grid } = frame.view;
  const box = { ...inner };
  for (const side of SIDES) {
    const reach = MAX_SLOT_MARGIN_PX / (isLevel(side) ? 1 : CELL_PX);
    const isOutline = (position: number) =>
      position === grid.whole[side] ||
      (hasEdge(frame.expected.image, inner, side, position) &&
        hasEdgeNear(image, inner, side, position));
    let steps = 0;
    while (steps <= reach && !isOutline(inner[side] + steps * outwardOf(side))) steps++;
    if (steps > reach) return undefined;
    box[side] += steps * outwardOf(side);
  }
  return holdsContent(frame, box) ? undefined : box;
}

/** Whether the image has so much of an outline that an edge of the screen's own lies in the content. */
export function isFramed({ view }: Compared, box: Box, { image, screen }: Outline): boolean {
  if (image.length >= 3) return true;
  return image.length === 2 && screen.length === 1 && !hasBackground(view.image, box);
}

/** The box of the page that a misfit is the content of, by its edges or because it plays. */
export function findSlot(frame: Compared, box: Box, outline: Outline): Box | undefined {
  if (isFramed(frame, box, outline)) return box;
  const { image, open } = outline;
  // One shared edge can be chance, unless it is a picture's.
  const sharesEdges =
    image.length > 1 || (image.length === 1 && !hasBackground(frame.expected.image, box));
  const isClosed = image.length + open.length === SIDES.length;
  const slot = sharesEdges && (isClosed ? box : slotAround(frame, box));
  if (slot) return slot;
  const tiles = frame.view.grid.tilesIn(box);
  return tiles.filter(frame.isAnimated).length > tiles.length / 2 ? box : undefined;
}
