// Cuts a page into boxes in many ways, so that each card is one of the boxes.
import { boxAround, boxHeight, gapAcross, type Box } from '../../common/math/boxes.ts';
import { maxBy } from '../../common/math/statistics.ts';
import { CORNER_PX, EDGE_PX, joinIntoBands, type PageMarks } from './card-marks.ts';
import { boxOfTokens, type Block, type Layout } from './layout.ts';

export const MIN_WIDTH_PX = 120;
export const MAX_HEIGHT_PX = 1400;
/** A card can have rules within it, so it ends at one of the next few. */
const MAX_RULES = 3;

/** A strip that runs down the page, in which cards may lie one below the other. */
type Lane = Pick<Box, 'left' | 'right'>;

function boxesOfBlocks(layout: Layout, block: Block): Box[] {
  if (block.parts.length === 0) return [];
  const inner = block.parts.flatMap((part) => boxesOfBlocks(layout, part));
  return [boxOfTokens(layout, block.first, block.end), ...inner];
}

function withCorners(rule: Box, sides: readonly Box[]): Box {
  const reach = { ...rule, left: rule.left - CORNER_PX, right: rule.right + CORNER_PX };
  const meeting = sides.filter(
    (side) =>
      gapAcross(side, reach) <= 0 &&
      Math.min(Math.abs(side.top - rule.top), Math.abs(side.bottom - rule.top)) <= CORNER_PX,
  );
  return { ...boxAround([rule, ...meeting]), top: rule.top, bottom: rule.bottom };
}

/** A lane starts at a section, a rule or a picture, and widens with what lies below. */
function findLanes(layout: Layout, { pieces, rules, sides }: PageMarks): Lane[] {
  const lanes = new Map<string, Lane>();
  const add = ({ left, right }: Lane) => {
    const key = [left, right].map((x) => Math.round(x / EDGE_PX)).join();
    if (right - left >= MIN_WIDTH_PX && !lanes.has(key)) lanes.set(key, { left, right });
  };
  const starts = [
    ...rules.map((rule) => withCorners(rule, sides)),
    ...pieces.filter(({ isPicture }) => isPicture),
    ...boxesOfBlocks(layout, layout.whole),
  ];
  for (const start of starts) {
    let lane = start;
    add(lane);
    for (const piece of pieces) {
      const isBelow = piece.top >= start.top && piece.top < start.top + MAX_HEIGHT_PX;
      if (!isBelow || gapAcross(lane, piece) >= 0) continue;
      lane = boxAround([lane, piece]);
      add(lane);
    }
  }
  return [...lanes.values()];
}

function isInLane(box: Box, { left, right }: Lane): boolean {
  return box.left >= left - EDGE_PX && box.right <= right + EDGE_PX;
}

/** The box around all the bands, and those of their halves at the widest gap, and so on. */
function groupsOf(bands: readonly Box[]): Box[] {
  if (bands.length <= 1) return [...bands];
  const starts = [...bands.keys()].slice(1);
  const cut = maxBy(starts, (index) => bands[index]!.top - bands[index - 1]!.bottom)!;
  return [boxAround(bands), ...groupsOf(bands.slice(0, cut)), ...groupsOf(bands.slice(cut))];
}

function boxesInLane(lane: Lane, { pieces, rules, sides }: PageMarks): Box[] {
  const shortSides = sides.filter((side) => boxHeight(side) <= MAX_HEIGHT_PX);
  const own = [...pieces, ...rules, ...shortSides].filter((box) => isInLane(box, lane));
  const crossing = [...pieces, ...rules].filter(
    (box) => !isInLane(box, lane) && box.left < lane.right && box.right > lane.left,
  );
  // No card reaches past something that is wider than its lane.
  const runs = Map.groupBy(
    joinIntoBands(own),
    (band) => crossing.filter(({ top }) => top < band.top).length,
  );
  return [...runs.values()].flatMap(groupsOf);
}

export function boxesPartedBySpace(layout: Layout, marks: PageMarks): Box[] {
  return findLanes(layout, marks).flatMap((lane) => boxesInLane(lane, marks));
}

export function boxesPartedByRules(rules: readonly Box[]): Box[] {
  return rules.flatMap((rule) => {
    const below = rules.filter(
      (other) =>
        other.top > rule.top &&
        Math.abs(other.left - rule.left) <= CORNER_PX &&
        Math.abs(other.right - rule.right) <= CORNER_PX,
    );
    return below.slice(0, MAX_RULES).map((other) => boxAround([rule, other]));
  });
}
