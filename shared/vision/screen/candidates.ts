import { sizeOf, wholeRect, type PixelRect, type Size } from '../../common/math/geometry.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { hasClearTop, outlineShare, trimBars } from './borders.ts';
import { isNear, type ScreenCandidate } from './candidate.ts';
import { monitorsAlong } from './monitors.ts';
import { fitInto } from './screen-layout.ts';
import { isFullSize, isOneScreen, isShaped, withBlackBottom } from './shapes.ts';

const { thickBarPx, clearBorderShare } = TUNING.screen;

/**
 * The screen that the non-black part of a video suggests. Undefined if its top edge is uncertain.
 */
function screenOfLit(
  stills: GreyImage[],
  lit: PixelRect,
  screen: Size | undefined,
): PixelRect | undefined {
  const isCertain = hasClearTop(stills, lit) || isShaped(lit, screen);
  return isCertain ? withBlackBottom(lit, wholeRect(stills[0]!), screen) : undefined;
}

/** Whether the stills are one screen from edge to edge. */
export function isPlainScreen(stills: GreyImage[], screen: Size | undefined): boolean {
  const whole = wholeRect(stills[0]!);
  const lit = trimBars(stills, whole);
  if (!lit || !isOneScreen(sizeOf(whole), screen)) return false;
  // A dark theme has thin black edges of its own.
  const edged: PixelRect = [0, 0, whole[2], lit[3]];
  if (!isNear(lit, edged, thickBarPx)) return false;
  return isNear(withBlackBottom(edged, whole, sizeOf(whole)) ?? edged, whole);
}

/**
 * A dark screen's edge looks like part of a bar. So each axis alone and the thinner bar are tried
 * too.
 */
function withinBars(
  stills: GreyImage[],
  lit: PixelRect,
  screen: Size | undefined,
): ScreenCandidate[] {
  const video = stills[0]!;
  const whole = wholeRect(video);
  const [barX, barY] = [Math.min(lit[0], whole[2] - lit[2]), Math.min(lit[1], whole[3] - lit[3])];
  const centred: PixelRect = [barX, barY, whole[2] - barX, whole[3] - barY];
  const containsLit = (rect: PixelRect) =>
    rect.every((edge, side) => (side < 2 ? edge - lit[side]! : lit[side]! - edge) <= 1);
  const looser = [lit, centred]
    .flatMap((rect): PixelRect[] => [
      rect,
      [0, rect[1], whole[2], rect[3]],
      [rect[0], 0, rect[2], whole[3]],
    ])
    .concat(screen ? [fitInto(video, screen)] : [])
    .filter((rect) => containsLit(rect) && isShaped(rect, screen) && !isNear(rect, whole));
  const own = screenOfLit(stills, lit, screen);
  const found = [
    ...(own ? [{ picture: own, isLikely: true }] : []),
    ...looser.map((picture) => ({ picture, isLikely: !own })),
  ];

  // Phones and some laptops have unusual aspect ratios.
  if (!screen && !own && Math.max(barX, barY) >= thickBarPx) {
    const shown: PixelRect = [barX, barY, centred[2], lit[3]];
    const isLikely = looser.length === 0 && outlineShare(stills, shown) >= clearBorderShare;
    found.push({ picture: centred, isLikely }, { picture: lit, isLikely: false });
  }
  return found
    .filter(({ picture }) => !isNear(picture, whole))
    .map((each) => ({ ...each, beside: 'bars', outline: outlineShare(stills, each.picture) }));
}

/** Of nearly equal candidates, keeps the one with an exact screen size or the clearest outline. */
function distinct(candidates: ScreenCandidate[], screen: Size | undefined): ScreenCandidate[] {
  const merit = ({ picture, isLikely, outline }: ScreenCandidate) =>
    4 * Number(isLikely) + 2 * Number(isFullSize(picture, screen)) + outline;
  const kept: ScreenCandidate[] = [];
  for (const candidate of candidates.toSorted((a, b) => merit(b) - merit(a))) {
    if (!kept.some(({ picture }) => isNear(picture, candidate.picture))) kept.push(candidate);
  }
  return kept;
}

/** The possible positions of the screen in these stills. The first is the whole frame. */
export function findCandidates(stills: GreyImage[], screen: Size | undefined): ScreenCandidate[] {
  const whole = wholeRect(stills[0]!);
  const wholeFrame: ScreenCandidate = {
    picture: whole,
    beside: 'nothing',
    isLikely: false,
    outline: 1,
  };
  const lit = trimBars(stills, whole);
  if (!lit || isPlainScreen(stills, screen)) return [wholeFrame];
  const known = [wholeFrame, ...distinct(withinBars(stills, lit, screen), screen)];
  const own = screenOfLit(stills, lit, screen);
  if (own && isOneScreen(sizeOf(own), screen)) return known;

  const monitors = ([0, 1] as const)
    .flatMap((axis) => monitorsAlong(stills, lit, axis, screen))
    .filter((monitor) => !known.some(({ picture }) => isNear(picture, monitor.picture)));
  return [...known, ...distinct(monitors, screen)];
}
