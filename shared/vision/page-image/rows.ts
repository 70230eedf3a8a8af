import type { GreyImage } from '../pixels/strips.ts';

const COLUMNS = 48;
/** JPEG compression changes the mean of a short run of pixels by up to this many grey levels. */
const NOISE = 5;

/** An image's rows, each averaged down to a few cells, for comparing rows with each other. */
export class RowProfiles {
  readonly count: number;
  private readonly cells: Uint8Array;

  constructor({ width, height, pixels }: GreyImage) {
    this.count = height;
    this.cells = new Uint8Array(height * COLUMNS);
    const edges = Int32Array.from({ length: COLUMNS + 1 }, (_, at) => (at * width) / COLUMNS);
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < COLUMNS; column++) {
        const from = row * width + edges[column]!;
        const end = Math.max(from + 1, row * width + edges[column + 1]!);
        let total = 0;
        for (let at = from; at < end; at++) total += pixels[at]!;
        this.cells[row * COLUMNS + column] = total / (end - from);
      }
    }
  }

  areEqual(row: number, other: number, within = 0): boolean {
    const { cells } = this;
    for (let column = 0; column < COLUMNS; column++) {
      const difference = cells[row * COLUMNS + column]! - cells[other * COLUMNS + column]!;
      if (Math.abs(difference) > within) return false;
    }
    return true;
  }

  areAlike(row: number, other: number): boolean {
    return this.areEqual(row, other, NOISE);
  }

  /** Whether a row's greys are in the range of `other` and its neighbours, as in a resized copy. */
  isInRangeOf(row: number, other: number): boolean {
    const { cells } = this;
    const [above, below] = [Math.max(0, other - 1), Math.min(this.count - 1, other + 1)];
    for (let column = 0; column < COLUMNS; column++) {
      const a = cells[above * COLUMNS + column]!;
      const b = cells[other * COLUMNS + column]!;
      const c = cells[below * COLUMNS + column]!;
      const [least, most] = [Math.min(a, b, c), Math.max(a, b, c)];
      // Resizing weakens a thin line by different amounts at different rows.
      const slack = NOISE + (most - least) / 2;
      const value = cells[row * COLUMNS + column]!;
      if (value < least - slack || value > most + slack) return false;
    }
    return true;
  }
}
