import type { Box } from '../../common/math/boxes.ts';
import type { Size } from '../../common/math/geometry.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { CELL_PX, inFours } from './cells.ts';

const { changedGrey } = TUNING.greys;

// Matches are scored tile by tile. A tile is about as large as a short word.
export const TILE_CELLS = 4;
export const TILE_ROWS = 16;
export const TILE_PX = TILE_CELLS * CELL_PX;

export class TileGrid {
  /** In cells. */
  readonly size: Size;
  readonly across: number;
  readonly down: number;
  readonly count: number;
  readonly tiles: readonly number[];

  constructor(size: Size) {
    this.size = size;
    this.across = Math.ceil(size.width / TILE_CELLS);
    this.down = Math.ceil(size.height / TILE_ROWS);
    this.count = this.across * this.down;
    this.tiles = Array.from({ length: this.count }, (_, tile) => tile);
  }

  get whole(): Box {
    return { left: 0, top: 0, right: this.size.width, bottom: this.size.height };
  }

  /** The mean grey of a tile of a picture of this size. */
  meanOf({ width, height, pixels }: GreyImage, tile: number): number {
    const left = (tile % this.across) * TILE_CELLS;
    const top = Math.floor(tile / this.across) * TILE_ROWS;
    const cells = Math.min(TILE_CELLS, width - left);
    const rows = Math.min(TILE_ROWS, height - top);
    let total = 0;
    for (let y = top; y < top + rows; y++) {
      for (let at = y * width + left, end = at + cells; at < end; at++) total += pixels[at]!;
    }
    return total / (cells * rows);
  }

  /** From tiles to cells. */
  cellsOf({ left, top, right, bottom }: Box): Box {
    return {
      left: left * TILE_CELLS,
      top: top * TILE_ROWS,
      right: Math.min(right * TILE_CELLS, this.size.width),
      bottom: Math.min(bottom * TILE_ROWS, this.size.height),
    };
  }

  /** The tiles that a box of cells touches. */
  tilesAround({ left, top, right, bottom }: Box): number[] {
    const [across, down] = [TILE_CELLS / 2 - 0.5, TILE_ROWS / 2 - 0.5];
    return this.tilesIn({
      left: left - across,
      top: top - down,
      right: right + across,
      bottom: bottom + down,
    });
  }

  /** The tiles that are completely inside a box of cells. */
  tilesWithin({ left, top, right, bottom }: Box): number[] {
    return this.tilesIn({
      left: Math.ceil(left / TILE_CELLS) * TILE_CELLS,
      top: Math.ceil(top / TILE_ROWS) * TILE_ROWS,
      right: right >= this.size.width ? right : right - (right % TILE_CELLS),
      bottom: bottom >= this.size.height ? bottom : bottom - (bottom % TILE_ROWS),
    });
  }

  /** The tiles whose centre is inside a box of cells. */
  tilesIn({ left, top, right, bottom }: Box): number[] {
    const tiles: number[] = [];
    const endColumn = right >= this.size.width ? this.across : Math.round(right / TILE_CELLS);
    const endRow = bottom >= this.size.height ? this.down : Math.round(bottom / TILE_ROWS);
    for (let row = Math.max(0, Math.round(top / TILE_ROWS)); row < endRow; row++) {
      for (let column = Math.max(0, Math.round(left / TILE_CELLS)); column < endColumn; column++) {
        tiles.push(row * this.across + column);
      }
    }
    return tiles;
  }
}

/**
 * Frame differencing: marks and counts the tiles in which two cells or more have changed. Only
 * every second row is compared, because all relevant content is taller than one row.
 */
export function markChanges(
  grid: TileGrid,
  before: Uint8Array,
  after: Uint8Array,
  changed: Uint8Array,
): number {
  const { width, height } = grid.size;
  const [foursBefore, foursAfter] = [inFours(before), inFours(after)];
  changed.fill(0);
  for (let y = 0; y < height; y += 2) {
    let tile = ((y / TILE_ROWS) | 0) * grid.across;
    const last = (y + 1) * width - TILE_CELLS;
    for (let next = y * width; next < last + TILE_CELLS; next += TILE_CELLS, tile++) {
      const first = Math.max(0, Math.min(next, last));
      if (foursBefore.getInt32(first, true) === foursAfter.getInt32(first, true)) continue;
      for (let at = next; at < first + TILE_CELLS && changed[tile]! < 2; at++) {
        const change = after[at]! - before[at]!;
        if (change >= changedGrey || change <= -changedGrey) changed[tile]!++;
      }
    }
  }
  let count = 0;
  for (let tile = 0; tile < changed.length; tile++) {
    count += changed[tile] = changed[tile]! >= 2 ? 1 : 0;
  }
  return count;
}
