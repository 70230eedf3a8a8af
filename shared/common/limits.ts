/** Far above the sizes of real lab data, so that only a wrong or damaged file is refused. */
export const LIMITS = {
  dataFileBytes: 16 * 2 ** 30,
  /** Workbooks and JSON are read whole. */
  documentBytes: 400 * 2 ** 20,
  /** A sheet may span this many cells, or more if enough of them hold a value. */
  sparseSheet: { cells: 1_000_000, cellsPerValue: 50 },
  /** Gaze tables compress to about a tenth of their size. */
  gzipRatio: 300,
  rowBytes: 16 * 2 ** 20,
  columns: 20_000,
  jsonDepth: 64,
  imagePixels: 500_000_000,
} as const;

/** The size of each project's cache, which the user can set. */
export const CACHE_LIMIT_GB = { usual: 10, min: 0.001, max: 100_000 } as const;
