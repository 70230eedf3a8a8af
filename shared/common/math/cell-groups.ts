export interface Grid {
  columns: number;
  rows: number;
}

/**
 * The connected components of the cells that have this value. Two cells are connected if they are
 * at most `reach` columns and rows apart. Cells are numbered row by row.
 */
export function groupCells(
  cells: Uint8Array,
  value: number,
  { columns, rows }: Grid,
  reach: number,
): number[][] {
  const isTaken = new Uint8Array(cells.length);
  function takeAround(cell: number, group: number[]): void {
    const [x, y] = [cell % columns, Math.floor(cell / columns)];
    const [left, right] = [Math.max(0, x - reach), Math.min(columns - 1, x + reach)];
    for (let row = Math.max(0, y - reach); row <= Math.min(rows - 1, y + reach); row++) {
      for (let near = row * columns + left; near <= row * columns + right; near++) {
        if (cells[near] !== value || isTaken[near]) continue;
        isTaken[near] = 1;
        group.push(near);
      }
    }
  }

  const groups: number[][] = [];
  for (let first = cells.indexOf(value); first >= 0; first = cells.indexOf(value, first + 1)) {
    if (isTaken[first]) continue;
    isTaken[first] = 1;
    const group = [first];
    for (const cell of group) takeAround(cell, group);
    groups.push(group);
  }
  return groups;
}
