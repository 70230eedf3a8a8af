import { boxArea, type Box } from '../../common/math/boxes.ts';
import type { Fit } from '../matching/fit.ts';
import { TILE_CELLS } from '../matching/tiles.ts';
import { isLevel, meanAlong, OPPOSITE, outwardOf, roomBeyond, type Side } from './sides.ts';

/** As much of a region as says where it lies. */
interface Placed {
  fit: Fit;
  box: Box;
  coreBox?: Box;
  isPinned: boolean;
}

const MIN_HEIGHT_SHARE = 1 / 3;
/** The image has no noise, so a hairline's faint step tells. */
const MIN_BORDER_STEP = 2;
const MIN_BORDER_SHARE = 0.9;
const TELLING = 0.25;
/** To either side of where the sidebar is taken to end. */
export const MAX_GUTTER_CELLS = 8;

/** Whether a region is a fixed column. A ribbon or an arrow in a blank margin is none. */
export function isSidebar({ fit, box, coreBox = box, isPinned }: Placed): boolean {
  const { width, height } = fit.view.image;
  const isTall = coreBox.bottom - coreBox.top >= height * MIN_HEIGHT_SHARE;
  return isPinned && isTall && box.right - box.left < width / 2;
}

/**
 * Whether the image has an edge all along one side of a region. The edges of cards, be they the
 * region's own or those beside it, have gaps.
 */
export function hasBorder({ fit, box }: Placed, side: Side, position: number): boolean {
  const { pixels, width } = fit.sheet.image;
  const across = isLevel(side) ? width : 1;
  function isStep(x: number, y: number): number {
    const at = fit.pageCell(x, y);
    const steps = [-1, 0, 1].map((by) => at + by * across);
    return Number(
      steps.some((to) => Math.abs(pixels[to]! - pixels[to - across]!) >= MIN_BORDER_STEP),
    );
  }
  return meanAlong(box, side, position, isStep) >= MIN_BORDER_SHARE;
}

/** How far the blank space reaches from an upright line, to the nearest tile that has content. */
function blankUpTo({ fit }: Placed, line: Box, side: Side): number {
  const { grid, weights } = fit.view;
  const contentAt = (tile: number) => (weights[tile]! > TELLING ? weights[tile]! : 0);
  const cells = roomBeyond(grid, line, side, contentAt);
  return line[side] + outwardOf(side) * Math.min(MAX_GUTTER_CELLS, cells);
}

/** The blank strips between a sidebar and the content, where no border says whose they are. */
export function guttersOf(region: Placed): Box[] {
  if (!isSidebar(region)) return [];
  const { fit, box } = region;
  return (['left', 'right'] as const)
    .filter((side) => (fit.reach[side] - box[side]) * outwardOf(side) > TILE_CELLS)
    .filter((side) => !hasBorder(region, side, box[side]))
    .map((side) => {
      const line = { ...box, [OPPOSITE[side]]: box[side] };
      return {
        ...box,
        left: blankUpTo(region, line, 'left'),
        right: blankUpTo(region, line, 'right'),
      };
    })
    .filter((gutter) => boxArea(gutter) > 0);
}
