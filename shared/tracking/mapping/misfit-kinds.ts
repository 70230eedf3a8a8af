import type { Box } from '../../math/boxes.ts';
import { sum } from '../../math/statistics.ts';
import { CELL_PX } from '../matching/cells.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import type { View } from '../matching/view.ts';
import type { Expected } from './expected.ts';
import {
  edgeAt,
  firstObstacle,
  hasEdge,
  hasEdgeNear,
  isLevel,
  meanAlong,
  outwardOf,
  SIDES,
  type Side,
} from './sides.ts';
import { hasBackground } from './tone.ts';

/**
 * A box of the view that no offset explains. Its outline says what it is:
 * - `overlay`: only the screen has the outline, so something lies on the page;
 * - `slot`: the image has it, so this is a box of the page with other content, such as a video;
 * - `hidden`: only the image has it, as a cookie bar that covers the page there;
 * - `changed`: it has none, and lies in a fixed part or has the same offset above and below it;
 * - `unknown`: anything else.
 */
export interface Misfit {
  kind: 'overlay' | 'slot' | 'hidden' | 'changed' | 'unknown';
  box: Box;
}

/** Which has an edge along a side: the image, the screen alone, neither, or the view ends there. */
type Outline = 'image' | 'screen' | 'none' | 'open';

export interface Compared {
  view: View;
  expected: Expected;
  isAnimated(tile: number): boolean;
}

/** In tiles. */
const MIN_WITHOUT_OUTLINE = 7;
/** Anything thinner is a scrollbar, or the browser's note of a link. */
const MIN_SIZE_PX = { width: 40, height: 24 };
/** A gaze dot that the tracker drew into the video must not flag the very gaze that it marks. */
const MAX_DOT_PX = 120;
/** Deep enough to meet a gap between lines, where only text differs. */
const OWN_SHADE_ROWS = [4, 10, 16, 22];
const OWN_SHADE_SHARE = 0.8;
const MIN_HIDDEN_STEP = 16;
/** A video's sky can equal the image's for this far. */
const MAX_SLOT_MARGIN_PX = 200;
/** In tiles. */
const MAX_SLOT_SUPPORT = 3;

export function supportAt({ expected }: Compared, tile: number): number {
  const score = expected.scores[tile]!;
  return score > 0.4 ? score : 0;
}

function supportIn(frame: Compared, box: Box): number {
  return sum(frame.view.grid.tilesIn(box).map((tile) => supportAt(frame, tile)));
}

/** Whether too much agrees inside a box for it to be a slot. */
export function holdsContent(frame: Compared, box: Box): boolean {
  return supportIn(frame, box) > MAX_SLOT_SUPPORT;
}

/** 1 where a cell's grey is not the expected one, and else 0. */
export function differsAt({ view: { image }, expected }: Compared) {
  const shown = expected.image.pixels;
  return (x: number, y: number): number => {
    const at = y * image.width + x;
    const tolerance = 5 + Math.abs(image.detail[at]!);
    return Math.abs(image.pixels[at]! - shown[at]!) > tolerance ? 1 : 0;
  };
}

/** Text that touches a bar makes its edge ragged. Its shade still differs from that row on. */
function hasOwnShade(frame: Compared, box: Box, side: 'top' | 'bottom'): boolean {
  const rowAt = (rows: number) => box[side] + rows * outwardOf(side);
  const shareAt = (rows: number) => meanAlong(box, side, rowAt(rows), differsAt(frame));
  const isInside = (rows: number) => shareAt(-rows) >= OWN_SHADE_SHARE;
  return shareAt(2) <= 1 - OWN_SHADE_SHARE && OWN_SHADE_ROWS.every(isInside);
}

