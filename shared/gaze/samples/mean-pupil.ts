import { median } from '../../common/math/statistics.ts';

/** Pupil size is noisy just before a gap, so the difference is a median over this many samples. */
const EDGE_SAMPLES = 25;

/**
 * The mean of both eyes. The two pupils differ in size, so using one eye alone would cause a jump.
 * Where one eye is lost, their difference is interpolated across the gap.
 */
export function meanPupil(left: Float64Array, right: Float64Array): Float64Array {
  const mean = new Float64Array(left.length);
  const paired = new Uint32Array(left.length);
  let pairCount = 0;
  for (let row = 0; row < mean.length; row++) {
    mean[row] = (left[row]! + right[row]!) / 2;
    if (!Number.isNaN(mean[row])) paired[pairCount++] = row;
  }

  function halfDifference(from: number, end: number): number {
    const rows = paired.subarray(Math.max(0, from), Math.min(pairCount, end));
    return median(Array.from(rows, (row) => right[row]! - left[row]!)) / 2;
  }

  for (let next = 0; next <= pairCount; next++) {
    const first = next === 0 ? 0 : paired[next - 1]! + 1;
    const end = next === pairCount ? mean.length : paired[next]!;
    if (first === end) continue;
    const known = [
      halfDifference(next - EDGE_SAMPLES, next),
      halfDifference(next, next + EDGE_SAMPLES),
    ].filter(Number.isFinite);
    const [before = 0, after = before] = known;
    for (let row = first; row < end; row++) {
      const half = before + ((after - before) * (row - first + 1)) / (end - first + 1);
      mean[row] = Number.isNaN(left[row]) ? right[row]! - half : left[row]! + half;
    }
  }
  return mean;
}
