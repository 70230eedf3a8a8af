// Detects black bars (letterboxing) and the borders between monitors in still frames.

import { rectHeight, rectWidth, type PixelRect } from '../../common/math/geometry.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { GreyImage } from '../pixels/strips.ts';

const { faintGrey } = TUNING.greys;
const {
  lightestBar,
  pixelNoise,
  maxBrightShare,
  samplesPerLine,
  thickBarPx,
  roundingPx,
  clearBorderShare,
} = TUNING.screen;

/** 0 for x and 1 for y. A rectangle runs from `rect[axis]` to `rect[axis + 2]` along it. */
export type AxisIndex = 0 | 1;

/** Where to sample the column (axis 0) or row (axis 1) at `position`, within a rectangle. */
function cellsOf(
  { width }: GreyImage,
  rect: PixelRect,
  axis: AxisIndex,
  position: number,
): number[] {
  const length = axis === 0 ? rectHeight(rect) : rectWidth(rect);
  const count = Math.min(length, samplesPerLine);
  return Array.from({ length: count }, (_, index) => {
    const along = Math.floor(((index + 0.5) * length) / count);
    return axis === 0 ? (rect[1] + along) * width + position : position * width + rect[0] + along;
  });
}

/**
 * A line's mean grey and its share of pixels above a level, each as the maximum over the stills.
 */
function measureLine(stills: GreyImage[], cells: number[], brightAbove: number) {
  let [mean, brightShare] = [0, 0];
  for (const { pixels } of stills) {
    let [total, bright] = [0, 0];
    for (const cell of cells) {
      total += pixels[cell]!;
      if (pixels[cell]! > brightAbove) bright++;
    }
    mean = Math.max(mean, total / cells.length);
    brightShare = Math.max(brightShare, bright / cells.length);
  }
  return { mean, brightShare };
}

/** How many lines from one side have the same near-black grey in every still. */
function barDepth(
  stills: GreyImage[],
  rect: PixelRect,
  axis: AxisIndex,
  direction: 1 | -1,
  lightest: number,
): number {
  const length = rect[axis + 2]! - rect[axis] + 1;
  const edge = direction === 1 ? rect[axis] : rect[axis + 2]!;
  const lineAt = (depth: number, shade: number) =>
    measureLine(
      stills,
      cellsOf(stills[0]!, rect, axis, edge + depth * direction),
      shade + pixelNoise,
    );
  const shade = lineAt(0, 0).mean;
  if (shade > lightest) return 0;
  const isBar = (depth: number) => {
    const { mean, brightShare } = lineAt(depth, shade);
    return Math.abs(mean - shade) <= faintGrey && brightShare <= maxBrightShare;
  };
  let depth = 0;
  const stride = thickBarPx / 2;
  while (depth + stride < length && isBar(depth + stride)) depth += stride;
  while (depth < length && isBar(depth)) depth++;
  if (depth === 0 || depth >= length - 1) return depth;
  // Scaling blends the picture's first line with the bar's last line.
  const lift = lineAt(depth, shade).mean - shade;
  const isSmear = lift > 0 && lift < (lineAt(depth + 1, shade).mean - shade) * 0.4;
  return isSmear ? depth + 1 : depth;
}

/** A rectangle without its black bars along one axis. Undefined if it is all black. */
export function trimAlong(
  stills: GreyImage[],
  rect: PixelRect,
  axis: AxisIndex,
  lightest = lightestBar,
): PixelRect | undefined {
  const [before, after] = [
    barDepth(stills, rect, axis, 1, lightest),
    barDepth(stills, rect, axis, -1, lightest),
  ];
  if (before + after < 2 * roundingPx) return rect;
  const trimmed: PixelRect = [...rect];
  trimmed[axis] += before;
  trimmed[axis + 2]! -= after;
  return trimmed[axis] < trimmed[axis + 2]! ? trimmed : undefined;
}

export function trimBars(
  stills: GreyImage[],
  rect: PixelRect,
  lightest = lightestBar,
): PixelRect | undefined {
  const rows = trimAlong(stills, rect, 1, lightest);
  return rows && trimAlong(stills, rows, 0, lightest);
}

/**
 * The share of the line at `position` that differs from the line before it in most stills. Content
 * moves between stills, but the border of a screen does not.
 */
export function seamShare(
  stills: GreyImage[],
  rect: PixelRect,
  axis: AxisIndex,
  position: number,
): number {
  const cells = cellsOf(stills[0]!, rect, axis, position);
  const back = axis === 0 ? 1 : stills[0]!.width;
  const lasting = cells.filter((cell) => {
    let steps = 0;
    for (const { pixels } of stills) {
      if (Math.abs(pixels[cell]! - pixels[cell - back]!) >= faintGrey) steps++;
    }
    return steps >= stills.length * 0.6;
  });
  return lasting.length / cells.length;
}

/**
 * How much of a rectangle's least visible side is visible, from 0 to 1. The video's edges count as
 * 1.
 */
export function outlineShare(stills: GreyImage[], rect: PixelRect): number {
  const { width, height } = stills[0]!;
  const shares = ([0, 1] as const).flatMap((axis) =>
    [rect[axis], rect[axis + 2]! + 1]
      .filter((position) => position > 0 && position < (axis === 0 ? width : height))
      .map((position) => seamShare(stills, rect, axis, position)),
  );
  return Math.min(1, ...shares);
}

export function hasClearTop(stills: GreyImage[], rect: PixelRect): boolean {
  return rect[1] === 0 || seamShare(stills, rect, 1, rect[1]) >= clearBorderShare;
}
