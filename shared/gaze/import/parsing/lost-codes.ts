import { hasPupil, hasPupilAt, type GazeData, type Points } from '../../samples/gaze-data.ts';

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

function rowsAtCodes({ x, y }: Points): Map<number, number[]> {
  const rowsOf = new Map([...FAR_CODES, ...CORNER_CODES].map((code) => [code, [] as number[]]));
  for (let row = 0; row < x.length; row++) {
    if (x[row] === y[row]) rowsOf.get(x[row]! + 0)?.push(row);
  }
  return rowsOf;
}

/** Of the rows at exactly this code, those that are lost gaze. */
function lostAmong(rows: number[], code: number, data: GazeData, isFromCorner: boolean): number[] {
  if (FAR_CODES.includes(code) || (isFromCorner && rows.length >= MIN_CORNER_ROWS)) return rows;
  if (code !== 0 || !hasPupil(data) || data.isFixationList) return [];
  return rows.filter((row) => !hasPupilAt(data, row));
}

/** Removes the usual codes for lost gaze, which converted files often keep. Returns warnings. */
export function dropLostCodes(data: GazeData, isFromCorner: boolean): string[] {
  const found = new Set<number>();
  for (const points of [data.gaze, data.fixation].filter((each) => each !== undefined)) {
    for (const [code, rows] of rowsAtCodes(points)) {
      for (const row of lostAmong(rows, code, data, isFromCorner)) {
        points.x[row] = points.y[row] = NaN;
        found.add(code);
      }
    }
  }
  if (found.size > 0)
    data.fixations = data.fixations.filter(({ x, y }) => x !== y || !found.has(x));
  return [...found].map(
    (code) => `Points at exactly (${code}, ${code}) were treated as lost gaze.`,
  );
}
