import {
  rectHeight,
  rectWidth,
  type Point,
  type PixelRect,
  type Size,
} from '../../common/math/geometry.ts';
import { median, sum } from '../../common/math/statistics.ts';
import { align } from './align.ts';
import { findDifferences, type CellPair, type Patch } from './differences.ts';
import { CELL_PX, rimPx, type SearchImage, type OverlayTemplate } from './template.ts';

export interface TemplateMatch {
  /** Added to a point of the candidate, this gives the same point of the template. */
  shift: Point;
  /** The mean difference in grey levels. 0 for identical pictures. */
  distance: number;
}

/** A share of the larger picture. */
const MIN_SHARED_AREA = 0.6;
/** A bar is dimmed with the page when a dialog opens over both. */
const MAX_DIMMING = 4;
/** In levels of red or blue relative to green. Separates banners that differ only in colour. */
const MAX_TINT_CHANGE = 24;
const POINTER_PX = 40;
const MAX_BUTTON_HEIGHT_PX = 80;
const MIN_SOLID_SHARE = 0.75;
const MIN_SHAPE_CORRELATION = 0.8;
/**
 * A low-resolution video gives patches of this size on bright text. A changed word gives larger.
 */
const MAX_NOISE_CELLS = 6;
/** Each picture has one pointer, with at most one button under it. */
const MAX_IGNORED_PATCHES = 2;

function areaOf({ width, height }: Size): number {
  return width * height;
}

/** The template's cells that the candidate covers, without the rim. */
function sharedCells(
  template: OverlayTemplate,
  candidate: SearchImage,
  shift: Point,
): PixelRect | undefined {
  const along = (length: number, otherLength: number, offset: number) => {
    const from = Math.max(0, offset);
    const to = Math.min(length, otherLength + offset);
    const rim = rimPx(to - from);
    const first = Math.ceil((from + rim) / CELL_PX);
    return { lengthPx: to - from, first, last: Math.floor((to - rim) / CELL_PX) - 1 };
  };
  const x = along(template.width, candidate.width, shift.x);
  const y = along(template.height, candidate.height, shift.y);
  const neededArea = MIN_SHARED_AREA * Math.max(areaOf(template), areaOf(candidate));
  const isEnough = x.last >= x.first && y.last >= y.first && x.lengthPx * y.lengthPx >= neededArea;
  return isEnough ? [x.first, y.first, x.last, y.last] : undefined;
}

function pairCells(
  template: OverlayTemplate,
  candidate: SearchImage,
  shift: Point,
  cells: PixelRect,
): CellPair {
  const [columns, rows] = [rectWidth(cells), rectHeight(cells)];
  const first = new Float32Array(columns * rows);
  const second = new Float32Array(columns * rows);
  let at = 0;
  for (let row = cells[1]; row <= cells[3]; row++) {
    for (let column = cells[0]; column <= cells[2]; column++, at++) {
      const pixel = (row * CELL_PX - shift.y) * candidate.width + column * CELL_PX - shift.x;
      first[at] = template.cells[row * template.columns + column]!;
      second[at] = candidate.means[pixel]!;
    }
  }
  return { columns, rows, first, second };
}

/** How many times brighter the first is. Near black, a ratio would be noise. */
function gainOf({ first, second }: CellPair): number {
  const ratios = first.map((value, at) => value / second[at]!);
  const usable = ratios.filter((_, at) => Math.min(first[at]!, second[at]!) >= 12);
  return usable.length > 0 ? median(usable) : 1;
}

function tintChange(template: OverlayTemplate, candidate: SearchImage, gain: number): number {
  const changeOf = (channel: number) =>
    template.meanRgb[channel]! - candidate.meanRgb[channel]! * gain;
  return Math.max(Math.abs(changeOf(0) - changeOf(1)), Math.abs(changeOf(2) - changeOf(1)));
}

function correlationWithin({ columns, first, second }: CellPair, bounds: PixelRect): number {
  const cells: number[] = [];
  for (let row = bounds[1]; row <= bounds[3]; row++) {
    for (let column = bounds[0]; column <= bounds[2]; column++) cells.push(row * columns + column);
  }
  const [a, b] = [first, second].map((values) => {
    const centre = sum(cells.map((cell) => values[cell]!)) / cells.length;
    return cells.map((cell) => values[cell]! - centre);
  }) as [number[], number[]];
  const dot = (u: number[], v: number[]) => sum(u.map((value, at) => value * v[at]!));
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

function isPointer({ bounds }: Patch): boolean {
  return Math.max(rectWidth(bounds), rectHeight(bounds)) * CELL_PX <= POINTER_PX;
}

/** A hovered button changes colour as a whole, or keeps its shapes. Changed text does neither. */
function isRecoloured(pair: CellPair, { bounds, cellCount }: Patch): boolean {
  if (rectHeight(bounds) * CELL_PX > MAX_BUTTON_HEIGHT_PX) return false;
  const isSolid = cellCount >= MIN_SOLID_SHARE * rectWidth(bounds) * rectHeight(bounds);
  return isSolid || Math.abs(correlationWithin(pair, bounds)) >= MIN_SHAPE_CORRELATION;
}

function differsOnlyByPointer(pair: CellPair): boolean {
  const { patches, sharedDetail } = findDifferences(pair);
  const large = patches.filter(({ cellCount }) => cellCount > MAX_NOISE_CELLS);
  const others = large.filter((patch) => !isPointer(patch));
  return (
    large.length - others.length <= MAX_IGNORED_PATCHES &&
    others.length <= MAX_IGNORED_PATCHES &&
    others.every((patch) => isRecoloured(pair, patch)) &&
    // The pictures must share at least as much detail as was ignored.
    sum(large.map(({ cellCount }) => cellCount)) <= sharedDetail
  );
}

/** Whether two pictures show the same overlay, and if so how they are aligned. */
export function match(
  template: OverlayTemplate,
  candidate: SearchImage,
): TemplateMatch | undefined {
  const mostShared =
    Math.min(template.width, candidate.width) * Math.min(template.height, candidate.height);
  if (mostShared < MIN_SHARED_AREA * Math.max(areaOf(template), areaOf(candidate)))
    return undefined;
  const shift = align(template, candidate);
  const cells = sharedCells(template, candidate, shift);
  if (!cells) return undefined;

  const seen = pairCells(template, candidate, shift, cells);
  const gain = gainOf(seen);
  if (Math.max(gain, 1 / gain) > MAX_DIMMING) return undefined;
  if (tintChange(template, candidate, gain) > MAX_TINT_CHANGE) return undefined;
  const pair = { ...seen, second: seen.second.map((value) => value * gain) };
  if (!differsOnlyByPointer(pair)) return undefined;
  const gaps = seen.first.map((value, at) => Math.abs(value - seen.second[at]!));
  return { shift, distance: sum(gaps) / gaps.length };
}
