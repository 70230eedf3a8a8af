// Finds a part of one card, such as its price, in another card.
import { boxAround, boxHolds, isMostlyIn, moveBox, type Box } from '../../common/math/boxes.ts';
import { maxBy, median, sum } from '../../common/math/statistics.ts';
import type { Layout, Line, Token } from './layout.ts';

const AROUND_PX = 8;
/** A part may be a line of text further up or down. Text of another size is another part. */
const MAX_DISTANCE_PX = 40;
const PX_PER_SIZE_RATIO = 120;

function linesIn({ tokens }: Layout, box: Box): Map<Line, Token[]> {
  return Map.groupBy(
    tokens.filter((token) => isMostlyIn(token.box, box)),
    ({ line }) => line,
  );
}

function sizeOf(tokens: readonly Token[]): number {
  return median(tokens.map(({ shape }) => shape.spreadPx));
}

/** How far a box is from where another is in its own card, measured from the nearer sides. */
function distanceInCards(part: Box, card: Box, other: Box, otherCard: Box): number {
  const apart = (edge: keyof Box) =>
    Math.abs(part[edge] - card[edge] - (other[edge] - otherCard[edge]));
  const centreApart =
    Math.abs(
      sum([
        part.left,
        part.right,
        -card.left,
        -card.right,
        -other.left,
        -other.right,
        otherCard.left,
        otherCard.right,
      ]),
    ) / 2;
  return (
    Math.min(apart('left'), apart('right'), centreApart) + Math.min(apart('top'), apart('bottom'))
  );
}

/** Where another card has what `part` marks in `card`. Undefined if it has nothing like it. */
export function findSamePart(
  layout: Layout,
  part: Box,
  card: Box,
  otherCard: Box,
): Box | undefined {
  const marked = linesIn(layout, part);
  const [first] = marked;
  if (!first) return moveBox(part, otherCard.left - card.left, otherCard.top - card.top);
  const [line, tokens] = first;
  const content = boxAround([...marked.values()].flat().map(({ box }) => box));
  const isParagraph =
    line.paragraph.every((each) => marked.has(each)) && marked.size === line.paragraph.length;
  const isWholeLines = [...marked.keys()].every(({ box }) => isMostlyIn(box, part));
  const fits = [...linesIn(layout, otherCard)]
    .filter(([, own]) => own[0]!.isPicture === tokens[0]!.isPicture)
    .map(([other, own]) => {
      const sizeRatio = own[0]!.isPicture ? 0 : Math.abs(Math.log(sizeOf(own) / sizeOf(tokens)));
      const distance = distanceInCards(line.box, card, other.box, otherCard);
      return { other, distancePx: distance + sizeRatio * PX_PER_SIZE_RATIO };
    });
  const best = maxBy(fits, ({ distancePx }) => -distancePx);
  // Pictures of things have any shape, so their surroundings place them.
  if (
    tokens[0]!.isPicture &&
    (!best || boxHolds(part, { x: content.left - AROUND_PX, y: content.top }))
  )
    return best && moveBox(part, otherCard.left - card.left, otherCard.top - card.top);
  if (!best || best.distancePx > MAX_DISTANCE_PX) return undefined;
  const { other } = best;
  if (!isWholeLines || (marked.size > 1 && !isParagraph))
    return moveBox(part, other.box.left - line.box.left, other.box.top - line.box.top);
  const found = boxAround((isParagraph ? other.paragraph : [other]).map(({ box }) => box));
  const edgeAt = (edge: keyof Box) => found[edge] + part[edge] - content[edge];
  return {
    left: edgeAt('left'),
    top: edgeAt('top'),
    right: Math.min(otherCard.right, edgeAt('right')),
    bottom: edgeAt('bottom'),
  };
}
