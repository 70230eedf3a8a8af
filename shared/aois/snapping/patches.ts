import { boxAround, type Box } from '../../common/math/boxes.ts';
import type { Edges } from './edges.ts';
import { Groups } from './groups.ts';

/** The bounds of each connected patch of pixels that are edges, or that are not. */
function findPatches(edges: Edges, level: number, isEdge: boolean): Box[] {
  const { width, height, fromLeft, fromAbove } = edges;
  // An outline holds together across a corner, so what it encloses must not leak there.
  const reach = isEdge ? 1 : 0;
  const belongs = (at: number) => (fromLeft[at]! >= level || fromAbove[at]! >= level) === isEdge;
  const runs: Box[] = [];
  const groups = new Groups();
  let above = 0;
  for (let y = 0; y < height; y++) {
    const rowStart = runs.length;
    for (let x = 0; x < width; x++) {
      if (!belongs(y * width + x)) continue;
      const left = x;
      while (x < width && belongs(y * width + x)) x++;
      while (above < rowStart && runs[above]!.right + reach <= left) above++;
      for (let other = above; other < rowStart && runs[other]!.left < x + reach; other++)
        groups.join(other, runs.length);
      runs.push({ left, top: y, right: x, bottom: y + 1 });
    }
    above = rowStart;
  }
  return groups.of(runs).map(boxAround);
}

/** The bounds of all that has a connected outline of this level: a letter, a photo, a card. */
export function findOutlines(edges: Edges, level: number): Box[] {
  // The change at a thing's far side lies in the first pixel beyond it.
  return findPatches(edges, level, true).map((box) => ({
    ...box,
    right: box.right < edges.width ? box.right - 1 : box.right,
    bottom: box.bottom < edges.height ? box.bottom - 1 : box.bottom,
  }));
}

/** The bounds of each stretch of plain ground. */
export function findBackgrounds(edges: Edges): Box[] {
  // Its own first row and column are edges.
  return findPatches(edges, edges.faintLevel, false).map((box) => ({
    ...box,
    left: Math.max(0, box.left - 1),
    top: Math.max(0, box.top - 1),
  }));
}
