import { boxAround, type Box } from '../../common/math/boxes.ts';
import { groupCells, type Grid } from '../../common/math/cell-groups.ts';
import type { PixelRect } from '../../common/math/geometry.ts';
import { clamp } from '../../common/math/statistics.ts';
import { CELL, CHECK_CELL_PX } from '../../screen-map/scroll/page-check.ts';

/** A box of cells, grown on each side and cut to the grid. */
export function grown(box: Box, across: number, down: number, grid: Grid): Box {
  return {
    left: Math.max(0, box.left - across),
    top: Math.max(0, box.top - down),
    right: Math.min(grid.columns, box.right + across),
    bottom: Math.min(grid.rows, box.bottom + down),
  };
}

export function boxOfCell(cell: number, { columns }: Grid): Box {
  const left = cell % columns;
  const top = (cell - left) / columns;
  return { left, top, right: left + 1, bottom: top + 1 };
}

export function boxOfCells(cells: readonly number[], grid: Grid): Box {
  return boxAround(cells.map((cell) => boxOfCell(cell, grid)));
}

/** The cells that a box of the screen touches. */
export function cellsUnder(box: Box, grid: Grid & { area: PixelRect }): Box {
  const columnAt = (x: number) => clamp((x - grid.area[0]) / CHECK_CELL_PX, 0, grid.columns);
  const rowAt = (y: number) => clamp((y - grid.area[1]) / CHECK_CELL_PX, 0, grid.rows);
  return {
    left: Math.floor(columnAt(box.left)),
    top: Math.floor(rowAt(box.top)),
    right: Math.ceil(columnAt(box.right)),
    bottom: Math.ceil(rowAt(box.bottom)),
  };
}

export function forEachCell(box: Box, { columns }: Grid, visit: (cell: number) => void): void {
  for (let row = box.top; row < box.bottom; row++) {
    for (let column = box.left; column < box.right; column++) visit(row * columns + column);
  }
}

/** Takes boxes of the screen out of the comparison. */
export function blankBoxes(
  cells: Uint8Array,
  boxes: readonly Box[],
  grid: Grid & { area: PixelRect },
): void {
  for (const box of boxes)
    forEachCell(cellsUnder(box, grid), grid, (cell) => (cells[cell] = CELL.blank));
}

/** Returns a function that counts, in any box, the cells that have this value. */
export function counterOf(cells: Uint8Array, value: number, { columns, rows }: Grid) {
  const stride = columns + 1;
  const sums = new Int32Array(stride * (rows + 1));
  for (let row = 0; row < rows; row++) {
    let inRow = 0;
    for (let column = 0; column < columns; column++) {
      if (cells[row * columns + column] === value) inRow++;
      sums[(row + 1) * stride + column + 1] = sums[row * stride + column + 1]! + inRow;
    }
  }
  return ({ left, top, right, bottom }: Box) =>
    sums[bottom * stride + right]! -
    sums[bottom * stride + left]! -
    sums[top * stride + right]! +
    sums[top * stride + left]!;
}

/** The groups of cells with this value. A gap of one cell, as between lines of text, joins them. */
export function patchesOf(cells: Uint8Array, value: number, grid: Grid): number[][] {
  return groupCells(cells, value, grid, 2);
}
