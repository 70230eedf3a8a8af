import { overlap } from '../../common/math/boxes.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import type { View } from '../matching/view.ts';
import type { GreyImage } from '../pixels/strips.ts';
import type { Region } from './regions.ts';
import { PLAIN_TONE } from './tone.ts';

/** Where the page image does not reach, the view is its own picture. */
function draw(view: View, regions: readonly Region[]): GreyImage {
  const { width, height, pixels: seen } = view.image;
  const pixels = seen.slice();
  for (const { fit, tone, box, isRestyled } of regions.toReversed()) {
    const shown = fit.sheet.image.pixels;
    const { left = 0, top = 0, right = 0, bottom = 0 } = overlap(box, fit.reach) ?? {};
    for (let y = top; y < bottom; y++) {
      const from = fit.pageCell(left, y);
      const to = y * width + left;
      if (isRestyled) pixels.set(seen.subarray(to, to + right - left), to);
      else if (tone === PLAIN_TONE) pixels.set(shown.subarray(from, from + right - left), to);
      else for (let x = 0; x < right - left; x++) pixels[to + x] = tone[shown[from + x]!]!;
    }
  }
  return { width, height, pixels };
}

/** What a view would show if its regions were all that there is, and how it agrees with that. */
export class Expected {
  readonly owners: Region[];
  /** A tile that two regions share has the better of their scores, and no less than 0. */
  readonly scores: Float32Array;
  private readonly view: View;
  private readonly regions: readonly Region[];
  private drawn: GreyImage | undefined;

  /** Regions come topmost first. */
  constructor(view: View, regions: readonly Region[]) {
    this.view = view;
    this.regions = regions;
    this.owners = view.grid.tiles.map(() => regions.at(-1)!);
    this.scores = new Float32Array(view.grid.count);
    for (const region of regions.toReversed()) this.lay(region);
  }

  get image(): GreyImage {
    return (this.drawn ??= draw(this.view, this.regions));
  }

  /** The region in the middle of some tiles. Undefined for none. */
  ownerOf(tiles: readonly number[]): Region | undefined {
    return this.owners[tiles[tiles.length >> 1] ?? -1];
  }

  private lay(region: Region): void {
    const { owners, scores } = this;
    const { grid } = this.view;
    const { width, height } = grid.size;
    const { fit, box } = region;
    for (let row = Math.floor(box.top / TILE_ROWS); row * TILE_ROWS < box.bottom; row++) {
      const [upper, lower] = [row * TILE_ROWS, Math.min(height, (row + 1) * TILE_ROWS)];
      const first = Math.floor(box.left / TILE_CELLS);
      for (let column = first; column * TILE_CELLS < box.right; column++) {
        const tile = row * grid.across + column;
        const isWhole =
          upper >= box.top &&
          lower <= box.bottom &&
          column * TILE_CELLS >= box.left &&
          Math.min(width, (column + 1) * TILE_CELLS) <= box.right;
        if (isWhole || fit.at(tile) > scores[tile]!) owners[tile] = region;
        const score = region.isRestyled ? Math.max(0, fit.at(tile)) : fit.selectedOrNot(tile);
        scores[tile] = isWhole ? score : Math.max(0, score, scores[tile]!);
      }
    }
  }
}
