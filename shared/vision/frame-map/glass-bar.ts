// A floating bar of frosted glass has its lettering in the image, but not its ground or its outline.
import { boxHeight, boxHolds, boxWidth } from '../../common/math/boxes.ts';
import { clamp } from '../../common/math/statistics.ts';
import { MAX_BAR_ROWS, misfitAt, type Region } from './regions.ts';
import {
  hasEdge,
  hasEdgeNear,
  isLevel,
  meanAlong,
  outwardOf,
  settleSide,
  SIDES,
  type Side,
} from './sides.ts';

const MAX_PADDING = { rows: 48, cells: 12 };
/** A bar's shadow changes the greys by less. */
const HIDDEN_FROM = 20;
const TELLING_DETAIL = 6;
const MIN_SHOWN_SHARE = 1 / 3;
const DETAIL_WEIGHT = 3;
const EDGE_BONUS = 3;
/** For each line, so that a bar takes no blank space for nothing. */
const LINE_COST = 0.05;

/** Positive where a region's content is hidden, and negative where its detail shows. */
function hiddenAt(region: Region, x: number, y: number): number {
  const { view, sheet } = region.fit;
  const shown = sheet.image.detail[region.fit.pageCell(x, y)] ?? 0;
  if (Math.abs(shown) < TELLING_DETAIL) return Number(misfitAt(region, x, y) > HIDDEN_FROM);
  const seen = view.image.detail[y * view.image.width + x]!;
  return seen / shown < MIN_SHOWN_SHARE ? DETAIL_WEIGHT : -DETAIL_WEIGHT;
}

function isGlassBar({ fit, box, coreBox, isPinned }: Region): boolean {
  if (!isPinned || !coreBox || fit.offset.dy >= 0) return false;
  if (boxWidth(coreBox) <= fit.view.image.width / 2 || boxHeight(box) >= MAX_BAR_ROWS) return false;
  const { image } = fit.sheet;
  const across = { ...box, right: Math.min(box.right, image.width) };
  const endsInImage = (side: Side) => hasEdgeNear(image, across, side, box[side] + fit.offset.dy);
  return !endsInImage('top') || !endsInImage('bottom');
}

/** `beneath` comes topmost first, and ends with the main content. */
function extend({ fit, box }: Region, side: Side, beneath: readonly Region[]): number {
  const { grid, image } = fit.view;
  const reach = isLevel(side) ? MAX_PADDING.rows : MAX_PADDING.cells;
  const end = isLevel(side) ? image.height : beneath.at(-1)!.fit.reach.right;
  const gainAt = (x: number, y: number) =>
    hiddenAt(
      beneath.find((region) => boxHolds(region.box, { x, y }))!,
      x,
      y,
    );
  return settleSide(box, side, {
    limit: clamp(box[side] + outwardOf(side) * reach, 0, end),
    gainOf: (line) => meanAlong(box, side, line, gainAt) - LINE_COST,
    bonusAt: (at) => (at === grid.whole[side] || hasEdge(image, box, side, at) ? EDGE_BONUS : 0),
    maxBonus: EDGE_BONUS,
    patience: 2 * EDGE_BONUS,
  });
}

/** Such a bar reaches from its lettering as far as it hides what lies beneath. */
export function outlineGlassBars(regions: readonly Region[], main: Region): void {
  for (const bar of regions.filter(isGlassBar)) {
    const beneath = [...regions.filter((region) => region !== bar), main];
    bar.box = { ...bar.coreBox! };
    for (const side of SIDES) bar.box[side] = extend(bar, side, beneath);
    bar.isRestyled = true;
  }
}
