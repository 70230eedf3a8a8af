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
  /** Added to a point of the candidate, this gives the same point of the likeness. */
  shift: Point;
  /** The mean difference in grey levels. 0 for the very same picture. */
  distance: number;
}

/** Of the larger picture. */
const MIN_SHARED_AREA = 0.6;
/** A bar is dimmed with the page when a dialog opens over both. */
const MAX_DIMMING = 4;
/** In levels of red or blue against green. It keeps a red banner from its green twin. */
const MAX_TINT_CHANGE = 24;
const POINTER_PX = 40;
const MAX_BUTTON_HEIGHT_PX = 80;
const MIN_SOLID_SHARE = 0.75;
const MIN_SHAPE_CORRELATION = 0.8;
/** A small video leaves patches of this size on bright text. Another word leaves larger ones. */
const MAX_SPECK_CELLS = 6;
/** Each picture has one pointer, with at most one button under it. */
const MAX_EXCUSED = 2;

function areaOf({ width, height }: Size): number {
  return width * height;
}

/** The likeness's cells that the candidate covers, without the rim. */
function sharedCells(
  likeness: OverlayTemplate,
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
  const x = along(likeness.width, candidate.width, shift.x);
  const y = along(likeness.height, candidate.height, shift.y);
  const neededArea = MIN_SHARED_AREA * Math.max(areaOf(likeness), areaOf(candidate));
  const isEnough = x.last >= x.first && y.last >= y.first && x.lengthPx * y.lengthPx >= neededArea;
  return isEnough ? [x.first, y.first, x.last, y.last] : undefined;
}

function pairCells(
  likeness: OverlayTemplate,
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
      first[at] = likeness.cells[row * likeness.columns + column]!;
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

function tintChange(likeness: OverlayTemplate, candidate: SearchImage, gain: number): number {
  const changeOf = (channel: number) =>
    likeness.meanRgb[channel]! - candidate.meanRgb[channel]! * gain;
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

/** A hovered button changes as a whole, or keeps its shapes. Other text does neither. */
function isRecoloured(pair: CellPair, { bounds, cellCount }: Patch): boolean {
  if (rectHeight(bounds) * CELL_PX > MAX_BUTTON_HEIGHT_PX) return false;
  const isSolid = cellCount >= MIN_SOLID_SHARE * rectWidth(bounds) * rectHeight(bounds);
  return isSolid || Math.abs(correlationWithin(pair, bounds)) >= MIN_SHAPE_CORRELATION;
}

function differsOnlyByPointer(pair: CellPair): boolean {
  const { patches, sharedDetail } = findDifferences(pair);
  const large = patches.filter(({ cellCount }) => cellCount > MAX_SPECK_CELLS);
  const others = large.filter((patch) => !isPointer(patch));
  return (
    large.length - others.length <= MAX_EXCUSED &&
    others.length <= MAX_EXCUSED &&
    others.every((patch) => isRecoloured(pair, patch)) &&
    // What is excused must not be all that there is to go by.
    sum(large.map(({ cellCount }) => cellCount)) <= sharedDetail
  );
}

/** Whether two pictures show one overlay, and how they lie on each other. */
export function match(
  likeness: OverlayTemplate,
  candidate: SearchImage,
): TemplateMatch | undefined {
  const mostShared =
    Math.min(likeness.width, candidate.width) * Math.min(likeness.height, candidate.height);
  if (mostShared < MIN_SHARED_AREA * Math.max(areaOf(likeness), areaOf(candidate)))
    return undefined;
  const shift = align(likeness, candidate);
  const cells = sharedCells(likeness, candidate, shift);
  if (!cells) return undefined;

  const seen = pairCells(likeness, candidate, shift, cells);
  const gain = gainOf(seen);
  if (Math.max(gain, 1 / gain) > MAX_DIMMING) return undefined;
  if (tintChange(likeness, candidate, gain) > MAX_TINT_CHANGE) return undefined;
  const pair = { ...seen, second: seen.second.map((value) => value * gain) };
  if (!differsOnlyByPointer(pair)) return undefined;
  const gaps = seen.first.map((value, at) => Math.abs(value - seen.second[at]!));
  return { shift, distance: sum(gaps) / gaps.length };
}
