// Some eye trackers repeat their last value while an eye is lost.
import {
  hasPoint,
  hasPupil,
  hasPupilAt,
  type GazeData,
  type Points,
} from '../../samples/gaze-data.ts';

/** A shorter run of equal values can be chance. */
const MIN_HELD_SAMPLES = 3;
const MIN_HELD_MS = 100;
/** Values that repeat more often are rounded, or are those of fixations. */
const MAX_REPEATED_SHARE = 0.5;

type RowTest = (row: number) => boolean;

/**
 * The runs of samples that repeat the value before them exactly, among those that `isChosen`. There
 * are none if the other samples often repeat too.
 */
function heldRuns({ isSample }: GazeData, { x, y }: Points, isChosen: RowTest): number[][] {
  const runs: number[][] = [];
  let run: number[] = [];
  let [previous, others, otherRepeats] = [-1, 0, 0];
  for (let row = 0; row <= isSample.length; row++) {
    if (isSample[row] === 0) continue;
    const repeats = previous >= 0 && x[row] === x[previous] && y[row] === y[previous];
    previous = row;
    if (repeats && isChosen(row)) {
      run.push(row);
      continue;
    }
    if (run.length >= MIN_HELD_SAMPLES) runs.push(run);
    if (run.length > 0) run = [];
    if (!Number.isNaN(x[row])) others++;
    if (repeats) otherRepeats++;
  }
  return otherRepeats < others * MAX_REPEATED_SHARE ? runs : [];
}

function dropRuns(runs: readonly number[][], ...columns: Float64Array[]): boolean {
  for (const row of runs.flat()) for (const column of columns) column[row] = NaN;
  return runs.length > 0;
}

/** With no sign that the eye was lost, gaze that stands still can only be pointed out. */
function stillGazeWarnings(data: GazeData, gaze: Points): string[] {
  const { timeMs } = data;
  const runs = heldRuns(data, gaze, () => true);
  const long = runs.filter((run) => timeMs[run.at(-1)!]! - timeMs[run[0]!]! >= MIN_HELD_MS);
  const heldCount = runs.flat().length;
  const isRounded = long.every(([row]) => Number.isInteger(gaze.x[row!]! + gaze.y[row!]!));
  if (isRounded || heldCount > timeMs.length * MAX_REPEATED_SHARE) return [];
  return [
    `The gaze stays at exactly one point for ${MIN_HELD_MS} ms or more, first at ${Math.round(timeMs[long[0]![0]!]!)} ms. If the eye tracker repeats its last point while the eyes are lost, choose its validity column in a column mapping.`,
  ];
}

/** Removes pupil sizes that are held without gaze, and gaze that is held without a pupil. */
export function dropHeldValues(data: GazeData): string[] {
  const { gaze, pupilLeft, pupilRight } = data;
  if (!gaze) return [];
  const warnings: string[] = [];
  const pupils = [pupilLeft, pupilRight].filter((sizes) => sizes !== undefined);
  const lacksGaze: RowTest = (row) => !hasPoint(gaze, row);
  const lacksPupil: RowTest = (row) => !hasPupilAt(data, row);
  if (hasPupil(data) && dropRuns(heldRuns(data, gaze, lacksPupil), gaze.x, gaze.y))
    warnings.push(
      'The last gaze point is repeated while the pupil is lost. It was treated as lost.',
    );
  for (const sizes of pupils) {
    if (dropRuns(heldRuns(data, { x: sizes, y: sizes }, lacksGaze), sizes))
      warnings.push(
        'The last pupil size is repeated while gaze is lost. It was treated as missing.',
      );
  }
  return [...new Set(warnings), ...stillGazeWarnings(data, gaze)];
}
