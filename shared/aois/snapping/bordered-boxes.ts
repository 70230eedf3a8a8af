// Frames are what has straight sides: photos, cards, buttons, and the bands of a page.
import { boxHeight, boxWidth, sameness, type Box } from '../../common/math/boxes.ts';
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
   * A `whole` has an outline of its own. Lines cut it into `cell`s, or into the few `section`s of
   * a card, and they cut the page into `band`s.
   */
  role: 'whole' | 'cell' | 'section' | 'band';
}

const MIN_SIDE_PX = 18;
/** Round corners, and parts of a photo in the page's colour, take the rest of a side. */
const SIDE_SHARE = 0.5;
const CUT_SHARE = 0.85;
/** A sidebar's edge has no breaks, while that of a column of cards has one after each. */
const SIDEBAR_SHARE = 0.995;
/** How far a shadow or the ripples of JPEG make lines beside the true one. */
const HALO_PX = 8;
const RIPPLE_LEVEL = 20;
/** A card has at most a head, a body and a foot. */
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

/** A large E or a bold word has straight sides too, but a button's run unbroken between its corners. */
function couldBeWriting(edges: Edges, box: Box): boolean {
  const [widthPx, heightPx] = [boxWidth(box), boxHeight(box)];
  if (heightPx > MAX_LETTER_PX) return false;
  if (Math.min(...sideShares(edges, box)) >= CUT_SHARE) return false;
  if (widthPx <= 1.5 * heightPx) return true;
  const straightPx = Math.max(widthPx / 2, CUT_SHARE * (widthPx - heightPx));
  return [box.top, box.bottom].some((at) => lineAt(edges, box, 'rows', at).unbrokenPx < straightPx);
}

/** The rectangle in an outline, without its shadow and whatever sticks out of it. */
function frameIn(edges: Edges, outline: Box): Box | undefined {
  const rows = sidesOf(edges, outline, 'rows');
  const columns = sidesOf(edges, outline, 'columns');
  const box = { left: columns.from, top: rows.from, right: columns.to, bottom: rows.to };
  const isPill = rows.count === 2 && boxHeight(box) <= MAX_LETTER_PX;
  if (rows.count + columns.count < 3 && !isPill) return undefined;
  return isLargeEnough(box) && !couldBeWriting(edges, box) ? box : undefined;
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
    const roleInFrame = isCard ? 'section' : 'cell';
    return parts.flatMap((part): BorderedBox[] => [
      { ...part, role: isPage ? 'band' : roleInFrame },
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
      // Half of a card that lies across the edge has no side there.
      const frame = isLargeEnough(box) && frameIn(edges, box);
      return frame && Math.min(...sideShares(edges, frame)) >= SIDE_SHARE;
    });
}

export function findBorderedBoxes(edges: Edges): BorderedBox[] {
  const page = { left: 0, top: 0, right: edges.width, bottom: edges.height };
  const frames = partsOf(edges, page, true);
  const isNew = (box: Box) => [page, ...frames].every((other) => sameness(box, other) < 0.85);
  const outlines = [
    ...findOutlines(edges, edges.faintLevel),
    ...outlinesOnBandEdges(edges, frames),
    // The ripples of JPEG join the faint outlines of photos, which stay apart at a higher level.
    ...findOutlines(edges, RIPPLE_LEVEL).filter((box) => boxHeight(box) > MAX_LETTER_PX),
  ];
  for (const outline of outlines.filter(isLargeEnough)) {
    const box = frameIn(edges, outline);
    // What spans the page is made of its bands.
    if (!box || boxWidth(box) === edges.width || !isNew(box)) continue;
    frames.push({ ...box, role: 'whole' }, ...partsOf(edges, box, false));
  }
  // A card that lies across the edge of a band shares its outline, but has a ground of its own.
  for (const ground of findBackgrounds(edges).filter(isLargeEnough)) {
    if (boxWidth(ground) === edges.width || couldBeWriting(edges, ground)) continue;
    if (Math.min(...sideShares(edges, ground)) >= SIDE_SHARE && isNew(ground))
      frames.push({ ...ground, role: 'whole' });
  }
  return frames;
}
