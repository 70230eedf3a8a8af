import { COLUMNS } from '../pixels/strips.ts';

// Matches are scored block by block, so that a pop-up affects only the blocks that it covers.
export const BLOCK_COLUMNS = 4;
export const BLOCK_ROWS = 32;
export const BLOCKS_ACROSS = COLUMNS / BLOCK_COLUMNS;
/** The sum of squared edges under which a block is blank. */
export const BLANK_ENERGY = 500;

/** The rows of the screen that are compared with the page. */
export class BlockGrid {
  readonly top: number;
  readonly blocksDown: number;
  readonly count: number;

  constructor(firstRow: number, lastRow: number) {
    // The gradient uses the rows above and below, which must be inside the area too.
    const rows = lastRow - firstRow - 1;
    this.blocksDown = Math.max(1, Math.floor(rows / BLOCK_ROWS));
    this.top = firstRow + 1 + Math.max(0, Math.floor((rows - this.height) / 2));
    this.count = this.blocksDown * BLOCKS_ACROSS;
  }

  get height(): number {
    return this.blocksDown * BLOCK_ROWS;
  }

  firstRowOf(block: number): number {
    return this.top + Math.floor(block / BLOCKS_ACROSS) * BLOCK_ROWS;
  }

  firstCellOf(block: number): number {
    return this.firstRowOf(block) * COLUMNS + (block % BLOCKS_ACROSS) * BLOCK_COLUMNS;
  }
}
