// Measures how alike two boxes of a page are, by where their lines and pictures stand.
import { boxHeight, boxWidth, moveBox, overlapShare, type Box } from '../../common/math/boxes.ts';
import { ratioBetween, sum } from '../../common/math/statistics.ts';
import type { Candidate } from './card-candidates.ts';
import { type Piece } from './card-marks.ts';

const SAME_TEXT_RATIO = 1.3;
const SAME_FRAME_WIDTH_RATIO = 1.06;
/** A box without a frame is only as wide as its content. */
const SAME_WIDTH_RATIO = 1.5;
const SAME_HEIGHT_RATIO = 1.6;
const SAME_PLACE_PX = 12;
const SAME_PICTURE_SHARE = 0.3;
/** The posts of a feed have any content and height. Their frames alone make them this alike. */
const FRAME_LIKENESS = 0.75;
/** Narrower pieces count for less. Many are bits of a pale picture. */
const FULL_WEIGHT_PX = 60;

export function isSameKind(a: Piece, b: Piece): boolean {
  if (a.isPicture || b.isPicture) return a.isPicture === b.isPicture;
  return ratioBetween(a.spreadPx, b.spreadPx) <= SAME_TEXT_RATIO;
}

/** A longer title pushes down what follows it, so a place also counts from the bottom. */
function isSamePlace(piece: Piece, card: Box, other: Piece, otherCard: Box): boolean {
  const [downPx, rightPx] = [otherCard.top - card.top, otherCard.left - card.left];
  if (piece.isPicture)
    return overlapShare(moveBox(piece, rightPx, downPx), other) >= SAME_PICTURE_SHARE;
  const fromTopPx = other.top - piece.top - downPx;
  const fromBottomPx = other.bottom - piece.bottom - (otherCard.bottom - card.bottom);
  if (Math.min(Math.abs(fromTopPx), Math.abs(fromBottomPx)) > SAME_PLACE_PX) return false;
  const fromLeftPx = other.left - piece.left - rightPx;
  const fromRightPx = other.right - piece.right - (otherCard.right - card.right);
  const fromCentrePx = (fromLeftPx + fromRightPx) / 2;
  return [fromLeftPx, fromRightPx, fromCentrePx].some((px) => Math.abs(px) <= SAME_PLACE_PX);
}

function weightOf(pieces: readonly Piece[]): number {
  return sum(pieces.map((piece) => Math.min(boxWidth(piece), FULL_WEIGHT_PX)));
}

/** The share of the pieces of both that have a partner in the other. Less if the sizes differ. */
export function contentLikeness(a: Candidate, b: Candidate): number {
  const widthRatio = ratioBetween(boxWidth(a), boxWidth(b));
  const heightRatio = ratioBetween(boxHeight(a), boxHeight(b));
  if (widthRatio > SAME_WIDTH_RATIO || heightRatio > SAME_HEIGHT_RATIO) return 0;
  const free = [...b.pieces];
  const paired: Piece[] = [];
  for (const piece of a.pieces) {
    const index = free.findIndex(
      (other) => isSameKind(piece, other) && isSamePlace(piece, a, other, b),
    );
    if (index >= 0) paired.push(piece, ...free.splice(index, 1));
  }
  const share = weightOf(paired) / (weightOf(a.pieces) + weightOf(b.pieces));
  return share / widthRatio / Math.sqrt(heightRatio);
}

/** From 0 to 1. */
export function cardLikeness(a: Candidate, b: Candidate): number {
  if (!a.hasFrame || !b.hasFrame) return contentLikeness(a, b);
  if (ratioBetween(boxWidth(a), boxWidth(b)) > SAME_FRAME_WIDTH_RATIO) return 0;
  return Math.max(FRAME_LIKENESS, contentLikeness(a, b));
}
