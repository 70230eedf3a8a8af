import quickselect from 'quickselect';
import { firstIndexWhere } from './search.ts';

const MIN_TO_SELECT = 200;

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

export function roundTo(value: number, decimals: number): number {
  const factor = 10 ** decimals;
  return Math.round(value * factor) / factor;
}

export function roundHalfToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** The larger of two sizes over the smaller. */
export function ratioBetween(a: number, b: number): number {
  return a > b ? a / b : b / a;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** Linear between the closest ranks. NaN for no values. */
export function quantile(values: ArrayLike<number>, share: number): number {
  if (values.length === 0) return NaN;
  const copy = new Float64Array(values);
  const rank = share * (copy.length - 1);
  const [low, high] = [Math.floor(rank), Math.ceil(rank)];
  // Quickselect cannot handle NaN, and is faster than sorting only for many values.
  if (copy.length < MIN_TO_SELECT || copy.includes(NaN)) copy.sort();
  else {
    const list = copy as unknown as number[];
    quickselect(list, low);
    if (high > low) quickselect(list, high, high);
  }
  return copy[low]! + (copy[high]! - copy[low]!) * (rank % 1);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

export function maxBy<Item>(
  items: Iterable<Item>,
  score: (item: Item) => number,
): Item | undefined {
  let best: Item | undefined;
  let bestScore = -Infinity;
  for (const item of items) {
    const itemScore = score(item);
    if (itemScore > bestScore) [best, bestScore] = [item, itemScore];
  }
  return best;
}

/** At most `count` items, evenly spread, with both ends. */
export function spread<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  const step = (items.length - 1) / (count - 1);
  return Array.from({ length: count }, (_, index) => items[Math.round(index * step)]!);
}

/** The smallest of 1, 2, 5, 10, 20, … that is at least this large, for the ticks of an axis. */
export function roundStep(atLeast: number): number {
  const power = 10 ** Math.floor(Math.log10(atLeast));
  return [1, 2, 5, 10].find((factor) => factor * power >= atLeast)! * power;
}

/** Divides by n − 1, and skips NaN. */
export function standardDeviation(values: ArrayLike<number>): number {
  const centre = meanOfKnown(values);
  let [squares, count] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) continue;
    squares += (values[at]! - centre) ** 2;
    count++;
  }
  return count > 1 ? Math.sqrt(squares / (count - 1)) : NaN;
}

export function standardError(values: readonly number[]): number {
  return standardDeviation(values) / Math.sqrt(values.length);
}

export function meanOfKnown(values: ArrayLike<number>): number {
  let [total, count] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) continue;
    total += values[at]!;
    count++;
  }
  return total / count;
}

/** The minimum and the maximum, skipping NaN. Infinite if there are no other values. */
export function extentOf(values: Iterable<number>): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}

export function medianOfKnown(values: Float64Array): number {
  // Sorting puts NaN last.
  const sorted = values.toSorted();
  const count = firstIndexWhere(sorted.length, (at) => Number.isNaN(sorted[at]));
  return (sorted[(count - 1) >> 1]! + sorted[count >> 1]!) / 2;
}

/** A copy of the values, with NaN wherever the other column has NaN. */
export function whereKnown(values: Float64Array, other: Float64Array): Float64Array {
  return values.map((value, at) => (Number.isNaN(other[at]) ? NaN : value));
}
