import { spread } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { dotOfFours, withDetail, type CellImage } from './cells.ts';
import { isPeak } from './peaks.ts';
import { TILE_CELLS, TILE_ROWS, type TileGrid } from './tiles.ts';

const { halfWeightEnergy, minKeypointWeight, keypointCount } = TUNING.matching;

/** A tile's weight, from 0 for a blank tile to 1 for a tile with text. */
export function weightOf(energy: number): number {
  const squared = energy * energy;
  return squared / (squared + halfWeightEnergy ** 2);
}

function energyOfTiles(grid: TileGrid, { width, height, detail, detailInFours }: CellImage) {
  const energy = new Float32Array(grid.count);
  for (let y = 0; y < height; y++) {
    let tile = Math.floor(y / TILE_ROWS) * grid.across;
    let at = y * width;
    const end = at + width;
    for (; at + TILE_CELLS <= end; at += TILE_CELLS, tile++) {
      const four = detailInFours.getInt32(at, true);
      if (four !== 0) energy[tile]! += dotOfFours(four, four);
    }
    for (; at < end; at++) energy[tile]! += detail[at]! * detail[at]!;
  }
  return energy;
}

/** The compared area of one frame, prepared for matching with pages. */
export class View {
  readonly grid: TileGrid;
  readonly image: CellImage;
  readonly energy: Float32Array;
  readonly weights: Float32Array;
  /** The sum of the weights. */
  readonly content: number;
  /** Each tile's strongest peak, or -1. */
  private readonly strongest: Int32Array;

  constructor(grid: TileGrid, pixels: Uint8Array, blurRows: number) {
    const { width, height } = grid.size;
    const image = withDetail({ width, height, pixels }, blurRows);
    const energy = energyOfTiles(grid, image);
    this.grid = grid;
    this.image = image;
    this.energy = energy;
    this.weights = new Float32Array(grid.count);
    let content = 0;
    for (let tile = 0; tile < grid.count; tile++) {
      content += this.weights[tile] = weightOf(energy[tile]!);
    }
    this.content = content;
    this.strongest = new Int32Array(grid.count).fill(-1);
  }

  /** Up to `count` cells with a peak, spread over these tiles. */
  keypoints(tiles: readonly number[], count = keypointCount): number[] {
    const informative = tiles.filter((tile) => this.weights[tile]! >= minKeypointWeight);
    if (informative.length >= count / 2) {
      return spread(informative, count)
        .map((tile) => this.strongestPeak(tile))
        .filter((at) => at >= 0);
    }
    return spread(
      informative.flatMap((tile) => this.peaksIn(tile)),
      count,
    );
  }

  private peaksIn(tile: number): number[] {
    const { width, height, detail } = this.image;
    const left = (tile % this.grid.across) * TILE_CELLS;
    const top = Math.floor(tile / this.grid.across) * TILE_ROWS;
    const peaks: number[] = [];
    for (let y = Math.max(1, top); y < Math.min(height - 1, top + TILE_ROWS); y++) {
      for (let x = left; x < Math.min(width, left + TILE_CELLS); x++) {
        if (isPeak(detail, y * width + x, width)) peaks.push(y * width + x);
      }
    }
    return peaks;
  }

  private strongestPeak(tile: number): number {
    if (this.strongest[tile]! >= 0) return this.strongest[tile]!;
    const { width, height, detail } = this.image;
    const left = (tile % this.grid.across) * TILE_CELLS;
    const top = Math.floor(tile / this.grid.across) * TILE_ROWS;
    const cells = Math.min(TILE_CELLS, width - left);
    let [best, strength] = [-1, 0];
    for (let y = Math.max(1, top); y < Math.min(height - 1, top + TILE_ROWS); y++) {
      for (let at = y * width + left, end = at + cells; at < end; at++) {
        if (Math.abs(detail[at]!) <= strength || !isPeak(detail, at, width)) continue;
        best = at;
        strength = Math.abs(detail[at]!);
      }
    }
    return (this.strongest[tile] = best);
  }
}
