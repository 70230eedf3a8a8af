// A floating bar of frosted glass has its lettering in the image, but not its ground or its outline.
import { boxHeight, boxHolds, boxWidth } from '../../common/math/boxes.ts';
import { clamp } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { CELL_PX } from '../matching/cells.ts';
import { misfitAt, type Region } from './regions.ts';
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

const { changedGrey } = TUNING.greys;
const { paddingPx, maxBarRows } = TUNING.sizes;
const { minKeypointDetail, lesserWeight } = TUNING.matching;
const { explainedShare } = TUNING.parts;
const { edgeGain, hiddenGain, blankPrice } = TUNING.borders;

/** 1 where a region's detail is hidden, and -1 where it shows. Another shade alone says less. */
function hiddenAt(region: Region, x: number, y: number): number {
  const { view, sheet } = region.fit;
  const shown = sheet.image.detail[region.fit.pageCell(x, y)] ?? 0;
  if (Math.abs(shown) < minKeypointDetail) {
    return misfitAt(region, x, y) > changedGrey ? lesserWeight : 0;
  }
  const seen = view.image.detail[y * view.image.width + x]!;
  return seen / shown < explainedShare ? 1 : -1;
}

function isGlassBar({ fit, box, coreBox, isPinned }: Region): boolean {
  if (!isPinned || !coreBox || fit.offset.dy >= 0) return false;
  if (boxWidth(coreBox) <= fit.view.image.width / 2 || boxHeight(box) >= maxBarRows) return false;
  const { image } = fit.sheet;
  const across = { ...box, right: Math.min(box.right, image.width) };
  const endsInImage = (side: Side) => hasEdgeNear(image, across, side, box[side] + fit.offset.dy);
  return !endsInImage('top') || !endsInImage('bottom');
}

/** `beneath` comes topmost first, and ends with the main content. */
function extend({ fit, box }: Region, side: Side, beneath: readonly Region[]): number {
  const { grid, image } = fit.view;
  const reach = isLevel(side) ? paddingPx : (2 * paddingPx) / CELL_PX;
  const end = isLevel(side) ? image.height : beneath.at(-1)!.fit.reach.right;
  const gainAt = (x: number, y: number) =>
    hiddenAt(
      beneath.find((region) => boxHolds(region.box, { x, y }))!,
      x,
      y,
    );
  return settleSide(box, side, {
    limit: clamp(box[side] + outwardOf(side) * reach, 0, end),
    gainOf: (line) => hiddenGain * meanAlong(box, side, line, gainAt) - blankPrice,
    bonusAt: (at) => (at === grid.whole[side] || hasEdge(image, box, side, at) ? edgeGain : 0),
    maxBonus: edgeGain,
    patience: 2 * edgeGain,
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
