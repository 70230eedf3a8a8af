import { CHECK_CELL_PX } from '../../screen-map/scroll/page-check.ts';
import type { Picture } from './expected-picture.ts';
import { LOOK_ALIKE } from './settings.ts';

/** Finds the places of a page that show again higher or lower, as the buttons of cards do. */
export class LookAlikes {
  private readonly page: Picture;
  private readonly known: Uint8Array;
  private readonly columns: number;

  constructor(page: Picture) {
    this.page = page;
    this.columns = Math.ceil(page.width / CHECK_CELL_PX);
    this.known = new Uint8Array(this.columns * Math.ceil(page.height / CHECK_CELL_PX));
  }

  /** For a cell of the page image's own grid. */
  has(cell: number): boolean {
    const [yes, no] = [1, 2];
    this.known[cell] ||= this.search(cell % this.columns, Math.floor(cell / this.columns))
      ? yes
      : no;
    return this.known[cell] === yes;
  }

  private search(column: number, row: number): boolean {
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

    const lastDy = Math.min(LOOK_ALIKE.withinPx, height - bottom);
    for (let dy = Math.max(-LOOK_ALIKE.withinPx, -top); dy <= lastDy; dy++) {
      const shift = dy * width;
      if (Math.abs(dy) < bottom - top) continue;
      if (isAlike(edge, shift) && isAlike(beside, shift) && isAllAlike(shift)) return true;
    }
    return false;
  }
}
