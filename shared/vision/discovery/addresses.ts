// Compares the browser's tab and address bar, to separate a jump within a page from a change of
// page.
import type { Size } from '../../common/math/geometry.ts';
import { BARS_SHARE, type Shot } from './shot.ts';

/** Further left are the tab's spinner and the buttons, and further right clocks and icons. */
const FIRST_CELL = 15;
const WIDTH_SHARE = 0.75;
const MIN_ROWS = 24;
const MIN_DIFFERENCE = 28;
const MIN_DIFFERING_CELLS = 6;

/** Gives each image of the bars above the viewport a number. Equal images get the same number. */
export class Addresses {
  /**
   * A web app can have one address for its start page and only one more for all its other screens.
   */
  mostInOneVideo = 0;
  private readonly known: { cells: Uint8Array; number: number }[] = [];
  private readonly width: number;
  private readonly rows: number;

  constructor({ width, height }: Size, viewportTop: number) {
    this.width = width;
    // The last rows are left out. They have the loading bar, and compression artefacts from the
    // page.
    this.rows = Math.min(viewportTop - 4, Math.floor(height * BARS_SHARE));
  }

  /** One number for each shot. Undefined if the bars are missing, always change or never change. */
  of(shots: readonly Shot[]): number[] | undefined {
    const long = shots.filter(({ views }) => views.length > 1);
    const steady = long.filter(({ bars, views }) =>
      this.isSame(bars, views[(views.length - 1) >> 1]!.cells),
    );
    if (this.rows < MIN_ROWS || steady.length < long.length / 2) return undefined;
    const numbers = shots.map(({ bars }) => this.numberOf(bars));
    this.mostInOneVideo = Math.max(this.mostInOneVideo, new Set(numbers).size);
    return this.mostInOneVideo > 1 ? numbers : undefined;
  }

  equate(from: number, to: number): void {
    for (const each of this.known) if (each.number === from) each.number = to;
  }

  private numberOf(cells: Uint8Array): number {
    const { known } = this;
    const same = known.find((other) => this.isSame(cells, other.cells));
    if (same) return same.number;
    const copy = new Uint8Array(cells.subarray(0, this.rows * this.width));
    return known.push({ cells: copy, number: known.length }) - 1;
  }

  private isSame(a: Uint8Array, b: Uint8Array): boolean {
    let count = 0;
    for (let row = 0; row < this.rows; row++) {
      const start = row * this.width;
      for (let at = start + FIRST_CELL; at < start + this.width * WIDTH_SHARE; at++)
        if (Math.abs(a[at]! - b[at]!) >= MIN_DIFFERENCE && ++count >= MIN_DIFFERING_CELLS)
          return false;
    }
    return true;
  }
}
