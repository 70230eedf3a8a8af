// Only the content of a fixed part shows where it is. Unless an edge ends the part, no pixel tells
// whether the blank space beside it is its own or the page's.
import { boxArea, boxHeight, subtract, type Box } from '../../common/math/boxes.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { CELL_PX } from '../matching/cells.ts';
import type { Fit } from '../matching/fit.ts';
import type { Explanation } from './explain.ts';
import type { Region } from './regions.ts';
import { isSidebar } from './sidebar.ts';
import {
  hasEdgeNear,
  isLevel,
  OPPOSITE,
  outwardOf,
  roomBeyond,
  SIDES,
  type Side,
} from './sides.ts';

const { otherGrey } = TUNING.greys;
const { scrollbarPx, paddingPx, maxBarRows } = TUNING.sizes;
const { detailFrom } = TUNING.matching;

/** Before it has stayed for long, a part shows that it sticks by lagging behind at the view's top. */
function staysInPlace({ fit, box, isPinned }: Region, main: Region): boolean {
  const lagsBehind = fit.offset.dy > boxHeight(box) && fit.offset.dy < main.fit.offset.dy;
  return isPinned || (lagsBehind && box.top === 0 && box.bottom <= maxBarRows);
}

function isNear({ offset }: Fit, { offset: other }: Fit): boolean {
  return Math.max(Math.abs(offset.dx - other.dx), Math.abs(offset.dy - other.dy)) <= scrollbarPx;
}

/** In rows or cells. At the top or the foot of the view, the part may be in a bar of any width. */
function reachOf({ box, fit, isTight }: Region, side: Side): number {
  const isInBar = box.bottom <= maxBarRows || box.top >= fit.view.image.height - maxBarRows;
  if (isLevel(side)) return isTight || !isInBar ? paddingPx : 0;
  return isInBar ? Infinity : paddingPx / CELL_PX;
}

/** The strip from one side up to what speaks for another part. */
function blankStrip(region: Region, side: Side, { expected }: Explanation): Box {
  const { box, coreBox = box, fit } = region;
  const { grid, image } = fit.view;
  function weightOf(tile: number): number {
    const [owner, score] = [expected.owners[tile]!, expected.scores[tile]!];
    if (owner.fit === fit) return 0;
    if (isSidebar(owner)) return 1;
    if (score <= detailFrom) return 0;
    // What shows through a part has the detail of the page, but not its greys.
    const dimmedBy = grid.meanOf(expected.image, tile) - grid.meanOf(image, tile);
    return Math.abs(dimmedBy) < otherGrey ? score : 0;
  }
  // The part's foot may cut through a line of the page's text.
  const start = isLevel(side) ? box : { ...box, top: coreBox.top, bottom: coreBox.bottom };
  const toCore = Math.max(0, (coreBox[side] - box[side]) * outwardOf(side));
  const length = Math.min(toCore + reachOf(region, side), roomBeyond(grid, start, side, weightOf));
  return { ...box, [OPPOSITE[side]]: box[side], [side]: box[side] + outwardOf(side) * length };
}

/** The blank strips that may belong to a fixed part. None for a part that scrolls. */
export function blankSpaceBeside(region: Region, explanation: Explanation): Box[] {
  const { box, fit, isRestyled } = region;
  if (isRestyled || !staysInPlace(region, explanation.main)) return [];
  const strips = SIDES.filter(
    (side) => reachOf(region, side) > 0 && !hasEdgeNear(fit.view.image, box, side, box[side]),
  )
    .map((side) => blankStrip(region, side, explanation))
    .filter((strip) => boxArea(strip) > 0);
  // Another part keeps its content, and all of its box if its offset is about the same.
  return explanation.regions
    .map((other) => (isNear(other.fit, fit) ? other.box : (other.coreBox ?? other.box)))
    .reduce((rest, taken) => subtract(rest, taken), strips);
}
