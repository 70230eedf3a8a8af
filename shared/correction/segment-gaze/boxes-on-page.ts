// What part of the page's image a part of a version shows.
import type { Box } from '../../common/math/boxes.ts';
import { boxOnPage, patchesIn, type VersionMap } from '../../screen-map/version-map.ts';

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

export function boxesOnPage(map: VersionMap, boxes: readonly Box[]): Box[] {
  const snap = (px: number) =>
    map.isReflowed ? Math.round(px / GRID_PX) * GRID_PX : Math.round(px);
  const parts = boxes.flatMap((box) =>
    [...patchesIn(map, box)].flatMap((patch) => boxOnPage(patch, box) ?? []),
  );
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
