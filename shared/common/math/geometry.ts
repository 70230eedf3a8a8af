export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

/** First and last pixel on each axis, both included. */
export type Rect = [left: number, top: number, right: number, bottom: number];

export function rectWidth(rect: Rect): number {
  return rect[2] - rect[0] + 1;
}

export function rectHeight(rect: Rect): number {
  return rect[3] - rect[1] + 1;
}

export function sizeOf(rect: Rect): Size {
  return { width: rectWidth(rect), height: rectHeight(rect) };
}

export function wholeRect({ width, height }: Size): Rect {
  return [0, 0, width - 1, height - 1];
}

export function rectHolds(rect: Rect, x: number, y: number): boolean {
  return x >= rect[0] && y >= rect[1] && x <= rect[2] && y <= rect[3];
}

export function moveRect(rect: Rect, dx: number, dy: number): Rect {
  return [rect[0] + dx, rect[1] + dy, rect[2] + dx, rect[3] + dy];
}

export function xywhOf(rect: Rect): Point & Size {
  return { x: rect[0], y: rect[1], width: rectWidth(rect), height: rectHeight(rect) };
}
