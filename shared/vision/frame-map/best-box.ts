import type { Box } from '../../common/math/boxes.ts';

/** The box of tiles with the greatest sum of values, among those around the seeds. */
export function bestBox(
  across: number,
  seeds: readonly number[],
  valueOf: (tile: number) => number,
): { box: Box; total: number } {
  const bounds = { left: across, top: Infinity, right: 0, bottom: 0 };
  for (const tile of seeds) {
    const [column, row] = [tile % across, Math.floor(tile / across)];
    bounds.left = Math.min(bounds.left, column);
    bounds.right = Math.max(bounds.right, column + 1);
    bounds.top = Math.min(bounds.top, row);
    bounds.bottom = Math.max(bounds.bottom, row + 1);
  }
  if (seeds.length === 0) return { box: bounds, total: 0 };

  const [width, height] = [bounds.right - bounds.left, bounds.bottom - bounds.top];
  // Running sums down each column turn any band of rows into one row.
  const sums = new Float32Array(width * (height + 1));
  const hasGain = new Uint8Array(height);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const value = valueOf((bounds.top + row) * across + bounds.left + column);
      sums[(row + 1) * width + column] = sums[row * width + column]! + value;
      if (value > 0) hasGain[row] = 1;
    }
  }

  let [total, left, top, right, bottom] = [0, 0, 0, 0, 0];
  for (let first = 0; first < height; first++) {
    for (let last = first; last < height && hasGain[first]; last++) {
      if (!hasGain[last]) continue;
      const upper = first * width;
      const lower = (last + 1) * width;
      let run = 0;
      let start = 0;
      for (let column = 0; column < width; column++) {
        run += sums[lower + column]! - sums[upper + column]!;
        if (run <= 0) {
          run = 0;
          start = column + 1;
        } else if (run > total) {
          total = run;
          left = start;
          top = first;
          right = column + 1;
          bottom = last + 1;
        }
      }
    }
  }
  const box = {
    left: bounds.left + left,
    top: bounds.top + top,
    right: bounds.left + right,
    bottom: bounds.top + bottom,
  };
  return { box, total };
}
