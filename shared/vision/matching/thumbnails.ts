import type { Box } from '../../common/math/boxes.ts';
import { median } from '../../common/math/statistics.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { TILE_ROWS, type TileGrid } from './tiles.ts';

/** The mean grey of each tile of a frame. */
export type Thumbnail = Uint8Array;

const OTHER_GREY = 8;
const MIN_OTHER_TILES = 8;
const MIN_OTHER_SHARE = 0.12;
/** Compression changes a tile's mean by less than this. Different words change it by more. */
const SAME_GREY = 3;
const MIN_MARKED_TILES = 6;
const MIN_SAME_SHARE = 0.75;

export function thumbnailOf(grid: TileGrid, image: GreyImage): Thumbnail {
  return new Uint8Array(grid.count).map((_, tile) => grid.meanOf(image, tile));
}

/** Leaves out the rows of tiles that the box's edges cross. */
export function tilesOfThumbnail(grid: TileGrid, box: Box): number[] {
  return grid.tilesIn({ ...box, top: box.top + TILE_ROWS / 2, bottom: box.bottom - TILE_ROWS / 2 });
}

/** How many of these tiles a pointer or a hovered button can change. */
function slackOf(tiles: readonly number[]): number {
  return Math.max(MIN_OTHER_TILES, tiles.length * MIN_OTHER_SHARE);
}

/**
 * Whether two frames differ in these tiles by more than a pointer, a button or dimming explains.
 */
export function thumbnailsDiffer(a: Thumbnail, b: Thumbnail, tiles: readonly number[]): boolean {
  const changes = tiles.map((tile) => a[tile]! - b[tile]!);
  const usual = median(changes);
  const changed = changes.filter((change) => Math.abs(change - usual) > OTHER_GREY);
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
  const marked = tiles.filter((tile) => Math.abs(known[tile]! - background) > OTHER_GREY);
  const needed = Math.max(MIN_MARKED_TILES, marked.length * MIN_SAME_SHARE);
  return (thumbnail) => {
    const countSame = (some: readonly number[]) =>
      some.filter((tile) => Math.abs(known[tile]! - thumbnail[tile]!) <= SAME_GREY).length;
    return countSame(marked) >= needed && countSame(tiles) >= tiles.length - slackOf(tiles);
  };
}
