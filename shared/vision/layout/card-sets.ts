// Groups the boxes that may be cards into sets of like ones, and ranks the sets.
import {
  boxArea,
  boxHeight,
  boxWidth,
  gapAcross,
  isMostlyIn,
  type Box,
} from '../../common/math/boxes.ts';
import { mean, ratioBetween } from '../../common/math/statistics.ts';
import { isOnlyText, type Candidate } from './card-candidates.ts';
import { cardLikeness, contentLikeness } from './card-likeness.ts';
import { gapBetween, gapDown } from './card-marks.ts';

const MIN_CARDS = 3;
export const MIN_LIKENESS = 0.5;
/** Neighbours share a border, so they may overlap this much. */
const TOUCH_PX = 6;
const MAX_GAP_PX = 130;
/** The space between low rows can be higher than the rows are. */
const MAX_GAP_HEIGHTS = 2;
const MAX_ADVERT_PX = 600;
const SAME_WIDTH_RATIO = 1.15;
const IN_LINE_PX = 12;
/** Under 1, so that cards count for more than the rows that they form. */
const AREA_POWER = 0.8;
/** A set is made of the cards of another if that has at least this share of its score. */
const MIN_FINER_SHARE = 0.6;

export interface CardSet {
  cards: Candidate[];
  /** Grows with the area that the cards cover, and with their likeness. */
  score: number;
}

export function collide(a: Box, b: Box): boolean {
  return gapBetween(a, b) < -TOUCH_PX;
}

export function shareColumn(a: Box, b: Box): boolean {
  const [leftPx, rightPx] = [a.left - b.left, a.right - b.right];
  return Math.min(Math.abs(leftPx), Math.abs(leftPx + rightPx) / 2) <= IN_LINE_PX;
}

export function shareRow(a: Box, b: Box): boolean {
  return Math.min(Math.abs(a.top - b.top), Math.abs(a.bottom - b.bottom)) <= IN_LINE_PX;
}

export function areNeighbours(a: Box, b: Box): boolean {
  if (a === b) return false;
  const lowerPx = Math.min(boxHeight(a), boxHeight(b));
  if (shareColumn(a, b)) return gapDown(a, b) <= Math.min(MAX_GAP_PX, MAX_GAP_HEIGHTS * lowerPx);
  return shareRow(a, b) && gapAcross(a, b) <= Math.min(boxWidth(a), boxWidth(b));
}

/** An advert can part a card from the others of its column. Further away, a frame is not enough. */
function continuesColumn(card: Candidate, other: Candidate): boolean {
  if (!shareColumn(card, other)) return false;
  if (ratioBetween(boxWidth(card), boxWidth(other)) > SAME_WIDTH_RATIO) return false;
  return gapDown(card, other) <= MAX_ADVERT_PX || contentLikeness(card, other) >= MIN_LIKENESS;
}

/** The figures of an article are alike too, but each stands alone. */
function setAround(model: Candidate, candidates: readonly Candidate[]): CardSet | undefined {
  const likenesses = new Map<Candidate, number>();
  for (const other of candidates) {
    const likeness = cardLikeness(model, other);
    if (likeness >= MIN_LIKENESS) likenesses.set(other, likeness);
  }
  const apart = [model];
  for (const [card] of [...likenesses].sort(([, a], [, b]) => b - a))
    if (!apart.some((other) => collide(card, other))) apart.push(card);
  const together = apart.filter((card) => apart.some((other) => areNeighbours(card, other)));
  const cards = apart.filter((card) => together.some((other) => continuesColumn(card, other)));
  if (cards.length < MIN_CARDS || !cards.includes(model)) return undefined;
  // Two paragraphs of an article are often alike by chance. A list has three in a row.
  const isInMiddle = (card: Box) => cards.filter((other) => areNeighbours(card, other)).length > 1;
  if (cards.some(isOnlyText) && !cards.some(isInMiddle)) return undefined;
  // A box that takes in a piece of a side bar is larger, and must lose more by being less alike.
  const scoreOf = (card: Candidate) => boxArea(card) ** AREA_POWER * likenesses.get(card)! ** 2;
  const scores = together.filter((card) => card !== model).map(scoreOf);
  return { cards, score: mean(scores) * together.length };
}

/** The rows of a grid repeat as well as its cards do. */
function isMadeOf(set: CardSet, finer: CardSet): boolean {
  if (finer.score < MIN_FINER_SHARE * set.score) return false;
  const divided = set.cards.filter(
    (card) => finer.cards.filter((part) => isMostlyIn(part, card)).length > 1,
  );
  return divided.length > set.cards.length / 2;
}

/** The best first. */
export function findCardSets(candidates: readonly Candidate[]): CardSet[] {
  // Of boxes that are equally alike, the largest is the whole card.
  const bySize = candidates.toSorted((a, b) => boxArea(b) - boxArea(a));
  const sets = bySize.flatMap((model) => setAround(model, bySize) ?? []);
  return sets
    .filter((set) => !sets.some((finer) => isMadeOf(set, finer)))
    .sort((a, b) => b.score - a.score);
}
