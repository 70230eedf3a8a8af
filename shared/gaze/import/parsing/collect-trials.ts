import type { GazeData, Trial } from '../../samples/gaze-data.ts';

/** A label on a single row is only a marker, and a single row without a label ends no trial. */
const MIN_RUN_ROWS = 2;

/** A row of a fixation list has the fixation's start time. The trial must last to its end. */
function lengthenToFixations(trials: readonly Trial[], { fixations }: GazeData): void {
  let next = 0;
  for (const trial of trials) {
    while ((fixations[next]?.startMs ?? Infinity) <= trial.stopMs) next++;
    trial.stopMs = Math.max(trial.stopMs, fixations[next - 1]?.endMs ?? 0);
  }
}

/** A trial is a run of rows with one number. Samples without a number end it; event rows do not. */
export function collectTrials(
  data: GazeData,
  labels: readonly string[],
  numbers: Float64Array,
  zerosMs?: Float64Array,
): Trial[] {
  const trials: Trial[] = [];
  let [current, runRows, blankRows] = [NaN, 0, 0];
  for (let row = 0; row < numbers.length; row++) {
    const number = numbers[row]!;
    const timeMs = data.timeMs[row]!;
    if (Number.isNaN(number)) {
      blankRows += data.isSample[row]!;
      continue;
    }
    if (number !== current || Math.min(runRows, blankRows) >= MIN_RUN_ROWS) {
      const zeroMs = Number.isFinite(zerosMs?.[row]) ? zerosMs![row]! : timeMs;
      trials.push({
        label: labels[number]!,
        zeroMs,
        startMs: Math.min(zeroMs, timeMs),
        stopMs: timeMs,
      });
      current = number;
      runRows = 0;
    }
    runRows = blankRows > 0 ? 1 : runRows + 1;
    blankRows = 0;
    trials.at(-1)!.stopMs = timeMs;
  }
  if (data.isFixationList) lengthenToFixations(trials, data);
  return trials;
}
