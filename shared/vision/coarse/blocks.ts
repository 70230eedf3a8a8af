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

const MIN_CHANGE = 5;
const MIN_CHANGED_CELLS = 3;

/** 1 for each block in which two frames differ by more than noise. Undefined if none does. */
export function changedBlocks(
  grid: BlockGrid,
  before: Uint8Array,
  after: Uint8Array,
): Uint8Array | undefined {
  // A block is one 32-bit word wide, and most words of a screen recording do not change at all.
  const beforeWords = new Uint32Array(before.buffer, before.byteOffset, before.length / 4);
  const afterWords = new Uint32Array(after.buffer, after.byteOffset, after.length / 4);
  let changed: Uint8Array | undefined;
  for (let block = 0; block < grid.count; block++) {
    let word = grid.firstCellOf(block) / 4;
    let cells = 0;
    for (let row = 0; row < BLOCK_ROWS && cells < MIN_CHANGED_CELLS; row++, word += BLOCKS_ACROSS) {
      if (beforeWords[word] === afterWords[word]) continue;
      for (let at = word * 4; at < word * 4 + 4; at++) {
        if (Math.abs(after[at]! - before[at]!) >= MIN_CHANGE) cells++;
      }
    }
    if (cells >= MIN_CHANGED_CELLS) (changed ??= new Uint8Array(grid.count))[block] = 1;
  }
  return changed;
}
