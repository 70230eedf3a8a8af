// Divides a page into nested sections at its clearest breaks (recursive XY cut).
import { boxArea, boxAround, type Box } from '../../common/math/boxes.ts';
import { firstIndexWhere } from '../../common/math/search.ts';
import { clamp, extentOf, maxBy, sum } from '../../common/math/statistics.ts';
import { BORDER_WIDTH_PX, type Axis, type Border, type Borders } from './borders.ts';

/** A border along a whole gap makes it as clear a break as this much more space. */
const BORDER_PX = 80;
const MAX_BORDERS = 2;
const MAX_SPACE_PX = 120;
/** A gap that runs through the side of a card is this much less clear. */
const THROUGH_BORDER = 0.3;
/** Breaks that are nearly as clear as the clearest are made together with it. */
const SAME_LEVEL = 0.8;
/** A break counts as at least this much clearer than any within the sections beside it. */
const LEVEL_RATIO = 1.35;
/** The share of a gap that its borders must cover to separate two cards. */
const MIN_BORDER_COVER = 0.6;

export const EDGES = { x: ['left', 'right'], y: ['top', 'bottom'] } as const;
export const OTHER_AXIS = { x: 'y', y: 'x' } as const;

export interface Break {
  /** In pixels of blank space. */
  clearness: number;
  hasBorder: boolean;
}

export interface Section<Unit> {
  /** With the blank space that belongs to it. The areas of a section's parts fill its own. */
  area: Box;
  /** In reading order. A section has either parts or a unit. */
  parts: Section<Unit>[];
  unit?: Unit;
  /** The break between each part and the next. */
  breaks: Break[];
}

type Span = [from: number, to: number];

interface Cut extends Break {
  at: number;
}

export function bordersBetween(borders: readonly Border[], from: number, to: number): Border[] {
  const indexOf = (at: number) =>
    firstIndexWhere(borders.length, (index) => borders[index]!.at >= at);
  return borders.slice(indexOf(from), indexOf(to));
}

/** Cuts outside any card if it can, and else between the longest borders. */
function placeCut(gap: Span, borders: readonly Border[], wanted: number, sides: readonly Border[]) {
  const isThroughCard = (at: number) => sides.some(({ from, to }) => from < at - 1 && to > at + 1);
  const stops = [gap[0], ...borders.map(({ at }) => clamp(at, ...gap)), gap[1]];
  const between = stops
    .slice(1)
    .flatMap((stop, index) =>
      stop - stops[index]! > BORDER_WIDTH_PX ? [(stop + stops[index]!) / 2] : [],
    );
  const free = [wanted, ...between].map(Math.round).filter((at) => !isThroughCard(at));
  const at = maxBy(free, (each) => -Math.abs(each - wanted));
  return { at: clamp(at ?? Math.round(wanted), ...gap), isThroughCard: at === undefined };
}

/** `own` are the borders in the gap, and `span` is the extent of the content along it. */
function cutIn(gap: Span, [from, to]: Span, own: Border[], sides: readonly Border[]): Cut {
  const shareOf = (border: Border) =>
    (Math.min(to, border.to) - Math.max(from, border.from)) / (to - from);
  const coverAt = ({ at }: Border) =>
    sum(own.filter((other) => Math.abs(other.at - at) <= BORDER_WIDTH_PX).map(shareOf));
  const cover = Math.max(0, ...own.map(coverAt));
  const hasBorder = cover >= MIN_BORDER_COVER;
  const longest = own.filter((border) => coverAt(border) >= 0.9 * cover);
  const [first, last] = hasBorder ? extentOf(longest.map(({ at }) => at)) : gap;
  const { at, isThroughCard } = placeCut(gap, own, (first + last) / 2, sides);
  // Two words at the ends of a row are far apart, but the gap is too short to divide anything.
  const spacePx = Math.min(gap[1] - gap[0], to - from, MAX_SPACE_PX);
  // In a grid of lines, all gaps run through cards. A line then beats the edges of a row of buttons.
  const lengths = own.map((border) => shareOf(border) ** (isThroughCard ? 2 : 1));
  const clearness = spacePx + BORDER_PX * Math.min(MAX_BORDERS, sum(lengths));
  return { at, hasBorder, clearness: clearness * (isThroughCard ? THROUGH_BORDER : 1) };
}

