import type { Size } from '../../common/math/geometry.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { CELL_PX } from '../matching/cells.ts';

const { changedGrey } = TUNING.greys;

/** A block is a square, one cell of a narrow frame wide. */
export const BLOCK_ROWS = CELL_PX;

export function blocksOf({ width, height }: Size): Size {
  return { width, height: Math.floor(height / BLOCK_ROWS) };
}

/** Marks the blocks in which two narrow frames differ, and counts them. */
export function markChangedBlocks(
  before: Uint8Array,
  after: Uint8Array,
  blocks: Size,
  into: Uint8Array,
): number {
  const { width, height } = blocks;
  let count = 0;
  into.fill(0);
  for (let y = 0; y < height * BLOCK_ROWS; y += 2) {
    const firstBlock = Math.floor(y / BLOCK_ROWS) * width;
    for (let x = 0, at = y * width; x < width; x++, at++) {
      if (Math.abs(after[at]! - before[at]!) < changedGrey || into[firstBlock + x]) continue;
      into[firstBlock + x] = 1;
      count++;
    }
  }
  return count;
}
