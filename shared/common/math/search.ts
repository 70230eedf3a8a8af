/** Binary search for the first index that passes a test. Once true, the test must stay true. */
export function firstIndexWhere(length: number, test: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function firstAtOrAfter(sorted: ArrayLike<number>, value: number): number {
  return firstIndexWhere(sorted.length, (index) => sorted[index]! >= value);
}

/** -1 when the value lies before the first entry. */
export function lastAtOrBefore(sorted: ArrayLike<number>, value: number): number {
  return firstIndexWhere(sorted.length, (index) => sorted[index]! > value) - 1;
}
