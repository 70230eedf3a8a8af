// Finds boxes with straight sides: photos, cards, buttons, and the bands of a page.
import { boxHeight, boxWidth, overlapShare, type Box } from '../../common/math/boxes.ts';
import type { Edges } from './edges.ts';
import { findBackgrounds, findOutlines } from './patches.ts';
import {
  extentAlong,
  lineAt,
  linesIn,
  type LineDirection,
  type StraightLine,
} from './straight-lines.ts';
import { MAX_LETTER_PX } from './text-lines.ts';

export interface BorderedBox extends Box {
  /**
   * A `whole` has its own outline. Lines divide it into `cell`s, or into the few `section`s of a
   * card. Lines divide the page into `band`s.
   */
  role: 'whole' | 'cell' | 'section' | 'band';
}

const MIN_SIDE_PX = 18;
/** The share of a side that must be straight. Corners may be round, and photos may blend in. */
const SIDE_SHARE = 0.5;
const CUT_SHARE = 0.85;
/** A sidebar's edge has no breaks, while that of a column of cards has one after each. */
const SIDEBAR_SHARE = 0.995;
/** A shadow or JPEG ringing makes false lines up to this far from the true one. */
const HALO_PX = 8;
const RINGING_LEVEL = 20;
/** A card has at most a header, a body and a footer. */
const MAX_SECTIONS = 3;

function isLargeEnough(box: Box): boolean {
  return Math.min(boxWidth(box), boxHeight(box)) >= MIN_SIDE_PX;
}

/** Of lines from the outside in, the first that is not the halo of a stronger one. */
function outermost(lines: StraightLine[]): number {
  const near = lines.filter(({ at }) => Math.abs(at - lines[0]!.at) <= HALO_PX);
  const strongest = Math.max(...near.map(({ contrast }) => contrast));
  return near.find(({ contrast }) => contrast >= strongest / 2)!.at;
}

/** Two opposite sides. Where only one is straight, the other stays where the outline ends. */
function sidesOf(edges: Edges, outline: Box, axis: LineDirection) {
  const [from, to] = extentAlong(outline, axis);
  const lines = linesIn(edges, outline, axis, SIDE_SHARE);
  const reach = Math.max(HALO_PX, (to - from) / 2);
  const first = lines.filter(({ at }) => at - from <= reach);
  const last = lines.filter(({ at }) => to - at <= reach).reverse();
  return {
    from: first.length > 0 ? outermost(first) : from,
    to: last.length > 0 ? outermost(last) : to,
    count: Math.sign(first.length) + Math.sign(last.length),
  };
}

function sideShares(edges: Edges, box: Box): number[] {
  return (['rows', 'columns'] as const).flatMap((axis) =>
    extentAlong(box, axis).map((at) => lineAt(edges, box, axis, at).share),
  );
}

/** A large E or a bold word has straight sides too, but only a button's sides have no breaks. */
function couldBeText(edges: Edges, box: Box): boolean {
  const [widthPx, heightPx] = [boxWidth(box), boxHeight(box)];
  if (heightPx > MAX_LETTER_PX) return false;
  if (Math.min(...sideShares(edges, box)) >= CUT_SHARE) return false;
  if (widthPx <= 1.5 * heightPx) return true;
  const straightPx = Math.max(widthPx / 2, CUT_SHARE * (widthPx - heightPx));
  return [box.top, box.bottom].some((at) => lineAt(edges, box, 'rows', at).unbrokenPx < straightPx);
}

/** The rectangle in an outline, without its shadow and whatever sticks out of it. */
function borderedBoxIn(edges: Edges, outline: Box): Box | undefined {
  const rows = sidesOf(edges, outline, 'rows');
  const columns = sidesOf(edges, outline, 'columns');
  const box = { left: columns.from, top: rows.from, right: columns.to, bottom: rows.to };
  const isPill = rows.count === 2 && boxHeight(box) <= MAX_LETTER_PX;
  if (rows.count + columns.count < 3 && !isPill) return undefined;
  return isLargeEnough(box) && !couldBeText(edges, box) ? box : undefined;
}

