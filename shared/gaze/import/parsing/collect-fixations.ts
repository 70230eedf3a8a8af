import { hasPoint, type Fixation, type GazeData, type Points } from '../../samples/gaze-data.ts';
import { sampleIntervalMs } from '../../samples/summary.ts';

/** Rows at one position but further apart than this are separate fixations. */
const MAX_GAP_MS = 2000;

export interface FixationColumns extends Points {
  id?: Float64Array;
  startMs?: Float64Array;
  durationMs?: Float64Array;
}

function meanGaze(gaze: Points | undefined, rows: Iterable<number>) {
  const seen = gaze ? [...rows].filter((row) => hasPoint(gaze, row)) : [];
  const meanOf = (axis?: Float64Array) =>
    seen.reduce((total, row) => total + axis![row]!, 0) / seen.length;
  return { x: meanOf(gaze?.x), y: meanOf(gaze?.y) };
}

/**
 * Eye trackers repeat a fixation on each of its rows. This lists each fixation once, and writes its
 * final position to all of its rows.
 */
export function collectFixations(data: GazeData, columns: FixationColumns): Fixation[] {
  const { timeMs, isFixationList } = data;
  const { x, y, id } = columns;
  const intervalMs = sampleIntervalMs(data) || 0;
  const fixations: Fixation[] = [];
  const isInFixation = (row: number) => hasPoint(columns, row) || !Number.isNaN(id?.[row] ?? NaN);

  function* rowsFrom(first: number, last: number) {
    for (let row = first; row <= last; row++) if (isInFixation(row)) yield row;
  }

  function close(first: number, last: number) {
    const position = hasPoint(columns, last)
      ? { x: x[last]!, y: y[last]! }
      : meanGaze(data.gaze, rowsFrom(first, last));
    for (let row = first; row <= last; row++) {
      if (x[row] === position.x && y[row] === position.y) continue;
      if (!isInFixation(row)) continue;
      x[row] = position.x;
      y[row] = position.y;
    }
    const statedStartMs = columns.startMs?.[last] ?? NaN;
    const statedDurationMs = columns.durationMs?.[last] ?? NaN;
    const startMs = Number.isNaN(statedStartMs) ? timeMs[first]! : statedStartMs;
    const endMs = statedDurationMs >= 0 ? startMs + statedDurationMs : timeMs[last]! + intervalMs;
    if (!Number.isNaN(position.x)) fixations.push({ startMs, endMs, ...position });
  }

  function continues(last: number, row: number): boolean {
    if (isFixationList) return false;
    if (id && !Number.isNaN(id[row])) return id[row] === id[last];
    return x[row] === x[last] && y[row] === y[last] && timeMs[row]! - timeMs[last]! <= MAX_GAP_MS;
  }

  let [firstRow, lastRow] = [-1, -1];
  for (let row = 0; row < timeMs.length; row++) {
    if (!isInFixation(row)) continue;
    if (lastRow < 0) firstRow = row;
    else if (!continues(lastRow, row)) {
      close(firstRow, lastRow);
      firstRow = row;
    }
    lastRow = row;
  }
  if (lastRow >= 0) close(firstRow, lastRow);

  // In a cut file, a stated duration may count from a start that is not in the file.
  fixations.forEach((fixation, index) => {
    const nextStartMs = fixations[index + 1]?.startMs ?? Infinity;
    if (nextStartMs > fixation.startMs) fixation.endMs = Math.min(fixation.endMs, nextStartMs);
  });
  return fixations;
}
