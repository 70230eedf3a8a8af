// Finds the cards of a page: sections with a frame of their own.
import { boxArea, boxHeight, gapAcross, overlap, type Box } from '../../common/math/boxes.ts';
import { extentOf, maxBy, sum } from '../../common/math/statistics.ts';
import { BORDER_WIDTH_PX, type Axis, type Border } from './borders.ts';
import { boxOfTokens, breakAt, type Block, type Layout } from './layout.ts';
import { bordersBetween, EDGES, OTHER_AXIS } from './sections.ts';

const MAX_CARD_PX = 1400;
const MAX_PADDING_PX = 80;
/** Compression wipes out parts of a faint border. */
const MIN_COVER = 0.55;
/** The side of a picture's box within the card covers less than this. */
const MIN_SIDE_COVER = 0.85;
/** A picture's edge is found this exactly. */
const PICTURE_EDGE_PX = 6;
/** Round corners shorten a side by up to this much. A rule within a card ends further in. */
const MAX_CORNER_PX = 12;
/** A frame is a list if its own cards hold this share of its tokens. */
const LIST_SHARE = 0.8;
/** A card has at most a header, a body and a footer. */
const MAX_SECTIONS = 3;

export interface Card {
  block: Block;
  frame: Box;
}

interface Side {
  at: number;
  from: number;
  to: number;
  /** The share of the content that it runs along. */
  cover: number;
}

/** The borders beside the content, from the inside out. A picture that fills the card is a part of its side. */
function sidesOf(layout: Layout, block: Block, content: Box, axis: Axis, end: 0 | 1): Side[] {
  const edge = EDGES[axis][end];
  const [first, last] = EDGES[OTHER_AXIS[axis]];
  const outward = end === 0 ? -1 : 1;
  const ends = [
    content[edge] - outward * PICTURE_EDGE_PX,
    block.area[edge] + outward * BORDER_WIDTH_PX,
  ];
  const borders = bordersBetween(layout.borders[axis], Math.min(...ends), Math.max(...ends));
  const pictures = layout.tokens
    .slice(block.first, block.end)
    .filter(({ isPicture }) => isPicture)
    .map(({ box }) => ({ at: box[edge], from: box[first], to: box[last] }));
  const lengthOf = ({ from, to }: Omit<Side, 'cover'>) =>
    Math.max(0, Math.min(to, content[last]) - Math.max(from, content[first]));
  const beside = borders.filter((border) => lengthOf(border) > 0);
  const flush = axis === 'x' ? pictures.filter(({ at }) => at === content[edge]).slice(0, 1) : [];
  return [...(end === 0 ? beside.toReversed() : beside), ...flush].flatMap(({ at }) => {
    const pieces = [...beside, ...pictures].filter(
      (each) => Math.abs(each.at - at) <= PICTURE_EDGE_PX,
    );
    const cover = Math.min(1, sum(pieces.map(lengthOf)) / (content[last] - content[first]));
    const [from, to] = extentOf(pieces.flatMap((piece) => [piece.from, piece.to]));
    return cover >= MIN_COVER ? [{ at, from, to, cover }] : [];
  });
}

/**
 * A side that meets neither the top nor the bottom belongs to a drawing within the card. The card's
 * own side is where those two end.
 */
function outerSide(layout: Layout, side: Side | undefined, ends: [Side, Side], end: 0 | 1) {
  const [upper, lower] = ends;
  if (!side || side.from <= upper.at + PICTURE_EDGE_PX || side.to >= lower.at - PICTURE_EDGE_PX)
    return undefined;
  const outward = end === 0 ? -1 : 1;
  const corners = ends.map(({ from, to }) => (end === 0 ? from : to));
  if (corners.some((corner) => (corner - side.at) * outward <= 0)) return undefined;
  const [least, most] = extentOf(corners);
  if (most - least > MAX_CORNER_PX) return undefined;
  const near = bordersBetween(layout.borders.x, least - MAX_CORNER_PX, most + MAX_CORNER_PX);
  const lengthOf = ({ from, to }: Border) => Math.min(to, lower.at) - Math.max(from, upper.at);
  const outer = maxBy(near, lengthOf);
  return outer && lengthOf(outer) > side.to - side.from ? outer.at : undefined;
}

