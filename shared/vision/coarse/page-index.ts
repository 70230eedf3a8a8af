import { blurDown, COLUMNS, findEdges, isPeak, peakKind } from '../pixels/strips.ts';
import { BLOCK_COLUMNS, BLOCKS_ACROSS } from './blocks.ts';

/** A page prepared for finding frames in it. */
export class PageIndex {
  readonly strips: Uint8Array;
  readonly height: number;
  readonly edges: Int8Array;
  /** For each kind of peak, the rows that have one. */
  readonly peakRows: Int32Array[];
  /** Cumulative sums of squared edges down each column of blocks. */
  private readonly energySums: Float64Array;

  constructor(strips: Uint8Array, blurRows = 0) {
    const blurred = blurDown(strips, blurRows);
    const edges = findEdges(blurred);
    const peakRows = Array.from({ length: COLUMNS * 2 }, (): number[] => []);
    const sums = new Float64Array(strips.length / BLOCK_COLUMNS + BLOCKS_ACROSS);
    for (let group = 0; group * BLOCK_COLUMNS < edges.length; group++) {
      let energy = 0;
      for (let at = group * BLOCK_COLUMNS; at < (group + 1) * BLOCK_COLUMNS; at++) {
        if (edges[at] === 0) continue;
        energy += edges[at]! * edges[at]!;
        if (isPeak(blurred, edges, at)) peakRows[peakKind(edges, at)]!.push((at / COLUMNS) | 0);
      }
      sums[group + BLOCKS_ACROSS] = sums[group]! + energy;
    }
    this.strips = strips;
    this.height = strips.length / COLUMNS;
    this.edges = edges;
    this.peakRows = peakRows.map((rows) => Int32Array.from(rows));
    this.energySums = sums;
  }

  energy(blockColumn: number, firstRow: number, rows: number): number {
    const from = firstRow * BLOCKS_ACROSS + blockColumn;
    return this.energySums[from + rows * BLOCKS_ACROSS]! - this.energySums[from]!;
  }
}
