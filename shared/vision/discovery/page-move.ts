// Finds how far the page moved between two frames. A background may stay, or move more slowly.

import { clamp, maxBy } from '../../common/math/statistics.ts';
import { exactMove } from './exact-move.ts';
import {
  hasKnownBackground,
  isMostlyStill,
  isWideChange,
  MIN_LAYER,
  moveOfPage,
  type LastMove,
} from './layers.ts';
import { isSupported, scoreOf, type Move, type ViewPair } from './view-pair.ts';

/**
 * A short move leaves a large overlap, so little detail is enough. A jump needs more. Between their
 * lengths, the evidence needed rises evenly.
 */
const SHORT_MOVE = { screens: 0.4, pro: 3, share: 0.7 };
const JUMP = { screens: 0.8, pro: 25, share: 0.85 };
/** Over a picture that stays in place, many tiles of text match neither the move nor the picture. */
const OVER_BACKGROUND = { pro: 8, share: 0.2 };
const CLEAR_SHARE = 0.95;
const SMALL_CORRECTION_SCREENS = 0.1;

function isShort({ after }: ViewPair, { rows }: Move): boolean {
  return Math.abs(rows) <= after.image.height * SHORT_MOVE.screens;
}

function evidenceNeeded({ after }: ViewPair, { rows }: Move) {
  const screens = Math.abs(rows) / after.image.height;
  const part = clamp((screens - SHORT_MOVE.screens) / (JUMP.screens - SHORT_MOVE.screens), 0, 1);
  return {
    pro: SHORT_MOVE.pro + part * (JUMP.pro - SHORT_MOVE.pro),
    share: SHORT_MOVE.share + part * (JUMP.share - SHORT_MOVE.share),
  };
}

export function findPageMove(pair: ViewPair, lastMove: LastMove | undefined): Move | undefined {
  function search(atEnds: boolean): Move[] {
    const move = pair.findMove(atEnds);
    return move ? [moveOfPage(pair, move, lastMove)] : [];
  }
  const [move] = search(false);
  if (move && isShort(pair, move) && isSupported(move, SHORT_MOVE.pro, CLEAR_SHARE)) return move;
  // Similar lines can make a shorter move seem to match, so the longest moves are tried too.
  const best = maxBy([move ?? [], search(true)].flat(), scoreOf);
  if (!best) return undefined;
  const { pro, share } = evidenceNeeded(pair, best);
  if (isSupported(best, pro, share)) return best;
  // The next screen of a questionnaire also keeps its background, and may shift a few lines.
  const goesOn = lastMove !== undefined && lastMove.rows * best.rows > 0;
  const isScrolling = (goesOn && hasKnownBackground(pair, best, lastMove)) || isWideChange(pair);
  const isEnough = isSupported(best, Math.max(pro, OVER_BACKGROUND.pro), OVER_BACKGROUND.share);
  return isEnough && isScrolling && isMostlyStill(pair, best) ? best : undefined;
}

/**
 * The same in a poor video, whose finest detail changes from frame to frame. Blur also makes similar
 * content look the same, so the sharp views must still have enough tiles that match.
 */
export function findBlurredMove(pair: ViewPair, lastMove: LastMove | undefined): Move | undefined {
  const move = findPageMove(pair.blurred, lastMove);
  return move && pair.weigh(move.rows).pro >= evidenceNeeded(pair, move).pro ? move : undefined;
}

/**
 * The move from a nearby key view, when the sum of the moves since then does not match it. A small
 * move may have been missed, or a frame torn. Undefined unless the sum is clearly wrong.
 */
export function recoverMove(pair: ViewPair, summedRows: number): number | undefined {
  const summed = pair.weigh(Math.round(summedRows));
  const { height } = pair.after.image;
  if (Math.abs(summed.rows) > height * JUMP.screens || scoreOf(summed) >= 0) return undefined;
  const move = findPageMove(pair, undefined);
  if (!move || move.pro <= Math.max(MIN_LAYER, 2 * summed.pro)) return undefined;
  // With little overlap, repeated content can match better than the right place.
  const isSafe =
    (isShort(pair, summed) && isShort(pair, move)) ||
    Math.abs(move.rows - summed.rows) <= height * SMALL_CORRECTION_SCREENS;
  return isSafe ? (exactMove(pair, move.rows) ?? move.rows) : undefined;
}
