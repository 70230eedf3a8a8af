import type { Size } from '../../common/math/geometry.ts';

/** A block is one cell of a narrow frame wide, and this many rows high. */
export const BLOCK_ROWS = 8;

/** A smaller difference between two greys may be noise from compression. */
export const MIN_CONTRAST = 10;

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
      if (Math.abs(after[at]! - before[at]!) < MIN_CONTRAST || into[firstBlock + x]) continue;
      into[firstBlock + x] = 1;
      count++;
    }
  }
  return count;
}

/** The groups of marked blocks that are at most `reach` blocks from each other. */
export function groupBlocks(marks: Uint8Array, { width, height }: Size, reach: number): number[][] {
  const open = marks.slice();
  const groups: number[][] = [];
  for (let first = open.indexOf(1); first >= 0; first = open.indexOf(1, first)) {
    const group = [first];
    open[first] = 0;
    for (const block of group) {
      const [x, y] = [block % width, Math.floor(block / width)];
      for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
        for (
          let column = Math.max(0, x - reach);
          column <= Math.min(width - 1, x + reach);
          column++
        ) {
          if (open[row * width + column]) group.push(row * width + column);
          open[row * width + column] = 0;
        }
      }
    }
    groups.push(group);
  }
  return groups;
}
