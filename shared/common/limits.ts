/** Set well above what labs bring, so that a wrong or damaged file is refused quickly. */
export const LIMITS = {
  dataFileBytes: 16 * 2 ** 30,
  /** Workbooks and JSON are read whole. */
  documentBytes: 400 * 2 ** 20,
  /** Gaze tables pack about tenfold. */
  gzipRatio: 300,
  rowBytes: 16 * 2 ** 20,
  columns: 20_000,
  jsonDepth: 64,
  imagePixels: 500_000_000,
} as const;
