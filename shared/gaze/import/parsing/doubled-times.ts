/** At 2000 Hz, at least this share of a run's rows come in pairs with the same time. */
const MIN_PAIRED = 0.8;

function spreadRun(timeMs: Float64Array): void {
  let repeats = 0;
  for (let row = 1; row < timeMs.length; row++) if (timeMs[row] === timeMs[row - 1]) repeats++;
  const spanMs = timeMs.at(-1)! - timeMs[0]!;
  const isDoubled = repeats * 2 >= timeMs.length * MIN_PAIRED && repeats <= spanMs + 1;
  if (spanMs === 0 || !isDoubled) return;
  const startsOnHalf = timeMs[0] !== timeMs[1];
  for (let row = 1; row < timeMs.length; row++) {
    if (timeMs[row] === timeMs[row - 1]) timeMs[row]! += 0.5;
  }
  if (startsOnHalf) timeMs[0]! += 0.5;
}

/**
 * EyeLink's converters write whole ms, so at 2000 Hz each time comes twice. Adds 0.5 ms to the
 * second, in place. The times must be sorted.
 */
export function spreadDoubledTimes(timeMs: Float64Array): void {
  let first = 0;
  for (let row = 1; row <= timeMs.length; row++) {
    if (timeMs[row]! - timeMs[row - 1]! <= 1) continue;
    if (row - first > 2) spreadRun(timeMs.subarray(first, row));
    first = row;
  }
}
