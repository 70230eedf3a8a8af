// What part of the page's image a part of a version shows.
import { overlap, subtract, type Box } from '../../common/math/boxes.ts';
import { boxOnPage, patchesIn, type Patch, type VersionMap } from '../../screen-map/version-map.ts';

/** The pieces of reflowed text meet about this exactly. A grid lets them join. */
const GRID_PX = 4;

type Span = [left: number, right: number];

function joinSpans(boxes: readonly Box[]): Span[] {
  const spans: Span[] = [];
  for (const { left, right } of boxes.toSorted((a, b) => a.left - b.left)) {
    const last = spans.at(-1);
    if (last && left <= last[1]) last[1] = Math.max(last[1], right);
    else spans.push([left, right]);
  }
  return spans;
}

/** The same area as few boxes that do not overlap. */
function unionOf(boxes: readonly Box[]): Box[] {
  const rows = [...new Set(boxes.flatMap(({ top, bottom }) => [top, bottom]))].sort(
    (a, b) => a - b,
  );
  const union: Box[] = [];
  let above: Box[] = [];
  for (const [index, bottom] of rows.slice(1).entries()) {
    const top = rows[index]!;
    above = joinSpans(boxes.filter((box) => box.top <= top && box.bottom >= bottom)).map(
      ([left, right]) => {
        const same = above.find((box) => box.left === left && box.right === right);
        if (!same) union.push({ left, top, right, bottom });
        return Object.assign(same ?? union.at(-1)!, { bottom });
      },
    );
  }
  return union;
}

const depthsOfPatches = new WeakMap<Patch[], Map<Patch, number>>();

/** 0 lies on top. */
function depthsOf({ patches }: VersionMap): Map<Patch, number> {
  if (!depthsOfPatches.has(patches))
    depthsOfPatches.set(patches, new Map(patches.map((patch, depth) => [patch, depth])));
  return depthsOfPatches.get(patches)!;
}

/** Where an item was moved or rejected, what it was first matched with is no longer shown. */
function partsOnPage(map: VersionMap, box: Box): Box[] {
  const patches = [...patchesIn(map, box)];
  const covers = patches.filter(({ knots, status }) => !knots || status === 'manual');
  const depths = depthsOf(map);
  return patches.flatMap((patch) => {
    let uncovered = [box];
    for (const cover of covers) {
      const liesOver = depths.get(cover)! < depths.get(patch)! && overlap(cover.area, patch.area);
      if (liesOver) uncovered = subtract(uncovered, cover.area);
    }
    return uncovered.flatMap((part) => boxOnPage(patch, part) ?? []);
  });
}

export function boxesOnPage(map: VersionMap, boxes: readonly Box[]): Box[] {
  const snap = (px: number) =>
    map.isReflowed ? Math.round(px / GRID_PX) * GRID_PX : Math.round(px);
  const parts = boxes.flatMap((box) => partsOnPage(map, box));
  return unionOf(
    parts
      .map(({ left, top, right, bottom }) => ({
        left: snap(left),
        top: snap(top),
        right: snap(right),
        bottom: snap(bottom),
      }))
      .filter(({ left, top, right, bottom }) => left < right && top < bottom),
  );
}
