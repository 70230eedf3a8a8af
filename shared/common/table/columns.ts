/** `Gaze X`, `Gaze.X`, `gaze_x` and `GazeX` are one name. */
export function normaliseName(name: string): string {
  return name
    .toLowerCase()
    .replaceAll(/[\u00b5\u03bc]/g, 'u')
    .replaceAll(/[^\p{L}\p{N}]/gu, '');
}

/** A header row. Columns are found by position, because names repeat in real exports. */
export class Columns {
  readonly names: string[];
  private readonly keys: string[];

  constructor(names: string[]) {
    this.names = names;
    this.keys = names.map(normaliseName);
  }

  /** Every column of this name. A pattern is tried on normalised names. */
  findAll(name: string | RegExp): number[] {
    const wanted = typeof name === 'string' ? normaliseName(name) : name;
    const matches = (key: string) =>
      typeof wanted === 'string' ? key === wanted : wanted.test(key);
    return this.keys.flatMap((key, column) => (matches(key) ? [column] : []));
  }

  /** The column of the first of these names that exists, or -1. */
  find(...names: (string | RegExp)[]): number {
    return names.flatMap((name) => this.findAll(name))[0] ?? -1;
  }

  has(...names: (string | RegExp)[]): boolean {
    return names.every((name) => this.find(name) >= 0);
  }
}
