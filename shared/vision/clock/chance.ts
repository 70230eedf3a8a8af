// How probably an unrelated log would match a video's scrolling as well as this one does.
import { maxBy, spread, sum } from '../../common/math/statistics.ts';
import { matchOf, type Burst } from '../../screen-map/scroll/movements.ts';
import { TUNING } from '../../screen-map/tuning.ts';

const { triedBursts, sameNotchShare } = TUNING.clock;

/** The probability that at least `count` of these independent events happen (Poisson binomial). */
function chanceOfAtLeast(count: number, chances: number[]): number {
  let ofExactly = [1];
  for (const chance of chances) {
    const before = ofExactly;
    ofExactly = [...before, 0].map(
      (same, hits) => same * (1 - chance) + (before[hits - 1] ?? 0) * chance,
    );
  }
  return sum(ofExactly.slice(count));
}

/** The pair that proposed the shift does not count. `fits` says which bursts could be a pair. */
function chanceOfPairs(
  pairCount: number,
  inputs: Burst[],
  seen: Burst[],
  withinMs: number,
  fits: (input: Burst, burst: Burst) => boolean,
): number {
  const spanMs = seen.at(-1)!.timeMs - seen[0]!.timeMs + 2 * withinMs;
  const chances = inputs.slice(1).map((input) => {
    const alike = seen.filter((burst) => burst.direction === input.direction && fits(input, burst));
    return Math.min(1, (Math.max(alike.length, 1) * 2 * withinMs) / spanMs);
  });
  return chanceOfAtLeast(pairCount - 1, chances);
}

/**
 * Tests the times of the bursts alone, and with their sizes. The sizes add evidence in a short
 * session: a burst of twice the notches scrolls twice as far.
 */
export function chanceOfMatch(
  inputs: Burst[],
  seen: Burst[],
  shiftMs: number,
  withinMs: number,
): number {
  const pairs = inputs.flatMap((input) => {
    const burst = matchOf(input, seen, shiftMs, withinMs);
    return burst ? [{ input, burst }] : [];
  });
  const tests = spread(pairs, triedBursts).map((first) => {
    const notchPx = first.burst.size / first.input.size;
    const fits = (input: Burst, burst: Burst) =>
      Math.abs(burst.size / input.size / notchPx - 1) <= sameNotchShare;
    return { fits, count: pairs.filter(({ input, burst }) => fits(input, burst)).length };
  });
  const best = maxBy(tests, ({ count }) => count);
  return Math.min(
    chanceOfPairs(pairs.length, inputs, seen, withinMs, () => true),
    best ? chanceOfPairs(best.count, inputs, seen, withinMs, best.fits) : 1,
  );
}