/** The edge of the image closes the outer cells of a grid, and a card that it cuts off. */
function frameOf(layout: Layout, block: Block): Box | undefined {
  const content = boxOfTokens(layout, block.first, block.end);
  if (boxHeight(content) > MAX_CARD_PX) return undefined;
  const sides = ([0, 1] as const).map((end) => {
    const all = sidesOf(layout, block, content, 'x', end);
    return all.find(({ cover }) => cover >= MIN_SIDE_COVER) ?? maxBy(all, ({ cover }) => cover);
  });
  const edgeAt = (edge: keyof Box) =>
    Math.abs(content[edge] - layout.whole.area[edge]) <= MAX_PADDING_PX ||
    (edge === 'bottom' && block.area.bottom === layout.whole.area.bottom)
      ? layout.whole.area[edge]
      : NaN;
  const [left, right] = [sides[0]?.at ?? edgeAt('left'), sides[1]?.at ?? edgeAt('right')];
  if (!sides.some(Boolean) || Number.isNaN(left + right)) return undefined;
  const ends = ([0, 1] as const).map((end) =>
    sidesOf(layout, block, content, 'y', end).find(
      ({ from, to }) => from <= left + MAX_CORNER_PX || to >= right - MAX_CORNER_PX,
    ),
  );
  const [top, bottom] = [ends[0]?.at ?? edgeAt('top'), ends[1]?.at ?? edgeAt('bottom')];
  if (!ends.some(Boolean) || Number.isNaN(top + bottom)) return undefined;
  const [upper, lower] = ends;
  if (!upper || !lower) return { left, top, right, bottom };
  return {
    left: outerSide(layout, sides[0], [upper, lower], 0) ?? left,
    top,
    right: outerSide(layout, sides[1], [upper, lower], 1) ?? right,
    bottom,
  };
}

function isList(block: Block, inner: readonly Card[]): boolean {
  const held = sum(inner.map(({ block: own }) => own.end - own.first));
  if (inner.length < 2 || held < LIST_SHARE * (block.end - block.first)) return false;
  const isApart = ({ frame }: Card, index: number) => {
    const before = inner[index - 1]?.frame;
    return (
      before &&
      (gapAcross(before, frame) >= -BORDER_WIDTH_PX || frame.top - before.bottom > BORDER_WIDTH_PX)
    );
  };
  return inner.length > MAX_SECTIONS || inner.some(isApart);
}

/** Cards side by side may be cut off, and so have no frame of their own. */
function hasColumns(layout: Layout, { parts }: Block): boolean {
  return parts.some((part, index) => {
    const before = parts[index - 1];
    if (!before || before.area.right > part.area.left)
      return part.parts.length > 0 && hasColumns(layout, part);
    const hasLines = ({ first, end }: Block) =>
      new Set(layout.tokens.slice(first, end).map(({ line }) => line)).size > 2;
    return breakAt(layout, part.first).hasBorder && hasLines(before) && hasLines(part);
  });
}

function cardsIn(layout: Layout, block: Block): Card[] {
  if (block.parts.length === 0) return [];
  const inner = block.parts.flatMap((part) => cardsIn(layout, part));
  // The text beside a drawing has found the frame around both.
  const content = boxOfTokens(layout, block.first, block.end);
  const around = inner.find(({ frame }) => boxArea(overlap(frame, content)) === boxArea(content));
  if (around && inner.length > 1) return [{ block, frame: around.frame }];
  const frame =
    isList(block, inner) || hasColumns(layout, block) ? undefined : frameOf(layout, block);
  return frame ? [{ block, frame }] : inner;
}

const known = new WeakMap<Layout, Card[]>();

/** In reading order. No card lies in another, and each has more than one line. */
export function findCards(layout: Layout): Card[] {
  if (!known.has(layout)) known.set(layout, cardsIn(layout, layout.whole));
  return known.get(layout)!;
}
