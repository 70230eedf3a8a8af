import {
  rectHeight,
  rectHolds,
  sizeOf,
  type PixelRect,
  type Size,
} from '../../common/math/geometry.ts';
import { maxBy } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { hasClearTop, trimAlong } from './borders.ts';
import { type ScreenCandidate } from './candidate.ts';
import { hasShapeOf, isFullSize } from './shapes.ts';

const { mostShare } = TUNING.shares;
const { samePlacePx } = TUNING.sizes;
const { lightestFill, thickBarPx, outlineMargin } = TUNING.screen;

export interface FoundScreen extends Pick<ScreenCandidate, 'picture' | 'beside'> {
  /** False if another position is about as likely. */
  isSure: boolean;
}

function rank({ isLikely, beside }: ScreenCandidate): number {
  if (isLikely) return 2;
  return beside === 'nothing' ? 1 : 0;
}

function isSeparate(a: PixelRect, b: PixelRect): boolean {
  return !rectHolds(a, (b[0] + b[2]) / 2, (b[1] + b[3]) / 2);
}

function startsElsewhere(a: PixelRect, b: PixelRect): boolean {
  return Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])) > samePlacePx;
}

/**
 * Black rows at the picture's top can be a bar or part of the screen. Matching a page cannot decide
 * this: one more row above the page looks the same as one pixel less of scrolling.
 */
function hasUncertainRows(
  stills: GreyImage[],
  picture: PixelRect,
  screen: Size | undefined,
): boolean {
  const fillsHeight = rectHeight(picture) === stills[0]!.height;
  if (screen && fillsHeight && hasShapeOf(sizeOf(picture), screen)) return false;
  const lit = trimAlong(stills, picture, 1, lightestFill) ?? picture;
  return lit[1] - picture[1] >= thickBarPx && (picture[1] > 0 || hasClearTop(stills, lit));
}

/** `evidence` has each candidate's test score. All are 0 if no candidate passed the test. */
export function chooseScreen(
  stills: GreyImage[],
  candidates: ScreenCandidate[],
  evidence: number[],
  screen: Size | undefined,
): FoundScreen {
  const best = Math.max(...evidence);
  const contenders = candidates.filter(({ beside }, index) =>
    best > 0 ? evidence[index]! >= best * mostShare : beside !== 'monitor',
  );
  const shareOf = (each: ScreenCandidate) => evidence[candidates.indexOf(each)]! / best || 0;
  const chosen = maxBy(
    contenders,
    (each) =>
      4 * rank(each) + Number(isFullSize(each.picture, screen)) + each.outline + shareOf(each),
  )!;
  const isRival = (other: ScreenCandidate) =>
    rank(other) === rank(chosen) &&
    startsElsewhere(other.picture, chosen.picture) &&
    (other.outline > chosen.outline - outlineMargin || isSeparate(other.picture, chosen.picture));
  const isStretched = screen !== undefined && !hasShapeOf(sizeOf(chosen.picture), screen);
  const mayBeMonitors = candidates.some(({ beside, isLikely }) => beside === 'monitor' && isLikely);
  const isAmbiguous = best > 0 ? contenders.some(isRival) : isStretched || mayBeMonitors;
  const { picture, beside } = chosen;
  return { picture, beside, isSure: !isAmbiguous && !hasUncertainRows(stills, picture, screen) };
}
