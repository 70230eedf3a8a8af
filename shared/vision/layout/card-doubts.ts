// Looks for signs that the cards that were found on a page are not the right ones.
import {
  boxArea,
  boxAround,
  boxHeight,
  boxWidth,
  isMostlyIn,
  type Box,
} from '../../common/math/boxes.ts';
import { median, ratioBetween, sum } from '../../common/math/statistics.ts';
import { cutsThrough, isOnlyText, type Candidate } from './card-candidates.ts';
import { cardLikeness, contentLikeness } from './card-likeness.ts';
import { gapBetween, type PageMarks } from './card-marks.ts';
import { areNeighbours, collide, type CardSet } from './card-sets.ts';

const RIVAL_SHARE = 0.4;
const MIN_PAGE_SHARE = 0.08;
const SAME_SIZE_RATIO = 1.1;
const ODD_SIZE_RATIO = 1.25;
/** A box next to a card that is this much like it may be a missed card. */
const MISSED_LIKENESS = 0.25;
/** Content this near to most cards, at the same place for each, may be a part of them. */
const NEAR_PX = 80;
const SAME_PLACE_PX = 16;
const MOST_CARDS_SHARE = 2 / 3;

export interface CardDoubts {
  /** Content between or next to the cards that is in none of them. */
  leftOut: Box[];
  /** Cards whose size or content is like that of no other. */
  oddCards: Box[];
  /** Other cards, which could as well be the main ones. */
  rivals: Box[];
  /** With no frame and no picture, the cards may be paragraphs or parts of a form. */
  isOnlyText: boolean;
  coversLittle: boolean;
}

export interface CardSearch extends PageMarks {
  candidates: readonly Candidate[];
  /** The best first. */
  sets: readonly CardSet[];
}

function findBetween(cards: readonly Box[], pieces: readonly Box[]): Box[] {
  const around = boxAround(cards);
  const isWholeInCard = (piece: Box) =>
    cards.some((card) => isMostlyIn(piece, card) && !cutsThrough(card, [piece]));
  return pieces.filter((piece) => collide(piece, around) && !isWholeInCard(piece));
}

/** For example the logos beside the rows of a list, or the pictures above one row of texts. */
function findLooseParts(cards: readonly Box[], pieces: readonly Box[]): Box[] {
  const free = pieces.filter((piece) => !cards.some((card) => isMostlyIn(piece, card)));
  const near = cards.flatMap((card) =>
    free
      .filter((piece) => gapBetween(piece, card) <= NEAR_PX)
      .map((piece) => ({
        piece,
        card,
        x: (piece.left + piece.right) / 2 - card.left,
        y: (piece.top + piece.bottom) / 2 - card.top,
      })),
  );
  const repeated = near.filter(({ x, y }) => {
    const same = near.filter((other) => Math.hypot(other.x - x, other.y - y) <= SAME_PLACE_PX);
    return new Set(same.map(({ card }) => card)).size > MOST_CARDS_SHARE * cards.length;
  });
  return repeated.map(({ piece }) => piece);
}

function findMissedCards(cards: readonly Box[], { candidates, sets }: CardSearch): Box[] {
  const isSameSize = (a: Box, b: Box) =>
    [boxWidth, boxHeight].every((sideOf) => ratioBetween(sideOf(a), sideOf(b)) <= SAME_SIZE_RATIO);
  const looksLikeCard = (box: Candidate) =>
    sets[0]!.cards.some(
      (card) => isSameSize(box, card) || cardLikeness(box, card) >= MISSED_LIKENESS,
    );
  return candidates
    .filter((box) => cards.some((card) => areNeighbours(box, card)))
    .filter((box) => !cards.some((card) => collide(box, card)) && looksLikeCard(box));
}

function findOddSizes(cards: readonly Box[]): Box[] {
  return [boxWidth, boxHeight].flatMap((sideOf) => {
    const usualPx = median(cards.map(sideOf));
    const ratioTo = (card: Box) => ratioBetween(sideOf(card), usualPx);
    const usual = cards.filter((card) => ratioTo(card) <= SAME_SIZE_RATIO);
    if (usual.length < MOST_CARDS_SHARE * cards.length) return [];
    return cards.filter((card) => ratioTo(card) > ODD_SIZE_RATIO);
  });
}

/** Frames of one width can also hold a form, an advert or two cards. */
function findOddContent(cards: readonly Box[], found: readonly Candidate[]): Box[] {
  const odd = found.filter((card) =>
    found.every((other) => other === card || contentLikeness(card, other) < MISSED_LIKENESS),
  );
  return cards.filter((card) => odd.some((each) => isMostlyIn(each, card)));
}

function findRivals(cards: readonly Box[], { sets }: CardSearch): Box[] {
  const isElsewhere = (box: Box) => !cards.some((card) => collide(box, card));
  const strong = sets.filter(({ score }) => score >= RIVAL_SHARE * sets[0]!.score);
  return strong.find((set) => set.cards.every(isElsewhere))?.cards ?? [];
}

/** `cards` are the final boxes of the search's best set. */
export function findDoubts(cards: readonly Box[], search: CardSearch): CardDoubts {
  const found = search.sets[0]!.cards;
  return {
    leftOut: [
      ...findBetween(cards, search.pieces),
      ...findLooseParts(cards, search.pieces),
      ...findMissedCards(cards, search),
    ],
    oddCards: [...new Set([...findOddSizes(cards), ...findOddContent(cards, found)])],
    rivals: findRivals(cards, search),
    isOnlyText: found.filter(isOnlyText).length > found.length / 2,
    coversLittle: sum(cards.map(boxArea)) < MIN_PAGE_SHARE * boxArea(search.page),
  };
}
