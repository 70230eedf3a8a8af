/** A column of unknown length. It takes no memory until it gets a value. */
export class GrowingColumn {
  private values = new Float64Array(0);
  private filled = 0;
  private readonly expectedLength: number;

  /** A good guess spares the copying, which costs as much as the parsing. */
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

  /** Hands over the values and lets go of them. */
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