export function outlineAt(frame: Compared, box: Box, side: Side): Outline {
  const { view, expected } = frame;
  const end = side === 'right' ? expected.owners[0]!.fit.reach.right : view.grid.whole[side];
  if ((end - box[side]) * outwardOf(side) <= (isLevel(side) ? 2 : 1)) return 'open';
  if (hasEdgeNear(expected.image, box, side, box[side])) return 'image';
  if (hasEdgeNear(view.image, box, side, box[side])) return 'screen';
  const isTall = box.bottom - box.top >= MIN_SIZE_PX.height;
  return isLevel(side) && isTall && hasOwnShade(frame, box, side) ? 'screen' : 'none';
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

/** Whether content hides both upright edges of a picture or card, which that of a slot leaves. */
function hidesBox({ view, expected }: Compared, box: Box): boolean {
  const content = sum(view.grid.tilesIn(box).map((tile) => view.weights[tile]!));
  if (content < MIN_WITHOUT_OUTLINE) return false;
  let edges = 0;
  for (let x = box.left + TILE_CELLS; x <= box.right - TILE_CELLS; x++) {
    if (edgeAt(expected.image, box, 'left', x) < MIN_HIDDEN_STEP) continue;
    if (hasEdgeNear(view.image, box, 'left', x)) continue;
    edges++;
    x += TILE_CELLS;
  }
  return edges >= 2;
}

/** Whether one offset holds in a box and around it, and whether content above and below says so. */
function surroundingsOf(frame: Compared, box: Box) {
  const { grid } = frame.view;
  const { expected } = frame;
  const neighbours = (['top', 'bottom'] as const)
    .map((side) =>
      expected.ownerOf(firstObstacle(grid, box, side, (tile) => supportAt(frame, tile)).tiles),
    )
    .filter((region) => region !== undefined)
    .filter(({ isPinned }) => !isPinned);
  // The outermost rows may reach under a header.
  const inner = { ...box, top: box.top + TILE_ROWS, bottom: box.bottom - TILE_ROWS };
  const regions = [...neighbours, ...grid.tilesIn(inner).map((tile) => expected.owners[tile]!)];
  const ownDy = expected.ownerOf(grid.tilesIn(box))?.fit.offset.dy ?? NaN;
  return {
    isOnePiece: regions.every(({ fit }) => Math.abs(fit.offset.dy - ownDy) <= 2),
    isEnclosed: neighbours.length === 2,
  };
}

/** Nothing speaks for the blank space beside an unknown part: a white menu has no edge on white. */
function widen(frame: Compared, box: Box, outlines: Outline[]): Box {
  const { grid } = frame.view;
  const { owners } = frame.expected;
  const own = frame.expected.ownerOf(grid.tilesIn(box));
  const stops = (tile: number) => (owners[tile] === own ? supportAt(frame, tile) : 0.5);
  const wider = { ...box };
  for (const side of ['left', 'right'] as const) {
    if (outlines[SIDES.indexOf(side)] !== 'none') continue;
    const { limit, tiles } = firstObstacle(grid, box, side, stops);
    const position = limit - (tiles.length > 0 ? outwardOf(side) * TILE_CELLS : 0);
    if ((position - box[side]) * outwardOf(side) > 0) wider[side] = position;
  }
  return wider;
}

/** A screenshot has a cookie bar at the foot of its first screen, and only it has the bar's edge. */
function isBarOfImage({ view, expected }: Compared, box: Box): boolean {
  const isFirstScreen = expected.owners.at(-1)!.fit.offset.dy === 0;
  const isAtFoot = box.bottom >= view.image.height - 2;
  return isFirstScreen && isAtFoot && !hasEdgeNear(view.image, box, 'top', box.top);
}

function isWorthNoting(frame: Compared, box: Box): boolean {
  const [width, height] = [(box.right - box.left) * CELL_PX, box.bottom - box.top];
  const isThin = width < MIN_SIZE_PX.width || height < MIN_SIZE_PX.height;
  if (isThin || Math.max(width, height) <= MAX_DOT_PX) return false;
  const tiles = frame.view.grid.tilesIn(box);
  const contra = sum(tiles.map((tile) => Math.max(0, -frame.expected.scores[tile]!)));
  // A highlighted row or a hovered button changes its shade and keeps its text.
  return supportIn(frame, box) <= contra;
}

/** `misfit` is by how many tiles the box differs from what is expected. */
export function classify(
  frame: Compared,
  box: Box,
  outlines: Outline[],
  misfit: number,
): Misfit | undefined {
  if (!isWorthNoting(frame, box)) return undefined;
  const count = (kind: Outline) => outlines.filter((outline) => outline === kind).length;
  const { isOnePiece, isEnclosed } = surroundingsOf(frame, box);
  const mayBeSlot = isOnePiece && count('image') > 0;

  if (mayBeSlot && count('open') === 3 && isBarOfImage(frame, box)) return { kind: 'hidden', box };
  if (mayBeSlot && hidesBox(frame, box)) return { kind: 'overlay', box };
  const isPictureInFrame = () =>
    count('image') === 2 && count('screen') === 1 && !hasBackground(frame.view.image, box);
  if (isOnePiece && (count('image') >= 3 || isPictureInFrame())) return { kind: 'slot', box };
  if (count('screen') > 0 && count('screen') >= count('none')) return { kind: 'overlay', box };

  const tiles = frame.view.grid.tilesIn(box);
  const plays = tiles.filter(frame.isAnimated).length > tiles.length / 2;
  // One shared edge can be chance, unless it is a picture's.
  const isFramed = mayBeSlot && (count('image') > 1 || !hasBackground(frame.expected.image, box));
  if (isFramed && count('image') + count('open') === SIDES.length) return { kind: 'slot', box };
  const slot = isFramed ? slotAround(frame, box) : undefined;
  if (slot || (isOnePiece && plays)) return { kind: 'slot', box: slot ?? box };
  if (misfit < MIN_WITHOUT_OUTLINE) return undefined;
  if (isOnePiece && isEnclosed) return { kind: 'changed', box };
  // Such as a logo that has shrunk with its header.
  const isInFixedPart = isOnePiece && frame.expected.ownerOf(tiles)?.isPinned;
  return { kind: isInFixedPart ? 'changed' : 'unknown', box: widen(frame, box, outlines) };
}
