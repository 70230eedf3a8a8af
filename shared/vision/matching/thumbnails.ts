import type { Box } from '../../common/math/boxes.ts';
import { median } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { TILE_ROWS, type TileGrid } from './tiles.ts';

const { mostShare, fullShare } = TUNING.shares;
const { edgeGrey } = TUNING.greys;
const { pointerTiles } = TUNING.sizes;
const { minSupport } = TUNING.matching;

/** The mean grey of each tile of a frame. */
export type Thumbnail = Uint8Array;

export function thumbnailOf(grid: TileGrid, image: GreyImage): Thumbnail {
  return new Uint8Array(grid.count).map((_, tile) => grid.meanOf(image, tile));
}

/** Leaves out the rows of tiles that the box's edges cross. */
export function tilesOfThumbnail(grid: TileGrid, box: Box): number[] {
  return grid.tilesIn({ ...box, top: box.top + TILE_ROWS / 2, bottom: box.bottom - TILE_ROWS / 2 });
}

/** How many of these tiles a pointer or a hovered button can change. */
function slackOf(tiles: readonly number[]): number {
  return Math.max(pointerTiles, tiles.length * (1 - fullShare));
}

/**
 * Whether two frames differ in these tiles by more than a pointer, a button or dimming explains.
 */
export function thumbnailsDiffer(a: Thumbnail, b: Thumbnail, tiles: readonly number[]): boolean {
  const changes = tiles.map((tile) => a[tile]! - b[tile]!);
  const usual = median(changes);
  const changed = changes.filter((change) => Math.abs(change - usual) > 2 * edgeGrey);
  return changed.length > slackOf(tiles);
}

/**
 * Returns a test of whether a thumbnail equals `known` in these tiles. Blank tiles are not enough.
 */
export function recogniser(
  known: Thumbnail,
  tiles: readonly number[],
): (thumbnail: Thumbnail) => boolean {
  const background = median(tiles.map((tile) => known[tile]!));
  const marked = tiles.filter((tile) => Math.abs(known[tile]! - background) > 2 * edgeGrey);
  const needed = Math.max(minSupport, marked.length * mostShare);
  return (thumbnail) => {
    const countSame = (some: readonly number[]) =>
      some.filter((tile) => Math.abs(known[tile]! - thumbnail[tile]!) < edgeGrey).length;
    return countSame(marked) >= needed && countSame(tiles) >= tiles.length - slackOf(tiles);
  };
}