function cutsAlong(units: readonly Box[], axis: Axis, borders: Borders): Cut[] {
  const [start, end] = EDGES[axis];
  const [first, last] = EDGES[OTHER_AXIS[axis]];
  const content = boxAround(units);
  const sides = bordersBetween(borders[OTHER_AXIS[axis]], content[first], content[last]).filter(
    ({ from, to }) => from < content[end] && to > content[start],
  );
  const isEdgeOfUnit = ({ at, from, to }: Border) =>
    units.some(
      (unit) =>
        Math.min(Math.abs(unit[start] - at), Math.abs(unit[end] - at)) <= BORDER_WIDTH_PX &&
        unit[first] - BORDER_WIDTH_PX <= from &&
        unit[last] + BORDER_WIDTH_PX >= to,
    );
  const cuts: Cut[] = [];
  let reached = Infinity;
  for (const unit of units.toSorted((a, b) => a[start] - b[start])) {
    if (unit[start] >= reached) {
      const near = bordersBetween(
        borders[axis],
        reached - BORDER_WIDTH_PX,
        unit[start] + BORDER_WIDTH_PX,
      );
      const own = near.filter(
        (border) =>
          border.from < content[last] && border.to > content[first] && !isEdgeOfUnit(border),
      );
      cuts.push(cutIn([reached, unit[start]], [content[first], content[last]], own, sides));
    }
    reached = reached === Infinity ? unit[end] : Math.max(reached, unit[end]);
  }
  return cuts;
}

function clearest(breaks: readonly Break[]): number {
  return maxBy(breaks, ({ clearness }) => clearness)?.clearness ?? 0;
}

/** `units` are the lines and pictures in the area. */
export function divide<Unit extends Box>(
  units: readonly Unit[],
  area: Box,
  borders: Borders,
): Section<Unit> {
  if (units.length <= 1) return { area, parts: [], unit: units[0], breaks: [] };
  const [rows, columns] = [cutsAlong(units, 'y', borders), cutsAlong(units, 'x', borders)];
  const axis = clearest(columns) * SAME_LEVEL > clearest(rows) || rows.length === 0 ? 'x' : 'y';
  const all = axis === 'x' ? columns : rows;
  const level = clearest(all) * SAME_LEVEL;
  const cuts = all.filter(({ clearness }) => clearness >= level);
  if (cuts.length === 0) {
    // Units that interlock leave no gap. The largest is taken out, and lies on top of the rest.
    const largest = maxBy(units, boxArea)!;
    const rest = units.filter((unit) => unit !== largest);
    const parts = [divide([largest], boxAround([largest]), borders), divide(rest, area, borders)];
    return { area, parts, breaks: [{ clearness: clearest(parts[1]!.breaks), hasBorder: false }] };
  }
  const [start, end] = EDGES[axis];
  const groups = Map.groupBy(units, (unit) =>
    firstIndexWhere(cuts.length, (index) => cuts[index]!.at > unit[start]),
  );
  const limits = [area[start], ...cuts.map(({ at }) => at), area[end]];
  const parts = limits
    .slice(1)
    .map((limit, index) =>
      divide(groups.get(index)!, { ...area, [start]: limits[index]!, [end]: limit }, borders),
    );
  const breaks = cuts.map(({ clearness, hasBorder }, index) => {
    const within = Math.max(clearest(parts[index]!.breaks), clearest(parts[index + 1]!.breaks));
    return { clearness: Math.max(clearness, within * LEVEL_RATIO), hasBorder };
  });
  return { area, parts, breaks };
}
