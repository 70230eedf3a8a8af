import { groupCells } from '../../common/math/cell-groups.ts';
import type { PixelRect } from '../../common/math/geometry.ts';
import { extentOf, quantile } from '../../common/math/statistics.ts';

/** The cells that two aligned pictures share, scaled to the same brightness. */
export interface CellPair {
  columns: number;
  rows: number;
  first: Float32Array;
  second: Float32Array;
}

/** A cluster of differing cells. */
export interface Patch {
  /** In cells. */
  bounds: PixelRect;
  cellCount: number;
}

/** In grey levels: compression noise in a plain area. */
const NOISE = 8;
/**
 * A share of the whole picture's contrast. Allows for the page showing through a translucent bar.
 */
const TRANSLUCENCY_SHARE = 0.06;
/** A share of the contrast around a cell. Allows for the blur of a scaled video. */
const BLUR_SHARE = 0.2;
/** In cells. Wide enough to join the words of a line into one patch. */
const PATCH_GAP = 3;

function forEachNear(
  { columns, rows }: CellPair,
  cell: number,
  reach: number,
  visit: (near: number) => void,
): void {
  const column = cell % columns;
  const row = (cell - column) / columns;
  for (let y = Math.max(0, row - reach); y <= Math.min(rows - 1, row + reach); y++) {
    for (let x = Math.max(0, column - reach); x <= Math.min(columns - 1, column + reach); x++)
      visit(y * columns + x);
  }
}

function contrastAround(pair: CellPair, values: Float32Array, cell: number): number {
  let least = Infinity;
  let greatest = -Infinity;
  forEachNear(pair, cell, 1, (near) => {
    least = Math.min(least, values[near]!);
    greatest = Math.max(greatest, values[near]!);
  });
  return greatest - least;
}

function patchOf({ columns }: CellPair, cells: number[]): Patch {
  const [left, right] = extentOf(cells.map((cell) => cell % columns));
  const [top, bottom] = extentOf(cells.map((cell) => Math.floor(cell / columns)));
  return { bounds: [left, top, right, bottom], cellCount: cells.length };
}

/**
 * The patches that differ by more than video noise, and the number of matching cells with detail.
 */
export function findDifferences(pair: CellPair): { patches: Patch[]; sharedDetail: number } {
  const { first, second } = pair;
  const floor = NOISE + TRANSLUCENCY_SHARE * (quantile(first, 0.99) - quantile(first, 0.01));
  const differing = new Uint8Array(first.length);
  let sharedDetail = 0;
  for (let cell = 0; cell < first.length; cell++) {
    const contrast = Math.min(
      contrastAround(pair, first, cell),
      contrastAround(pair, second, cell),
    );
    if (Math.abs(first[cell]! - second[cell]!) > floor + BLUR_SHARE * contrast) differing[cell] = 1;
    else if (contrast > floor) sharedDetail++;
  }
  const patches = groupCells(differing, 1, pair, PATCH_GAP).map((cells) => patchOf(pair, cells));
  return { patches, sharedDetail };
}
