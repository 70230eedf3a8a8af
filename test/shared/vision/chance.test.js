import { expect, test } from 'vitest';
import { chanceOfMatch } from '../../../shared/vision/clock/chance.ts';

const burstsOf = (sizes) =>
  sizes.map((size, index) => ({ timeMs: index * 4950, direction: 1, size }));

// The video's bursts span 10 s with the tolerance of 50 ms, so each covers 1% of it. The first of
// the three pairs proposes the shift, and the other two must both match.
test.each([
  ['any of three bursts', [300, 100, 700], 0.03 ** 2],
  ['the one burst of its size', [100, 200, 400], 0.01 ** 2],
])('by chance, a logged burst has to meet %s', (_, distancesPx, chance) => {
  expect(chanceOfMatch(burstsOf([1, 2, 4]), burstsOf(distancesPx), 0, 50)).toBeCloseTo(chance, 9);
});
