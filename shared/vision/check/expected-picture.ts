import { boxOf, moveBox, overlap, subtract, type Box } from '../../common/math/boxes.ts';
import { wholeRect, type PixelRect, type Size } from '../../common/math/geometry.ts';
import { mainPart } from '../../screen-map/main-part.ts';
import { hasPagePosition } from '../../screen-map/part.ts';
import type { MapStep } from '../../screen-map/screen-map.ts';
import { CHECK_CELL_PX, type PageCheck } from '../../screen-map/scroll/page-check.ts';
import { cellsUnder, forEachCell } from './grid.ts';
import { SHRINK } from './settings.ts';

/** Grey levels, row by row. */
export interface Picture extends Size {
  pixels: Uint8Array;
}

export type ScreenGrid = Omit<PageCheck, 'frames'>;

/** What the screen would show if the map were right. */
export interface ExpectedPicture extends Picture {
  /** For each cell, whether all of it is mapped into the page image. */
  isMapped: Uint8Array;
  /** For each cell, whether it touches a fixed part. */
  isFixed: Uint8Array;
}

/** The whole cells that fit into the viewport. They start at a pixel of the shrunken frame. */
export function gridIn(viewport: PixelRect, screen: Size): ScreenGrid {
  const [left, top] = [Math.max(0, viewport[0]), Math.max(0, viewport[1])];
  const [right, bottom] = [
    Math.min(viewport[2], screen.width - 1),
    Math.min(viewport[3], screen.height - 1),
  ];
  const firstX = Math.ceil(left / SHRINK) * SHRINK;
  const firstY = Math.ceil(top / SHRINK) * SHRINK;
  const columns = Math.max(0, Math.floor((right + 1 - firstX) / CHECK_CELL_PX));
  const rows = Math.max(0, Math.floor((bottom + 1 - firstY) / CHECK_CELL_PX));
  const [lastX, lastY] = [firstX + columns * CHECK_CELL_PX - 1, firstY + rows * CHECK_CELL_PX - 1];
  return { viewport, area: [firstX, firstY, lastX, lastY], columns, rows };
}

/** Fills a box of the screen from the page. A pixel is drawn if its first corner is in the box. */
function draw(into: Picture, page: Picture, box: Box, shiftX: number, shiftY: number): void {
  const { pixels, width } = page;
  const [left, right] = [Math.ceil(box.left / SHRINK), Math.ceil(box.right / SHRINK)];
  for (let y = Math.ceil(box.top / SHRINK); y * SHRINK < box.bottom; y++) {
    const pageY = y * SHRINK + shiftY;
    const down = pageY + 1 < page.height ? width : 0;
    let from = pageY * width + left * SHRINK + shiftX;
    const end = y * into.width + right;
    for (let at = y * into.width + left; at < end; at++, from += SHRINK) {
      const upper = pixels[from]! + pixels[from + 1]!;
      into.pixels[at] = (upper + pixels[from + down]! + pixels[from + down + 1]! + 2) >> 2;
    }
  }
}

/** `page` is at the screen's scale. The result has the size of a shrunken frame. */
export function expectedPicture(
  page: Picture,
  step: MapStep,
  grid: ScreenGrid,
  into: Picture,
): ExpectedPicture {
  const isMapped = new Uint8Array(grid.columns * grid.rows).fill(1);
  const isFixed = new Uint8Array(isMapped.length);
  const area = boxOf(grid.area);
  const unmapped: Box[] = [];
  let uncovered = [area];
  for (const part of [...(step.parts ?? []), mainPart(step, grid.viewport)]) {
    const [shiftX, shiftY] = [Math.round(part.shiftX), Math.round(part.shiftY)];
    const image = moveBox(boxOf(wholeRect(page)), -shiftX, -shiftY);
    const boxes = uncovered.flatMap((box) => overlap(box, boxOf(part.rect)) ?? []);
    uncovered = subtract(uncovered, boxOf(part.rect));
    unmapped.push(...(hasPagePosition(part) ? subtract(boxes, image) : boxes));
    if (!hasPagePosition(part)) continue;
    for (const box of boxes.flatMap((each) => overlap(each, image) ?? [])) {
      draw(into, page, box, shiftX, shiftY);
      if (part.layer === 'fixed')
        forEachCell(cellsUnder(box, grid), grid, (cell) => (isFixed[cell] = 1));
    }
  }
  for (const { left, top, right, bottom } of unmapped) {
    // An edge is measured from the pixels on both sides, so it reaches into the next cell.
    const box = {
      left: left - SHRINK,
      top: top - SHRINK,
      right: right + SHRINK,
      bottom: bottom + SHRINK,
    };
    forEachCell(cellsUnder(box, grid), grid, (cell) => (isMapped[cell] = 0));
  }
  return { ...into, isMapped, isFixed };
}
