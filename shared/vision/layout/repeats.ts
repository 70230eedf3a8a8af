// Finds the cards of a page's main feed, grid or list.
import { boxAround, gapAcross, moveBox, overlap, type Box } from '../../common/math/boxes.ts';
import { maxBy, sum } from '../../common/math/statistics.ts';
import { candidateAt, cutsThrough, findCandidates, type Candidate } from './card-candidates.ts';
import { findDoubts, type CardDoubts } from './card-doubts.ts';
import { contentLikeness, isSameKind } from './card-likeness.ts';
import { EDGE_PX, gapBetween, marksOf, type Piece } from './card-marks.ts';
import {
  areNeighbours,
  collide,
  findCardSets,
  MIN_LIKENESS,
  shareColumn,
  shareRow,
} from './card-sets.ts';
import type { Layout } from './layout.ts';

/** A card without a frame gets this much space around its content. */
const AROUND_PX = 8;
/** Where a row and a column of the grid meet, a card is expected, so less likeness is enough. */
const IN_GRID_LIKENESS = 0.25;

export interface RepeatedCards {
  cards: Box[];
  doubts: CardDoubts;
}

/** The model's box in each column, wherever its last line would fall on a line of the page. */
function copiesOf(model: Candidate, cards: readonly Box[], pieces: readonly Piece[]): Box[] {
  const line = model.pieces.findLast(({ isPicture }) => !isPicture)!;
  const columns = cards.filter((card) => cards.find((other) => shareColumn(card, other)) === card);
  return columns.flatMap((column) => {
    const rightPx = shareColumn(model, column) ? 0 : column.left - model.left;
    return pieces
      .filter((piece) => isSameKind(line, piece) && gapAcross(piece, column) < 0)
      .map((piece) => moveBox(model, rightPx, piece.bottom - line.bottom));
  });
}

/** Adds the cards that have no clear space around them, such as one that touches an advert. */
function withMissedCards(found: readonly Candidate[], pieces: readonly Piece[]): Candidate[] {
  const model = maxBy(found, (card) => sum(found.map((other) => contentLikeness(card, other))))!;
  const lines = pieces.filter(({ isPicture }) => !isPicture);
  const isInGrid = (box: Box) => found.some((card) => shareRow(box, card));
  const copies = copiesOf(model, found, pieces)
    .filter((box) => !found.some((card) => collide(box, card)) && !cutsThrough(box, lines))
    .map((box) => candidateAt(box, pieces, model.hasFrame))
    .map((copy) => ({ copy, likeness: contentLikeness(model, copy) }))
    .filter(({ copy, likeness }) => likeness >= (isInGrid(copy) ? IN_GRID_LIKENESS : MIN_LIKENESS))
    .sort((a, b) => b.likeness - a.likeness);
  const cards = [...found];
  for (;;) {
    const next = copies.find(
      ({ copy }) =>
        cards.some((card) => areNeighbours(copy, card)) &&
        !cards.some((card) => collide(copy, card)),
    );
    if (!next) return cards;
    cards.push(next.copy);
  }
}

/** Text that stands above the rest of a row is the heading of the row, and no part of a card. */
function withoutHeading(card: Candidate, cards: readonly Candidate[]): Candidate {
  const row = cards.filter((other) => other !== card && shareRow(card, other));
  if (card.hasFrame || row.length < 2) return card;
  const { top } = boxAround(row);
  const above = card.pieces.filter((piece) => piece.top < top - EDGE_PX);
  const isHeading =
    above.length > 0 && above.every((piece) => !piece.isPicture && piece.bottom <= top);
  return isHeading ? candidateAt({ ...card, top }, card.pieces, false) : card;
}

/** Cards without a frame are made as wide as their column, and as high as their row. */
function evenOut(cards: readonly Candidate[]): Box[] {
  const boxes = cards.map((card) => boxAround([card]));
  for (const [index, card] of cards.entries()) {
    if (card.hasFrame) continue;
    const { left, right } = boxAround(cards.filter((other) => shareColumn(card, other)));
    const { top, bottom } = boxAround(cards.filter((other) => shareRow(card, other)));
    const even = { left, top, right, bottom };
    if (boxes.every((other, at) => at === index || !collide(even, other))) boxes[index] = even;
  }
  return boxes;
}

/** Takes at most half of the gap to the nearest card. Boxes that overlap a little shrink. */
function withSpaceAround(box: Box, boxes: readonly Box[], mostPx: number): Box {
  const others = boxes.filter((other) => other !== box);
  const gapsPx = others.map((other) => gapBetween(box, other));
  const px = Math.min(mostPx, Math.floor(Math.min(...gapsPx) / 2));
  return { left: box.left - px, top: box.top - px, right: box.right + px, bottom: box.bottom + px };
}

/** The like boxes that cover the most of the page. Undefined if it has no feed, grid or list. */
export function findRepeatedCards(layout: Layout): RepeatedCards | undefined {
  const marks = marksOf(layout);
  const candidates = findCandidates(layout, marks);
  const sets = findCardSets(candidates);
  if (!sets[0]) return undefined;
  const found = withMissedCards(sets[0].cards, marks.pieces);
  const isFramed = found.filter(({ hasFrame }) => hasFrame).length > found.length / 2;
  const boxes = evenOut(found.map((card) => withoutHeading(card, found)));
  const cards = boxes.flatMap(
    (box) => overlap(withSpaceAround(box, boxes, isFramed ? 0 : AROUND_PX), marks.page) ?? [],
  );
  return { cards, doubts: findDoubts(cards, { ...marks, candidates, sets }) };
}
