// Blob detection by frame differencing and connected components.

import type { Blobs } from '../../screen-map/scroll/video-track.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { markChanges, TILE_PX, TILE_ROWS, type TileGrid } from '../matching/tiles.ts';

const { smallShare } = TUNING.shares;
const { maxBlobPx, maxBlobsAtOnce } = TUNING.blobs;

/** Records small changes between frames: the pointer, or a gaze dot drawn into the video. */
export class BlobLog {
  private readonly grid: TileGrid;
  private readonly leftPx: number;
  private readonly changed: Uint8Array;
  private readonly found: Record<keyof Blobs, number[]> = { timeMs: [], x: [], y: [] };
  private last: Uint8Array | undefined;

  constructor(grid: TileGrid, leftPx: number) {
    this.grid = grid;
    this.leftPx = leftPx;
    this.changed = new Uint8Array(grid.count);
  }

  add(cells: Uint8Array, timeMs: number): void {
    const { grid, changed, last, found } = this;
    const count = last ? markChanges(grid, last, cells, changed) : 0;
    if (last) last.set(cells);
    else this.last = cells.slice();
    if (count === 0 || count > grid.count * smallShare) return;
    const blobs = [];
    for (let tile = changed.indexOf(1); tile >= 0; tile = changed.indexOf(1, tile)) {
      const blob = this.takeComponent(tile);
      if (blob) blobs.push(blob);
    }
    for (const { x, y } of blobs.length <= maxBlobsAtOnce ? blobs : []) {
      found.timeMs.push(timeMs);
      found.x.push(x);
      found.y.push(y);
    }
  }

  finish(): Blobs {
    const { timeMs, x, y } = this.found;
    return { timeMs: new Float64Array(timeMs), x: new Float32Array(x), y: new Float32Array(y) };
  }

  /** Clears the connected component of this tile, and returns its centre if it is small. */
  private takeComponent(first: number) {
    const { grid, changed } = this;
    const component = [first];
    changed[first] = 0;
    for (const tile of component) {
      for (const next of [tile - 1, tile + 1, tile - grid.across, tile + grid.across]) {
        if (!changed[next]) continue;
        changed[next] = 0;
        component.push(next);
      }
    }
    const xs = component.map((tile) => (tile % grid.across) * TILE_PX);
    const ys = component.map((tile) => Math.floor(tile / grid.across) * TILE_ROWS);
    const [left, right] = [Math.min(...xs), Math.max(...xs) + TILE_PX];
    const [top, bottom] = [Math.min(...ys), Math.max(...ys) + TILE_ROWS];
    if (Math.max(right - left, bottom - top) > maxBlobPx) return undefined;
    return { x: this.leftPx + (left + right) / 2, y: (top + bottom) / 2 };
  }
}
