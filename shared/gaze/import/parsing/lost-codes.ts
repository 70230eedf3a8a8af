import type { GazeData, Points } from '../../samples/gaze-data.ts';

/** No screen has a pixel there. */
export const FAR_CODES = [-999, -9999, 9999, -32_768, 32_767, -99_999, 99_999, 1e8];
/** These lie at the corner, where someone may also look. */
export const CORNER_CODES = [0, -1];
/** This many samples at exactly one corner code are no looks. */
const MIN_CORNER_ROWS = 5;

/** NaN where one eye's point is a usual code for lost gaze. It must not go into a mean. */
export function unlessCoded(value: number, otherAxis: number, isFromCorner = true): number {
  if (value !== otherAxis) return value;
  const isCode = FAR_CODES.includes(value) || (isFromCorner && CORNER_CODES.includes(value));
  return isCode ? NaN : value;
}

function dropCodes({ x, y }: Points, codes: readonly number[]): number[] {
  const rowsOf = new Map<number, number[]>(codes.map((code) => [code, []]));
  for (let row = 0; row < x.length; row++) {
    if (x[row] === y[row]) rowsOf.get(x[row]! + 0)?.push(row);
  }
  return codes.filter((code) => {
    const rows = rowsOf.get(code)!;
    if (rows.length < (FAR_CODES.includes(code) ? 1 : MIN_CORNER_ROWS)) return false;
    for (const row of rows) x[row] = y[row] = NaN;
    return true;
  });
}

/** Files that were rebuilt from other trackers keep those trackers' codes. Returns the warnings. */
export function dropLostCodes(data: GazeData, isFromCorner: boolean): string[] {
  const codes = isFromCorner ? [...FAR_CODES, ...CORNER_CODES] : FAR_CODES;
  const found = new Set(
    [data.gaze, data.fixation].flatMap((points) => (points ? dropCodes(points, codes) : [])),
  );
  if (found.size > 0)
    data.fixations = data.fixations.filter(({ x, y }) => x !== y || !found.has(x));
  return [...found].map((code) =>
    FAR_CODES.includes(code)
      ? `Points at exactly (${code}, ${code}) were taken as lost gaze.`
      : `Many points lie at exactly (${code}, ${code}). They were taken as lost gaze.`,
  );
}
