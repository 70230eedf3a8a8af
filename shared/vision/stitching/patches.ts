// Finds small fixed parts ("patches"), such as floating buttons, so that stitching can avoid them.

import { giveWay } from '../../common/give-way.ts';
import type { PixelRect } from '../../common/math/geometry.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { headerHeightAt, type HeaderState } from './headers.ts';
import { DIFFERENT, type StitchView } from './views.ts';

const SAME = 10;
/**
 * Marked pixels within about two tiles of each other, such as the lines of a menu, form one patch.
 */
const TILE = { width: 4, height: 16 };
const MIN_MARKS_PER_TILE = 4;

/** 1 for each pixel that shows something other than the page while the page moves. */
async function markCovered(
  views: readonly StitchView[],
  page: GreyImage,
  headers: readonly HeaderState[],
): Promise<Uint8Array> {
  const { width, height } = views[0]!.grey;
  const [seen, differing, still] = [0, 0, 0].map(() => new Uint16Array(width * height)) as [
    Uint16Array,
    Uint16Array,
    Uint16Array,
  ];
  for (const [index, { scrollY, grey }] of views.entries()) {
    await giveWay();
    const { pixels } = grey;
    const before = (views[index - 1] ?? views.at(-1)!).grey.pixels;
    const end = Math.min(pixels.length, page.pixels.length - scrollY * width);
    // A few rows more, for the header's shadow.
    const headerRows = headerHeightAt(headers, scrollY);
    for (let at = (headerRows && headerRows + 6) * width; at < end; at++) {
      seen[at]!++;
      if (Math.abs(pixels[at]! - page.pixels[at + scrollY * width]!) > DIFFERENT) differing[at]!++;
      if (Math.abs(pixels[at]! - before[at]!) <= SAME) still[at]!++;
    }
  }
  return Uint8Array.from(seen, (count, at) => {
    const isMostlyOther = differing[at]! >= count * 0.7;
    const hidesContent = still[at]! >= count * 0.9 && differing[at]! >= count * 0.2;
    return differing[at]! >= 3 && (isMostlyOther || hidesContent) ? 1 : 0;
  });
}

function union(a: PixelRect, b: PixelRect): PixelRect {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

function areNear(a: PixelRect, b: PixelRect): boolean {
  const gapX = Math.max(a[0] - b[2], b[0] - a[2]);
  const gapY = Math.max(a[1] - b[3], b[1] - a[3]);
  return gapX <= TILE.width * 2 && gapY <= TILE.height * 3;
}

/** The bounding box of the marked pixels in each tile that has enough of them. */
function markedTiles(marks: Uint8Array, width: number): PixelRect[] {
  const tiles = new Map<number, { box: PixelRect; count: number }>();
  marks.forEach((mark, at) => {
    if (!mark) return;
    const [x, y] = [at % width, Math.floor(at / width)];
    const key = Math.floor(y / TILE.height) * width + Math.floor(x / TILE.width);
    const { box, count } = tiles.get(key) ?? { box: [x, y, x, y], count: 0 };
    tiles.set(key, { box: union(box, [x, y, x, y]), count: count + 1 });
  });
  return [...tiles.values()]
    .filter(({ count }) => count >= MIN_MARKS_PER_TILE)
    .map(({ box }) => box);
}

/** What stays on the screen below the header while the page moves, in the views' pixels. */
export async function findPatches(
  views: readonly StitchView[],
  page: GreyImage,
  headers: readonly HeaderState[],
): Promise<PixelRect[]> {
  if (views.length < 3) return [];
  let patches: PixelRect[] = [];
  for (let patch of markedTiles(await markCovered(views, page, headers), page.width)) {
    for (let near; (near = patches.find((other) => areNear(other, patch)));) {
      patches = patches.toSpliced(patches.indexOf(near), 1);
      patch = union(patch, near);
    }
    patches.push(patch);
  }
  return patches;
}
