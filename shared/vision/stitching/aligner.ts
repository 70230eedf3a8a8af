// Incremental image mosaicking: each frame is registered to the mosaic of the earlier frames.

import { maxBy, sum } from '../../common/math/statistics.ts';
import { BLANK_ENERGY, BLOCKS_ACROSS, changedBlocks, type BlockGrid } from '../coarse/blocks.ts';
import { CoarseFrame } from '../coarse/coarse-frame.ts';
import { contiguousShare } from '../coarse/fit.ts';
import { findMatches } from '../coarse/search.ts';
import { COLUMNS } from '../pixels/strips.ts';
import { Mosaic } from './mosaic.ts';

const MAX_MOSAICS = 8;
const MIN_OVERLAP_BLOCKS = 10;
/** A wrong join would damage both mosaics, so joining needs more overlap. */
const MIN_JOIN_BLOCKS = 50;
const MIN_MATCHED_SHARE = 0.5;

interface Placed {
  mosaic: Mosaic;
  shift: number;
  overlap: number;
}

/** A block just above or below a fixed part is only partly page, and matches nowhere. */
function clearOfFixedParts({ energy }: CoarseFrame, changed: Uint8Array): Uint8Array {
  const isFixed = (block: number) => changed[block] === 0 && energy[block]! >= BLANK_ENERGY;
  return changed.map((isChanged, block) =>
    isFixed(block - BLOCKS_ACROSS) || isFixed(block + BLOCKS_ACROSS) ? 0 : isChanged,
  );
}

/** Aligns frames with each other when there is no page image. Each page gets its own mosaic. */
export class Aligner {
  mosaics: Mosaic[] = [];
  /** For each screen row, the number of moves in which it scrolled with the page. */
  readonly movesByRow: Uint32Array;
  private readonly grid: BlockGrid;
  private previous: CoarseFrame | undefined;
  private current: Placed | undefined;

  constructor(grid: BlockGrid, screenRows: number) {
    this.grid = grid;
    this.movesByRow = new Uint32Array(screenRows);
  }

  add(strips: Uint8Array, index: number): void {
    const { grid, previous } = this;
    const changed = previous
      ? changedBlocks(grid, previous.strips, strips)
      : new Uint8Array(grid.count).fill(1);
    if (changed) {
      this.previous = new CoarseFrame(grid, new Uint8Array(strips));
      this.place(this.previous, changed, previous);
    }
    this.current?.mosaic.shifts.set(index, this.current.shift);
  }

  private place(frame: CoarseFrame, changed: Uint8Array, previous: CoarseFrame | undefined): void {
    const before = this.current;
    const fits = this.mosaics.flatMap((mosaic) => this.fit(frame, changed, mosaic) ?? []);
    const best = maxBy(fits, ({ overlap }) => overlap) ?? this.startMosaic();
    best.mosaic.paint(frame, best.shift, changed);
    for (const { mosaic, shift, overlap } of fits) {
      if (mosaic === best.mosaic || overlap < MIN_JOIN_BLOCKS) continue;
      best.mosaic.absorb(mosaic, best.shift - shift);
      this.mosaics = this.mosaics.filter((other) => other !== mosaic);
    }
    if (previous && before?.mosaic === best.mosaic && before.shift !== best.shift) {
      this.noteMove(previous.strips, frame.strips, best.shift - before.shift);
    }
    this.current = best;
  }

  private startMosaic(): Placed {
    const mosaic = new Mosaic();
    const kept = this.mosaics.toSorted(
      (a, b) => b.height - a.height || b.shifts.size - a.shifts.size,
    );
    this.mosaics = [...kept.slice(0, MAX_MOSAICS - 1), mosaic];
    return { mosaic, shift: 0, overlap: 0 };
  }

  private fit(frame: CoarseFrame, changed: Uint8Array, mosaic: Mosaic): Placed | undefined {
    const { grid, current } = this;
    const content = frame.energy.filter((energy) => energy >= BLANK_ENERGY).length;
    const isLargeChange = sum(changed) >= content * 0.25;
    const moved = clearOfFixedParts(frame, changed);
    const held =
      current?.mosaic === mosaic
        ? { pageIndex: 0, shift: current.shift - mosaic.firstRow }
        : undefined;
    const edgeBlocks = Math.ceil(grid.blocksDown / 4) * BLOCKS_ACROSS;
    // After Page Down only one end of the frame overlaps the mosaic, so each end is also tried
    // alone.
    const parts = [
      () => true,
      (block: number) => block < edgeBlocks,
      (block: number) => block >= grid.count - edgeBlocks,
    ];
    for (const isInPart of parts) {
      const weights = Float32Array.from(changed, (isChanged, block) =>
        isInPart(block) ? isChanged || 0.15 : 0,
      );
      const [match] = findMatches(frame, [mosaic.index], weights, held);
      if (!match) continue;
      const isJudged = (block: number) => !isLargeChange || moved[block] === 1;
      const overlap = match.similarities.filter(
        (similarity, block) => similarity >= 0 && isJudged(block),
      ).length;
      const matchedShare = contiguousShare(match.similarities, isJudged);
      if (overlap >= Math.min(MIN_OVERLAP_BLOCKS, content) && matchedShare >= MIN_MATCHED_SHARE) {
        return { mosaic, shift: match.shift + mosaic.firstRow, overlap };
      }
    }
    return undefined;
  }

  private noteMove(before: Uint8Array, after: Uint8Array, distance: number): void {
    const explains = (at: number) => {
      const change = Math.abs(after[at]! - before[at]!);
      const cameFrom = Math.abs(after[at]! - before[at + distance * COLUMNS]!);
      const wentTo = Math.abs(before[at]! - after[at - distance * COLUMNS]!);
      return change >= 16 && (cameFrom * 6 < change || wentTo * 6 < change);
    };
    this.movesByRow.forEach((_, row) => {
      let columns = 0;
      for (let column = 0; column < COLUMNS; column++)
        columns += explains(row * COLUMNS + column) ? 1 : 0;
      if (columns >= 6) this.movesByRow[row]!++;
    });
  }
}
