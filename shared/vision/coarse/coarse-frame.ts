// Normalised cross-correlation of a frame's edges with a page image's, block by block.

import { blurDown, COLUMNS, findEdges, isPeak } from '../pixels/strips.ts';
import {
  BLANK_ENERGY,
  BLOCK_COLUMNS,
  BLOCK_ROWS,
  BLOCKS_ACROSS,
  type BlockGrid,
} from './blocks.ts';
import type { PageIndex } from './page-index.ts';

/** A frame prepared for matching with pages. A shift is a page row minus its screen row. */
export class CoarseFrame {
  readonly grid: BlockGrid;
  readonly strips: Uint8Array;
  readonly edges: Int8Array;
  readonly energy: Float32Array;
  private readonly blurred: Uint8Array;
  /** The cells that have an edge, ordered by block. Most cells have none. */
  private readonly cells: Int32Array;
  private readonly blockStarts: Int32Array;

  constructor(grid: BlockGrid, strips: Uint8Array, blurRows = 0) {
    this.blurred = blurDown(strips, blurRows);
    const edges = findEdges(this.blurred);
    const cells = new Int32Array(grid.height * COLUMNS);
    this.blockStarts = new Int32Array(grid.count + 1);
    this.energy = new Float32Array(grid.count);
    let count = 0;
    for (let block = 0; block < grid.count; block++) {
      let energy = 0;
      let rowStart = grid.firstCellOf(block);
      for (let row = 0; row < BLOCK_ROWS; row++, rowStart += COLUMNS) {
        for (let at = rowStart; at < rowStart + BLOCK_COLUMNS; at++) {
          const edge = edges[at] ?? 0;
          if (edge === 0) continue;
          cells[count++] = at;
          energy += edge * edge;
        }
      }
      this.energy[block] = energy;
      this.blockStarts[block + 1] = count;
    }
    this.grid = grid;
    this.strips = strips;
    this.edges = edges;
    this.cells = cells;
  }

  /** The cells with a peak, in the blocks that pass the test. */
  peaks(isWanted: (block: number) => boolean): number[] {
    const { blurred, edges, cells, blockStarts } = this;
    const peaks: number[] = [];
    for (let block = 0; block < this.grid.count; block++) {
      if (!isWanted(block)) continue;
      for (let index = blockStarts[block]!; index < blockStarts[block + 1]!; index++) {
        if (isPeak(blurred, edges, cells[index]!)) peaks.push(cells[index]!);
      }
    }
    return peaks;
  }

  /** Each block's correlation with the page. NaN where both are blank or the page has ended. */
  similarities(page: PageIndex, shift: number): Float32Array {
    const { grid, edges, cells, blockStarts } = this;
    const pageEdges = page.edges;
    const cellShift = shift * COLUMNS;
    const similarities = new Float32Array(grid.count).fill(NaN);
    for (let block = 0; block < grid.count; block++) {
      const pageRow = grid.firstRowOf(block) + shift;
      if (pageRow < 0 || pageRow + BLOCK_ROWS > page.height) continue;
      const own = this.energy[block]!;
      const other = page.energy(block % BLOCKS_ACROSS, pageRow, BLOCK_ROWS);
      if (own < BLANK_ENERGY && other < BLANK_ENERGY) continue;
      let product = 0;
      const end = blockStarts[block + 1]!;
      for (let index = blockStarts[block]!; index < end; index++) {
        const at = cells[index]!;
        product += edges[at]! * pageEdges[at + cellShift]!;
      }
      similarities[block] = product > 0 ? product / Math.sqrt(own * other) : 0;
    }
    return similarities;
  }
}
