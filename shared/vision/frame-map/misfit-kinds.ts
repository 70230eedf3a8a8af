import type { Box } from '../../common/math/boxes.ts';
import { median, sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { CELL_PX } from '../matching/cells.ts';
import { TILE_ROWS } from '../matching/tiles.ts';
import { supportAt, supportIn, type Compared } from './compared.ts';
import type { Outline } from './outline.ts';
import type { Region } from './regions.ts';
import { firstObstacle, isLevel, outwardOf, roomBeyond, SIDES } from './sides.ts';
import { hasBackground } from './tone.ts';

const { sameGrey } = TUNING.greys;
const { lineRows, paddingPx, maxDotPx, pointerTiles } = TUNING.sizes;
const { minMisfit } = TUNING.misfits;

/**
 * A box of the view that no offset explains. Its outline says what it is:
 * - `overlay`: only the screen has the outline, so something lies on the page;
 * - `slot`: the image has it, so this is a box of the page with other content, such as a video;
 * - `changed`: it has none, and has the same offset above and below it;
 * - `unknown`: anything else.
 */
export interface Misfit {
  kind: 'overlay' | 'slot' | 'changed' | 'unknown';
  box: Box;
  /** For an overlay: one offset holds all around it, and the image has nothing there. */
  isOnBlank?: boolean;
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

function isBlankInImage({ view, expected }: Compared, box: Box): boolean {
  const greys = view.grid.tilesWithin(box).map((tile) => view.grid.meanOf(expected.image, tile));
  const usual = median(greys);
  // A picture that has not loaded can leave a small sign.
  return greys.filter((grey) => Math.abs(grey - usual) > sameGrey).length <= minMisfit;
}

function isWorthNoting(frame: Compared, box: Box): boolean {
  const [width, height] = [(box.right - box.left) * CELL_PX, box.bottom - box.top];
  // A scrollbar, the browser's note of a link and a gaze dot must not flag the gaze on them.
  const isThin = width < paddingPx || height < lineRows;
  if (isThin || Math.max(width, height) <= maxDotPx) return false;
  const tiles = frame.view.grid.tilesIn(box);
  const contra = sum(tiles.map((tile) => Math.max(0, -frame.expected.scores[tile]!)));
  // A highlighted row or a hovered button changes its shade and keeps its text.
  return supportIn(frame, box) <= contra;
}

/** Whether the image has the rest of an outline that the view cuts off, or the content plays. */
function isSlot(frame: Compared, box: Box, { image, open }: Outline): boolean {
  // One shared edge can be chance, unless it is a picture's.
  const sharesEdges =
    image.length > 1 || (image.length === 1 && !hasBackground(frame.expected.image, box));
  if (sharesEdges && image.length + open.length === SIDES.length) return true;
  const tiles = frame.view.grid.tilesIn(box);
  return tiles.filter(frame.isAnimated).length > tiles.length / 2;
}

/**
 * The rule: a misfit belongs to whichever has its outline, be that the screen alone or the image
 * too. Without an outline it belongs to what surrounds it. The image has a say only where one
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
  if (isOnePiece && outline.image.length >= SIDES.length - 1) return { kind: 'slot', box };
  if (outline.screen.length >= Math.max(1, outline.none.length)) {
    return { kind: 'overlay', box, isOnBlank: isOnePiece && isBlankInImage(frame, box) };
  }
  if (isOnePiece && isSlot(frame, box, outline)) return { kind: 'slot', box };

  if (misfit < pointerTiles) return undefined;
  if (isOnePiece && isEnclosed) return { kind: 'changed', box };
  return { kind: 'unknown', box: widen(frame, box, outline) };
}
