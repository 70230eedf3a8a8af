import type { Box } from '../../common/math/boxes.ts';
import { median, sum } from '../../common/math/statistics.ts';
import { CELL_PX } from '../matching/cells.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import { supportAt, supportIn, type Compared } from './compared.ts';
import type { Outline } from './outline.ts';
import type { Region } from './regions.ts';
import { edgeAt, firstObstacle, hasEdgeNear, isLevel, outwardOf, roomBeyond } from './sides.ts';
import { findSlot, isFramed } from './slots.ts';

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
  /** For an overlay: one offset holds all around it, and the image has nothing there. */
  isOnBlank?: boolean;
}

/** In tiles. */
const MIN_WITHOUT_OUTLINE = 7;
/** Anything thinner is a scrollbar, or the browser's note of a link. */
const MIN_SIZE_PX = { width: 40, height: 24 };
/** A gaze dot that the tracker drew into the video must not flag the very gaze that it marks. */
const MAX_DOT_PX = 120;
const MIN_HIDDEN_STEP = 16;
const BLANK_WITHIN = 2;
/** A picture that has not loaded can leave a small sign. */
const MAX_MARKED_TILES = 4;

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

/** Without the outermost rows, which may reach under a header. */
function innerOf(box: Box): Box {
  return { ...box, top: box.top + TILE_ROWS, bottom: box.bottom - TILE_ROWS };
}

function isLevelWith({ fit }: Region, other: Region | undefined): boolean {
  return other !== undefined && Math.abs(fit.offset.dy - other.fit.offset.dy) <= 2;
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
  const regions = [
    ...neighbours,
    ...grid.tilesIn(innerOf(box)).map((tile) => expected.owners[tile]!),
  ];
  const own = expected.ownerOf(grid.tilesIn(box));
  return {
    isOnePiece: regions.every((region) => isLevelWith(region, own)),
    isEnclosed: neighbours.length === 2,
  };
}

/** As a logo does that has shrunk with its header. What scrolls above or below has no bearing on it. */
function liesInFixedPart({ view, expected }: Compared, box: Box): boolean {
  const owners = view.grid.tilesIn(innerOf(box)).map((tile) => expected.owners[tile]!);
  const own = expected.ownerOf(view.grid.tilesIn(box));
  return own?.isPinned === true && owners.every((region) => isLevelWith(region, own));
}

/** Nothing speaks for the blank space beside an unknown part: a white menu has no edge on white. */
function widen(frame: Compared, box: Box, outline: Outline): Box {
  const { grid } = frame.view;
  const { owners } = frame.expected;
  const own = frame.expected.ownerOf(grid.tilesIn(box));
  const stops = (tile: number) => (owners[tile] === own ? supportAt(frame, tile) : 0.5);
  const wider = { ...box };
  for (const side of outline.none.filter((each) => !isLevel(each))) {
    wider[side] += outwardOf(side) * roomBeyond(grid, box, side, stops);
  }
  return wider;
}

/** A screenshot has a cookie bar at the foot of its first screen, and only it has the bar's edge. */
function isBarOfImage({ view, expected }: Compared, box: Box, outline: Outline): boolean {
  if (outline.image.length !== 1 || outline.open.length !== 3) return false;
  const isFirstScreen = expected.owners.at(-1)!.fit.offset.dy === 0;
  const isAtFoot = box.bottom >= view.image.height - 2;
  return isFirstScreen && isAtFoot && !hasEdgeNear(view.image, box, 'top', box.top);
}

function isBlankInImage({ view, expected }: Compared, box: Box): boolean {
  const greys = view.grid.tilesWithin(box).map((tile) => view.grid.meanOf(expected.image, tile));
  const usual = median(greys);
  return greys.filter((grey) => Math.abs(grey - usual) > BLANK_WITHIN).length <= MAX_MARKED_TILES;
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

/** Whether the screen has most of an outline to itself, or the content covers that of the image. */
function liesOnTop(frame: Compared, box: Box, outline: Outline, isOnePiece: boolean): boolean {
  const { image, screen, none } = outline;
  if (isOnePiece && image.length > 0 && hidesBox(frame, box)) return true;
  if (isOnePiece && isFramed(frame, box, outline)) return false;
  return screen.length > 0 && screen.length >= none.length;
}

/**
 * The rule: a misfit belongs to whichever has its outline, be that the image alone, the screen alone
 * or both. Without an outline it belongs to what surrounds it. The image has a say only where one
 * offset holds all around. `misfit` is by how many tiles the box differs from what is expected.
 */
export function classify(
  frame: Compared,
  box: Box,
  outline: Outline,
  misfit: number,
): Misfit | undefined {
  if (!isWorthNoting(frame, box)) return undefined;
  const { isOnePiece, isEnclosed } = surroundingsOf(frame, box);
  if (isOnePiece && isBarOfImage(frame, box, outline)) return { kind: 'hidden', box };
  if (liesOnTop(frame, box, outline, isOnePiece)) {
    return { kind: 'overlay', box, isOnBlank: isOnePiece && isBlankInImage(frame, box) };
  }
  const slot = isOnePiece && findSlot(frame, box, outline);
  if (slot) return { kind: 'slot', box: slot };

  if (misfit < MIN_WITHOUT_OUTLINE) return undefined;
  if (isOnePiece && isEnclosed) return { kind: 'changed', box };
  return {
    kind: liesInFixedPart(frame, box) ? 'changed' : 'unknown',
    box: widen(frame, box, outline),
  };
}
