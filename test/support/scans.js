import { expect } from 'vitest';

/** SPM's response with an area of 1, written out from its formula. */
export function impulseResponse(t) {
  return t > 0 ? 1.2 * Math.exp(-t) * (t ** 5 / 120 - t ** 15 / (6 * 1_307_674_368_000)) : 0;
}

/** Of [onset, height] impulses, sampled in the middle of each volume, on a sloping baseline. */
export function noiselessSeries(volumes, trS, impulses) {
  return Array.from({ length: volumes }, (_, volume) =>
    impulses.reduce(
      (total, [onsetS, height]) => total + height * impulseResponse((volume + 0.5) * trS - onsetS),
      100 + volume / 10,
    ),
  );
}

export function near(values, digits = 5) {
  return values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, digits)));
}
