import { BLOCK_COLUMNS, BLOCK_ROWS } from '../coarse/blocks.ts';
import type { CoarseFrame } from '../coarse/coarse-frame.ts';
import { PageIndex } from '../coarse/page-index.ts';
import { COLUMNS } from '../pixels/strips.ts';

/** The strips of one page as far as it has been seen. Its first row may be negative. */
export class Mosaic {
  firstRow = 0;
  strips = new Uint8Array(0);
  /** For each frame that was placed, its shift. */
  readonly shifts = new Map<number, number>();
  private cachedIndex: PageIndex | undefined;

  get height(): number {
    return this.strips.length / COLUMNS;
  }

  get index(): PageIndex {
    return (this.cachedIndex ??= new PageIndex(this.strips.slice()));
  }

  /**
   * Adds new rows. In known rows, it updates only the blocks that moved, because they are not
   * fixed.
   */
  paint({ grid, strips }: CoarseFrame, shift: number, moved: Uint8Array): void {
    const rows = strips.subarray(grid.top * COLUMNS, (grid.top + grid.height) * COLUMNS);
    if (!this.extend(rows, grid.top + shift)) return;
    const cellShift = (shift - this.firstRow) * COLUMNS;
    moved.forEach((hasMoved, block) => {
      for (let row = 0; hasMoved && row < BLOCK_ROWS; row++) {
        const at = grid.firstCellOf(block) + row * COLUMNS;
        this.strips.set(strips.subarray(at, at + BLOCK_COLUMNS), at + cellShift);
      }
    });
  }

  /** Merges another mosaic of the same page, whose row 0 is this one's row `offset`. */
  absorb(other: Mosaic, offset: number): void {
    this.extend(other.strips, other.firstRow + offset);
    for (const [frame, shift] of other.shifts) this.shifts.set(frame, shift + offset);
  }

  /** Adds the rows that are not known yet, and returns whether there were any. */
  private extend(rows: Uint8Array, firstRow: number): boolean {
    if (this.height === 0) this.firstRow = firstRow;
    const top = Math.min(this.firstRow, firstRow);
    const end = Math.max(this.firstRow + this.height, firstRow + rows.length / COLUMNS);
    if (end - top === this.height) return false;
    const grown = new Uint8Array((end - top) * COLUMNS);
    grown.set(rows, (firstRow - top) * COLUMNS);
    grown.set(this.strips, (this.firstRow - top) * COLUMNS);
    this.strips = grown;
    this.firstRow = top;
    this.cachedIndex = undefined;
    return true;
  }
}