/** The tops of a row of cards make a long line too, but not one that starts at the box's side. */
function reachesSide(edges: Edges, box: Box, axis: LineDirection, at: number): boolean {
  const [start, end] =
    axis === 'rows' ? (['left', 'right'] as const) : (['top', 'bottom'] as const);
  const margins = [
    { ...box, [end]: box[start] + MIN_SIDE_PX },
    { ...box, [start]: box[end] - MIN_SIDE_PX },
  ];
  return margins.some((margin) => lineAt(edges, margin, axis, at).share >= 2 / 3);
}

function cutAlong(edges: Edges, box: Box, axis: LineDirection, minShare: number): Box[] {
  const [from, to] = extentAlong(box, axis);
  const lines = linesIn(edges, box, axis, minShare).map(({ at }) => at);
  const cuts = [from, ...lines.filter((at) => reachesSide(edges, box, axis, at)), to];
  const parts = cuts.slice(1).map((end, index) => {
    const start = cuts[index]!;
    return axis === 'rows'
      ? { ...box, top: start, bottom: end }
      : { ...box, left: start, right: end };
  });
  return parts.filter(isLargeEnough);
}

/** The parts between lines that cross the whole box, and their parts in turn. */
function partsOf(edges: Edges, box: Box, isPage: boolean): BorderedBox[] {
  for (const axis of ['rows', 'columns'] as const) {
    const parts = cutAlong(
      edges,
      box,
      axis,
      isPage && axis === 'columns' ? SIDEBAR_SHARE : CUT_SHARE,
    );
    if (parts.length < 2) continue;
    const isCard = axis === 'rows' && parts.length <= MAX_SECTIONS;
    const roleInBox = isCard ? 'section' : 'cell';
    return parts.flatMap((part): BorderedBox[] => [
      { ...part, role: isPage ? 'band' : roleInBox },
      ...partsOf(edges, part, isPage),
    ]);
  }
  return [];
}

/** A photo that is flush with the edge of a band shares its outline, until that edge is taken out. */
function outlinesOnBandEdges(edges: Edges, bands: readonly Box[]): Box[] {
  const cuts = new Set(bands.flatMap(({ top, bottom }) => [top, bottom]));
  const [fromLeft, fromAbove] = [edges.fromLeft.slice(), edges.fromAbove.slice()];
  for (const y of cuts) {
    for (const changes of [fromLeft, fromAbove])
      changes.fill(0, y * edges.width, (y + 1) * edges.width);
  }
  const outlines = findOutlines({ ...edges, fromLeft, fromAbove }, edges.faintLevel);
  return outlines
    .filter(({ top, bottom }) => cuts.has(top - 1) || cuts.has(bottom + 1))
    .map((box) => ({
      ...box,
      top: Math.max(0, box.top - 1),
      bottom: Math.min(edges.height, box.bottom + 1),
    }))
    .filter((box) => {
      // Rejects half of a card that crosses the band's edge: it has no side on that edge.
      const bordered = isLargeEnough(box) && borderedBoxIn(edges, box);
      return bordered && Math.min(...sideShares(edges, bordered)) >= SIDE_SHARE;
    });
}

export function findBorderedBoxes(edges: Edges): BorderedBox[] {
  const page = { left: 0, top: 0, right: edges.width, bottom: edges.height };
  const boxes = partsOf(edges, page, true);
  const isNew = (box: Box) => [page, ...boxes].every((other) => overlapShare(box, other) < 0.85);
  const outlines = [
    ...findOutlines(edges, edges.faintLevel),
    ...outlinesOnBandEdges(edges, boxes),
    // JPEG ringing connects the faint outlines of photos. A higher threshold separates them.
    ...findOutlines(edges, RINGING_LEVEL).filter((box) => boxHeight(box) > MAX_LETTER_PX),
  ];
  for (const outline of outlines.filter(isLargeEnough)) {
    const box = borderedBoxIn(edges, outline);
    // A box as wide as the page is already covered by the bands.
    if (!box || boxWidth(box) === edges.width || !isNew(box)) continue;
    boxes.push({ ...box, role: 'whole' }, ...partsOf(edges, box, false));
  }
  // A card that crosses a band's edge shares its outline, but has its own background colour.
  for (const background of findBackgrounds(edges).filter(isLargeEnough)) {
    if (boxWidth(background) === edges.width || couldBeText(edges, background)) continue;
    if (Math.min(...sideShares(edges, background)) >= SIDE_SHARE && isNew(background))
      boxes.push({ ...background, role: 'whole' });
  }
  return boxes;
}
