import type { Point, PixelRect, Size } from './geometry.ts';

export type Outline = [x: number, y: number][];

/** Has real-valued edges. Unlike in a PixelRect, its right and bottom are not part of it. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function boxOf([left, top, right, bottom]: PixelRect): Box {
  return { left, top, right: right + 1, bottom: bottom + 1 };
}

export function moveBox({ left, top, right, bottom }: Box, dx: number, dy: number): Box {
  return { left: left + dx, top: top + dy, right: right + dx, bottom: bottom + dy };
}

export function roundBox({ left, top, right, bottom }: Box): Box {
  return {
    left: Math.round(left),
    top: Math.round(top),
    right: Math.round(right),
    bottom: Math.round(bottom),
  };
}

export function boxArea(box: Box | undefined): number {
  return box ? (box.right - box.left) * (box.bottom - box.top) : 0;
}

export function boxWidth({ left, right }: Box): number {
  return right - left;
}

export function boxHeight({ top, bottom }: Box): number {
  return bottom - top;
}

export function centreOf({ left, top, right, bottom }: Box): Point {
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

export function boxFromXywh({ x, y, width, height }: Point & Size): Box {
  return { left: x, top: y, right: x + width, bottom: y + height };
}

export function xywhOfBox(box: Box): Point & Size {
  return { x: box.left, y: box.top, width: boxWidth(box), height: boxHeight(box) };
}

export function boxHolds({ left, top, right, bottom }: Box, { x, y }: Point): boolean {
  return x >= left && x < right && y >= top && y < bottom;
}

/** The smallest box that holds them all. */
export function boxAround(boxes: readonly Box[]): Box {
  const around = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { left, top, right, bottom } of boxes) {
    around.left = Math.min(around.left, left);
    around.top = Math.min(around.top, top);
    around.right = Math.max(around.right, right);
    around.bottom = Math.max(around.bottom, bottom);
  }
  return around;
}

/** The horizontal gap between two boxes. Negative if they overlap horizontally. */
export function gapAcross(a: Box, b: Box): number {
  return Math.max(a.left, b.left) - Math.min(a.right, b.right);
}

function isSolid(box: Box): boolean {
  return box.left < box.right && box.top < box.bottom;
}

export function overlap(a: Box, b: Box): Box | undefined {
  const box = {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
  return isSolid(box) ? box : undefined;
}

export function isMostlyIn(box: Box, other: Box): boolean {
  return boxArea(overlap(box, other)) > boxArea(box) / 2;
}

/** The share of the larger box that both cover. */
export function overlapShare(a: Box, b: Box): number {
  return boxArea(overlap(a, b)) / Math.max(boxArea(a), boxArea(b));
}

export function subtract(boxes: readonly Box[], hole: Box): Box[] {
  return boxes.flatMap((box) => {
    const cut = overlap(box, hole);
    if (!cut) return [box];
    return [
      { ...box, bottom: cut.top },
      { ...box, top: cut.bottom },
      { ...cut, left: box.left, right: cut.left },
      { ...cut, left: cut.right, right: box.right },
    ].filter(isSolid);
  });
}

export function areaOf(outline: Outline): number {
  const doubled = outline.reduce((total, [x1, y1], index) => {
    const [x2, y2] = outline.at(index - 1)!;
    return total + x1 * y2 - x2 * y1;
  }, 0);
  return Math.abs(doubled) / 2;
}

/**
 * One step of Sutherland–Hodgman clipping: the part of an outline on one side of a line. `depth` is
 * positive on the side that is kept.
 */
function cutOutline(outline: Outline, depth: (point: Outline[number]) => number): Outline {
  return outline.flatMap((point, index): Outline => {
    const before = outline.at(index - 1)!;
    const [from, to] = [depth(before), depth(point)];
    const share = from / (from - to);
    const crossing: Outline =
      from < 0 !== to < 0
        ? [[before[0] + (point[0] - before[0]) * share, before[1] + (point[1] - before[1]) * share]]
        : [];
    return to >= 0 ? [...crossing, point] : crossing;
  });
}

export function areaWithin(outline: Outline, box: Box): number {
  let inside = cutOutline(outline, ([, y]) => y - box.top);
  inside = cutOutline(inside, ([, y]) => box.bottom - y);
  inside = cutOutline(inside, ([x]) => x - box.left);
  return areaOf(cutOutline(inside, ([x]) => box.right - x));
}
