import type { Grid } from '../../common/math/cell-groups.ts';
import { CELL } from '../../screen-map/scroll/page-check.ts';
import { boxOfCell, counterOf, grown, patchesOf } from './grid.ts';
import { ENOUGH_DETAIL_CELLS, MIN_PATCH_CELLS, WINDOW_REACHES } from './settings.ts';

/** Judges each cell by the cells in a window round it, which grows until it has detail. */
export function judgeCells(compared: Uint8Array, grid: Grid): Uint8Array {
  const alone = compared.map((value) => (value === CELL.unique ? CELL.verified : value));
  const countMatching = counterOf(alone, CELL.verified, grid);
  const countDiffering = counterOf(alone, CELL.differs, grid);
  function isAmongDiffering(cell: number): boolean {
    let [matching, differing] = [0, 0];
    for (const reach of WINDOW_REACHES) {
      const window = grown(boxOfCell(cell, grid), reach, reach, grid);
      [matching, differing] = [countMatching(window), countDiffering(window)];
      if (matching + differing >= ENOUGH_DETAIL_CELLS) break;
    }
    return differing >= matching;
  }
  function withoutFault(cell: number): number {
    const near = grown(boxOfCell(cell, grid), 2, 2, grid);
    return countMatching(near) > 0 ? CELL.verified : CELL.blank;
  }

  const cells = alone.slice();
  for (let cell = 0; cell < cells.length; cell++) {
    if (alone[cell] === CELL.blank || (alone[cell] === CELL.differs && !isAmongDiffering(cell)))
      cells[cell] = withoutFault(cell);
  }
  for (const patch of patchesOf(cells, CELL.differs, grid)) {
    if (patch.length < MIN_PATCH_CELLS) for (const cell of patch) cells[cell] = withoutFault(cell);
  }
  return cells;
}
