import type { GazeData, Points } from '../../samples/gaze-data.ts';

/** Codes for lost gaze that are far outside any screen. */
export const FAR_CODES = [-999, -9999, 9999, -32_768, 32_767, -99_999, 99_999, 1e8];
/** Codes for lost gaze at the screen's corner, where real gaze can also be. */
export const CORNER_CODES = [0, -1];
/** With this many samples at exactly one corner code, they are treated as lost gaze. */
const MIN_CORNER_ROWS = 5;

/** NaN where one eye's point is a usual code for lost gaze. It must not go into a mean. */
export function nanIfLostCode(value: number, otherAxis: number, isFromCorner = true): number {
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

/** Removes the usual codes for lost gaze, which converted files often keep. Returns warnings. */
export function dropLostCodes(data: GazeData, isFromCorner: boolean): string[] {
  const codes = isFromCorner ? [...FAR_CODES, ...CORNER_CODES] : FAR_CODES;
  const found = new Set(
    [data.gaze, data.fixation].flatMap((points) => (points ? dropCodes(points, codes) : [])),
  );
  if (found.size > 0)
    data.fixations = data.fixations.filter(({ x, y }) => x !== y || !found.has(x));
  return [...found].map((code) =>
    FAR_CODES.includes(code)
      ? `Points at exactly (${code}, ${code}) were treated as lost gaze.`
      : `Many points are at exactly (${code}, ${code}). They were treated as lost gaze.`,
  );
}
