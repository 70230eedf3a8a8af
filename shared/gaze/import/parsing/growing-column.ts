/** A column of unknown length. It takes no memory until it gets a value. */
export class GrowingColumn {
  private values = new Float64Array(0);
  private filled = 0;
  private readonly expectedLength: number;

  /** A good estimate avoids copying, which takes as long as the parsing. */
  constructor(expectedLength: number) {
    this.expectedLength = expectedLength;
  }

  get hasValues(): boolean {
    return this.filled > 0;
  }

  /** Rows must come in rising order. */
  set(row: number, value: number): void {
    if (Number.isNaN(value)) return;
    if (row !== this.filled || row === this.values.length) this.padUpTo(row);
    this.values[row] = value;
    this.filled = row + 1;
  }

  /** Returns the values and empties the column. */
  take(length: number): Float64Array {
    this.padUpTo(length);
    const values = this.values.subarray(0, length);
    this.values = new Float64Array(0);

    return length * 2 < this.expectedLength ? values.slice() : values;
  }

  private padUpTo(row: number): void {
    if (row >= this.values.length) {
      const larger = new Float64Array(Math.max(this.expectedLength, row * 2, 64));
      larger.set(this.values);
      this.values = larger;
    }
    this.values.fill(NaN, this.filled, row);
  }
}
