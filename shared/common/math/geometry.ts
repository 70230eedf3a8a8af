export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

/** First and last pixel on each axis, both included. */
export type PixelRect = [left: number, top: number, right: number, bottom: number];

export function rectWidth(rect: PixelRect): number {
  return rect[2] - rect[0] + 1;
}

export function rectHeight(rect: PixelRect): number {
  return rect[3] - rect[1] + 1;
}

export function sizeOf(rect: PixelRect): Size {
  return { width: rectWidth(rect), height: rectHeight(rect) };
}

export function wholeRect({ width, height }: Size): PixelRect {
  return [0, 0, width - 1, height - 1];
}

export function rectHolds(rect: PixelRect, x: number, y: number): boolean {
  return x >= rect[0] && y >= rect[1] && x <= rect[2] && y <= rect[3];
}

export function moveRect(rect: PixelRect, dx: number, dy: number): PixelRect {
  return [rect[0] + dx, rect[1] + dy, rect[2] + dx, rect[3] + dy];
}

export function xywhOf(rect: PixelRect): Point & Size {
  return { x: rect[0], y: rect[1], width: rectWidth(rect), height: rectHeight(rect) };
}
