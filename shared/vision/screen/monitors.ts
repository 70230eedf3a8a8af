import { sizeOf, wholeRect, type PixelRect, type Size } from '../../common/math/geometry.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { outlineShare, seamShare, trimBars, type AxisIndex } from './borders.ts';
import type { ScreenCandidate } from './candidate.ts';
import { isFullSize, isShaped, USUAL_SCREENS, withBlackBottom } from './shapes.ts';

const { smallShare } = TUNING.shares;
const { lightestFill, clearBorderShare, triedSeams } = TUNING.screen;

/** Where two monitors could meet: after a screen's length, in the middle, or at a constant edge. */
function likelyCuts(
  stills: GreyImage[],
  lit: PixelRect,
  axis: AxisIndex,
  screen: Size | undefined,
) {
  const [first, end] = [lit[axis], lit[axis + 2]! + 1];
  const margin = Math.round((end - first) * smallShare);
  const inner = Array.from({ length: end - first - 2 * margin }, (_, at) => first + margin + at);
  const seams = inner
    .map((position) => ({ position, share: seamShare(stills, lit, axis, position) }))
    .sort((a, b) => b.share - a.share)
    .slice(0, triedSeams);
  const lengths = (screen ? [screen] : USUAL_SCREENS).map((each) =>
    axis === 0 ? each.width : each.height,
  );
  const cuts = new Set([
    Math.round((first + end) / 2),
    ...lengths.flatMap((length) => [first + length, end - length]),
    ...seams.map(({ position }) => position),
  ]);
  return [...cuts].filter((cut) => cut >= first + margin && cut <= end - margin);
}

/** The monitor within a part of the desktop. A smaller monitor has black fill around it. */
function monitorIn(stills: GreyImage[], part: PixelRect, screen?: Size) {
  const lit = trimBars(stills, part, lightestFill);
  if (!lit) return undefined;
  const extended = withBlackBottom(lit, part, screen);
  // If the screen's bottom is black, its lower border is not visible.
  if (extended) return { picture: extended, shown: lit[3] < part[3] ? lit : extended };
  return isShaped(part, screen) ? { picture: part, shown: part } : undefined;
}

function asCandidate(
  stills: GreyImage[],
  own: PixelRect,
  other: PixelRect,
  screen?: Size,
): ScreenCandidate[] {
  const monitor = monitorIn(stills, own, screen);
  if (!monitor) return [];
  const { picture, shown } = monitor;
  const neighbour = monitorIn(stills, other)?.picture;
  const outline = outlineShare(stills, shown);
  const isExact = isFullSize(picture, screen);
  const hasClearBorder = outline >= clearBorderShare;
  if (!hasClearBorder && !isExact && !neighbour) return [];
  const isExactPair = isExact && neighbour !== undefined && isFullSize(neighbour);
  const isLikely = isExactPair || (hasClearBorder && (isExact || neighbour !== undefined));
  return [{ picture, beside: 'monitor', isLikely, outline }];
}

/** Each of two monitors, or the middle one of three, side by side (axis 0) or stacked. */
export function monitorsAlong(
  stills: GreyImage[],
  lit: PixelRect,
  axis: AxisIndex,
  screen: Size | undefined,
): ScreenCandidate[] {
  const [, , right, bottom] = wholeRect(stills[0]!);
  const end = (axis === 0 ? right : bottom) + 1;
  const part = (from: number, to: number): PixelRect =>
    axis === 0 ? [from, 0, to - 1, bottom] : [0, from, right, to - 1];
  const ofTwo = likelyCuts(stills, lit, axis, screen).flatMap((cut) => [
    ...asCandidate(stills, part(0, cut), part(cut, end), screen),
    ...asCandidate(stills, part(cut, end), part(0, cut), screen),
  ]);
  // A page matches any band of a tall screen, such as a phone's. A match is therefore no evidence.
  if (axis === 1) return ofTwo.filter(({ isLikely }) => isLikely || screen !== undefined);
  const third = Math.round(sizeOf(lit).width / 3);
  const middle = part(lit[0] + third, lit[2] + 1 - third);
  return [...ofTwo, ...asCandidate(stills, middle, part(0, middle[0]), screen)];
}
