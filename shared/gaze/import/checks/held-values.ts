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

/** Where a column repeats the value of the sample before exactly. */
interface Repeats {
  /** For each row, 1 if it does. */
  flags: Uint8Array;
  count: number;
  knownCount: number;
}

function findRepeats({ isSample }: GazeData, { x, y }: Points): Repeats {
  const flags = new Uint8Array(isSample.length);
  let [count, knownCount, previousX, previousY] = [0, 0, NaN, NaN];
  for (let row = 0; row < flags.length; row++) {
    if (!isSample[row]) continue;
    if (x[row] === previousX && y[row] === previousY) {
      flags[row] = 1;
      count++;
    }
    previousX = x[row]!;
    previousY = y[row]!;
    if (!Number.isNaN(previousX)) knownCount++;
  }
  return { flags, count, knownCount };
}

/** The runs of repeats that `isChosen`. There are none if the other samples often repeat too. */
function heldRuns({ isSample }: GazeData, repeats: Repeats, isChosen: RowTest): number[][] {
  const { flags, count, knownCount } = repeats;
  const runs: number[][] = [];
  let chosenCount = 0;
  for (let row = flags.indexOf(1); row >= 0; row = flags.indexOf(1, row + 1)) {
    if (!isChosen(row)) continue;
    const run = [];
    for (; isSample[row] === 0 || (flags[row] && isChosen(row)); row++)
      if (isSample[row]) run.push(row);
    chosenCount += run.length;
    if (run.length >= MIN_HELD_SAMPLES) runs.push(run);
  }
  return count - chosenCount < (knownCount - chosenCount) * MAX_REPEATED_SHARE ? runs : [];
}

function dropRuns(runs: readonly number[][], ...columns: Float64Array[]): boolean {
  for (const row of runs.flat()) for (const column of columns) column[row] = NaN;
  return runs.length > 0;
}

/** With no sign that the eye was lost, gaze that stands still can only be pointed out. */
function stillGazeWarnings(data: GazeData, gaze: Points, repeats: Repeats): string[] {
  const { timeMs } = data;
  if (repeats.count > repeats.knownCount * MAX_REPEATED_SHARE) return [];
  const long = heldRuns(data, repeats, (row) => hasPoint(gaze, row)).filter(
    (run) => timeMs[run.at(-1)!]! - timeMs[run[0]!]! >= MIN_HELD_MS,
  );
  const isRounded = long.every(([row]) => Number.isInteger(gaze.x[row!]! + gaze.y[row!]!));
  if (isRounded) return [];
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
  const repeats = findRepeats(data, gaze);
  if (hasPupil(data) && dropRuns(heldRuns(data, repeats, lacksPupil), gaze.x, gaze.y))
    warnings.push(
      'The last gaze point is repeated while the pupil is lost. It was treated as lost.',
    );
  for (const sizes of pupils) {
    if (dropRuns(heldRuns(data, findRepeats(data, { x: sizes, y: sizes }), lacksGaze), sizes))
      warnings.push(
        'The last pupil size is repeated while gaze is lost. It was treated as missing.',
      );
  }
  return [...new Set(warnings), ...stillGazeWarnings(data, gaze, repeats)];
}
