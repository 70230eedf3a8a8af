import { boxAround, type Box } from '../../common/math/boxes.ts';
import type { Edges } from './edges.ts';
import { Groups } from '../../common/math/groups.ts';

/** Connected-component labelling by runs. Returns the bounds of each edge or non-edge component. */
function findComponents(edges: Edges, level: number, isEdge: boolean): Box[] {
  const { width, height, fromLeft, fromAbove } = edges;
  // Outlines use 8-connectivity, so the areas that they enclose must use 4-connectivity.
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

/** The bounds of everything with a connected outline of this level: a letter, a photo, a card. */
export function findOutlines(edges: Edges, level: number): Box[] {
  // The right and bottom edges are recorded in the first pixel outside the element.
  return findComponents(edges, level, true).map((box) => ({
    ...box,
    right: box.right < edges.width ? box.right - 1 : box.right,
    bottom: box.bottom < edges.height ? box.bottom - 1 : box.bottom,
  }));
}

/** The bounds of each area of plain background. */
export function findBackgrounds(edges: Edges): Box[] {
  // Its own first row and column are edges.
  return findComponents(edges, edges.faintLevel, false).map((box) => ({
    ...box,
    left: Math.max(0, box.left - 1),
    top: Math.max(0, box.top - 1),
  }));
}
