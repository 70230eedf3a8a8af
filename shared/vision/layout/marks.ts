// Finds what stands on the backgrounds of a page image: letters, icons and pictures.
import {
  boxArea,
  boxAround,
  boxHeight,
  boxWidth,
  isMostlyIn,
  overlap,
  type Box,
} from '../../common/math/boxes.ts';
import { groupAlongRows, Groups } from '../../common/math/groups.ts';
import type { Borders } from './borders.ts';
import { SURFACE_CELL_PX, type Surfaces } from './surfaces.ts';

/** Pale grey text reaches this contrast. The ringing of compression around black text does not. */
const INK_LEVELS = 44;
const [INK, PICTURE] = [1, 2];
const BESIDE_BORDER_PX = 2;
const MAX_LETTER_PX = 100;
/** A mark this much longer than it is thick is a line, and no content. */
const MIN_LINE_RATIO = 12;
/** An outline fills less of its box than any letter does. */
const MAX_OUTLINE_SHARE = 0.14;
const MIN_OUTLINE_PX = 18;

interface Mark extends Box {
  inkPx: number;
  isPicture: boolean;
}

/** Where two backgrounds meet, the values between them are no ink. */
function findInk({ grey, colours, background, isPicture }: Surfaces): Uint8Array {
  const { width, height, pixels } = grey;
  const ink = new Uint8Array(pixels.length);
  const columns = colours.width;
  for (let cell = 0; cell < background.length; cell++) {
    const left = (cell % columns) * SURFACE_CELL_PX;
    const top = Math.floor(cell / columns) * SURFACE_CELL_PX;
    const own = background[cell]!;
    const before = left > 0 ? background[cell - 1]! : own;
    const after = left + SURFACE_CELL_PX < width ? background[cell + 1]! : own;
    const above = top > 0 ? background[cell - columns]! : own;
    const below = top + SURFACE_CELL_PX < height ? background[cell + columns]! : own;
    const low = Math.min(own, before, after, above, below) - INK_LEVELS;
    const high = Math.max(own, before, after, above, below) + INK_LEVELS;
    const right = Math.min(width, left + SURFACE_CELL_PX);
    for (let y = top; y < top + SURFACE_CELL_PX && y < height; y++) {
      for (let at = y * width + left; at < y * width + right; at++) {
        if (isPicture[cell]) ink[at] = PICTURE;
        else if (pixels[at]! <= low || pixels[at]! >= high) ink[at] = INK;
      }
    }
  }
  return ink;
}

/** A dark border would join all that touches it. */
function eraseBorders(ink: Uint8Array, width: number, borders: Borders): void {
  for (const axis of ['x', 'y'] as const) {
    for (const { at, from, to } of borders[axis]) {
      for (let across = at - BESIDE_BORDER_PX; across < at + BESIDE_BORDER_PX; across++) {
        for (let along = from; along < to; along++) {
          const index = axis === 'x' ? along * width + across : across * width + along;
          if (ink[index] === INK) ink[index] = 0;
        }
      }
    }
  }
}

/** Connected-component labelling by runs, with 8-connectivity. */
function findComponents(ink: Uint8Array, width: number): Mark[] {
  const runs: Mark[] = [];
  const groups = new Groups();
  let above = 0;
  for (let y = 0, row = 0; row < ink.length; y++, row += width) {
    const rowStart = runs.length;
    for (let x = 0; x < width; x++) {
      if (ink[row + x] === 0) continue;
      const left = x;
      let kinds = 0;
      while (x < width && ink[row + x] !== 0) kinds |= ink[row + x++]!;
      while (above < rowStart && runs[above]!.right < left) above++;
      for (let other = above; other < rowStart && runs[other]!.left <= x; other++)
        groups.join(other, runs.length);
      const isPicture = kinds >= PICTURE;
      runs.push({ left, top: y, right: x, bottom: y + 1, inkPx: x - left, isPicture });
    }
    above = rowStart;
  }
  return groups.of(runs).map((own) => {
    const { left, top, right, bottom } = boxAround(own);
    const inkPx = own.reduce((total, run) => total + run.inkPx, 0);
    return { left, top, right, bottom, inkPx, isPicture: own.some((run) => run.isPicture) };
  });
}

function isContent(mark: Mark): boolean {
  if (mark.isPicture) return true;
  const sides = [boxWidth(mark), boxHeight(mark)];
  const [short, long] = [Math.min(...sides), Math.max(...sides)];
  if (long >= 2 * MIN_OUTLINE_PX && long >= short * MIN_LINE_RATIO && short < 6) return false;
  return short < MIN_OUTLINE_PX || mark.inkPx > boxArea(mark) * MAX_OUTLINE_SHARE;
}

/** Joins boxes until none overlap. */
function joinOverlapping(boxes: readonly Box[]): Box[] {
  const joined = groupAlongRows(boxes, (a, b) => !!overlap(a, b)).map(boxAround);
  return joined.length < boxes.length ? joinOverlapping(joined) : joined;
}

/** A picture takes in the marks that lie on it. */
export function findMarks(surfaces: Surfaces, borders: Borders) {
  const { width } = surfaces.grey;
  const ink = findInk(surfaces);
  eraseBorders(ink, width, borders);
  const marks = findComponents(ink, width).filter(isContent);
  const isLarge = (mark: Mark) => mark.isPicture || boxHeight(mark) > MAX_LETTER_PX;
  const pictures = joinOverlapping(marks.filter(isLarge));
  const isOnPicture = (mark: Box) =>
    pictures.some(
      (each) => mark.top < each.bottom && mark.bottom > each.top && isMostlyIn(mark, each),
    );
  const letters: Box[] = marks.filter((mark) => !isLarge(mark) && !isOnPicture(mark));
  return { pictures, letters };
}
