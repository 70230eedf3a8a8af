import { mainPart } from '../../screen-map/main-part.ts';
import { partAt } from '../../screen-map/part.ts';
import type { MapStep } from '../../screen-map/screen-map.ts';
import { CELL, CHECK_CELL_PX } from '../../screen-map/scroll/page-check.ts';
import type { Picture, ScreenGrid } from './expected-picture.ts';
import { LOOK_ALIKE, SHRINK } from './settings.ts';

/** Finds the places of a page that show again higher or lower, as the buttons of cards do. */
export class LookAlikes {
  private readonly page: Picture;
  private readonly known = new Map<number, boolean>();
  private readonly columns: number;

  constructor(page: Picture) {
    this.page = page;
    this.columns = Math.ceil(page.width / CHECK_CELL_PX);
  }

  /**
   * Returns a function that says whether a matching cell of the screen is `unique`, a `lookAlike`
   * or a `tie`. `places` has the cell of the page image for each cell of the screen.
   */
  judgeOf(step: MapStep, grid: ScreenGrid, places: Int32Array): (cell: number) => number {
    const parts = [...(step.parts ?? []), mainPart(step, grid.viewport)];
    const shiftsY = [
      ...new Set(
        parts.filter(({ layer }) => layer === 'page').map(({ shiftY }) => Math.round(shiftY)),
      ),
    ];
    return (cell) => {
      const place = places[cell]!;
      if (!this.has(place)) return CELL.unique;
      const x = grid.area[0] + ((cell % grid.columns) + 0.5) * CHECK_CELL_PX;
      const y = grid.area[1] + (Math.floor(cell / grid.columns) + 0.5) * CHECK_CELL_PX;
      const ownY = Math.round(partAt(parts, x, y)!.shiftY);
      const isTie = shiftsY.some(
        (shiftY) =>
          shiftY !== ownY && this.search(place, shiftY - ownY - SHRINK, shiftY - ownY + SHRINK),
      );
      return isTie ? CELL.tie : CELL.lookAlike;
    };
  }

  private has(place: number): boolean {
    const { withinPx } = LOOK_ALIKE;
    if (!this.known.has(place)) this.known.set(place, this.search(place, -withinPx, withinPx));
    return this.known.get(place)!;
  }

  /** Whether this cell of the page image shows again, lower by any of these distances. */
  private search(place: number, fromDy: number, toDy: number): boolean {
    const [column, row] = [place % this.columns, Math.floor(place / this.columns)];
    const { pixels, width, height } = this.page;
    const left = Math.max(0, (column - 1) * CHECK_CELL_PX);
    const right = Math.min(width, (column + 2) * CHECK_CELL_PX);
    const top = Math.max(0, (row - 0.5) * CHECK_CELL_PX);
    const bottom = Math.min(height, (row + 1.5) * CHECK_CELL_PX);

    // The strongest edge rules out nearly every place at once.
    let [edge, beside, contrast] = [0, 0, 0];
    for (let y = top + 1; y < bottom; y++) {
      for (let at = y * width + left + 1; at < y * width + right; at++) {
        const step = Math.abs(pixels[at]! - pixels[at - width - 1]!);
        if (step <= contrast) continue;
        edge = at;
        beside = at - width - 1;
        contrast = step;
      }
    }
    const tolerance = contrast * LOOK_ALIKE.withinShareOfContrast;
    const isAlike = (at: number, shift: number) =>
      Math.abs(pixels[at]! - pixels[at + shift]!) <= tolerance;
    function isAllAlike(shift: number): boolean {
      for (let y = top; y < bottom; y++) {
        for (let at = y * width + left; at < y * width + right; at++)
          if (!isAlike(at, shift)) return false;
      }
      return true;
    }

    const lastDy = Math.min(toDy, height - bottom);
    for (let dy = Math.max(fromDy, -top); dy <= lastDy; dy++) {
      const shift = dy * width;
      if (Math.abs(dy) < bottom - top) continue;
      if (isAlike(edge, shift) && isAlike(beside, shift) && isAllAlike(shift)) return true;
    }
    return false;
  }
}
