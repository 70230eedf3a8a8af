import { UserError } from '../../common/errors.ts';
import { roundTo } from '../../common/math/statistics.ts';
import { interpolate, missingRuns } from '../../gaze/samples/pupil-cleaning.ts';
import type { LowPass } from './settings.ts';

/** b0, b1, b2, a1, a2, with a gain of 1 at 0 Hz. */
type Section = [number, number, number, number, number];

const MAX_ORDER = 60;

/**
 * The lowest-order Butterworth filter that meets the specification, as second-order sections. A
 * single polynomial would lose precision.
 */
export function designLowPass(
  filter: LowPass,
  rateHz: number,
): { order: number; cutoffHz: number; sections: Section[] } {
  if (filter.stop_hz >= rateHz / 2) {
    throw new UserError(
      `At ${roundTo(rateHz, 1)} Hz, the filter's stop band must be below ${roundTo(rateHz / 2, 1)} Hz. Lower it, or switch the filter off.`,
    );
  }
  const [pass, stop] = [filter.pass_hz, filter.stop_hz].map((hz) =>
    Math.tan((Math.PI * hz) / rateHz),
  ) as [number, number];
  const [ripple, attenuation] = [filter.ripple_db, filter.attenuation_db].map(
    (db) => 10 ** (db / 10) - 1,
  ) as [number, number];
  const order = Math.ceil(Math.log(attenuation / ripple) / (2 * Math.log(stop / pass)));
  if (order > MAX_ORDER)
    throw new UserError(
      `That filter would be of order ${order}, which is too high. Move its pass and stop bands further apart.`,
    );
  const cutoff = pass * ripple ** (-1 / (2 * order));

  const sections = Array.from({ length: Math.floor(order / 2) }, (_, pair): Section => {
    const damping = 2 * Math.sin((Math.PI * (2 * pair + 1)) / (2 * order)) * cutoff;
    const scale = 1 + damping + cutoff ** 2;
    const gain = cutoff ** 2 / scale;
    return [
      gain,
      2 * gain,
      gain,
      (2 * (cutoff ** 2 - 1)) / scale,
      (1 - damping + cutoff ** 2) / scale,
    ];
  });
  if (order % 2 === 1)
    sections.push([
      cutoff / (1 + cutoff),
      cutoff / (1 + cutoff),
      0,
      (cutoff - 1) / (1 + cutoff),
      0,
    ]);
  return { order, cutoffHz: (Math.atan(cutoff) * rateHz) / Math.PI, sections };
}

/** Subtracting the first value is the same as starting the filter in its steady state. */
function filterInPlace(signal: Float64Array, sections: Section[]): void {
  const level = signal[0]!;
  for (const [b0, b1, b2, a1, a2] of sections) {
    let [first, second] = [0, 0];
    for (let at = 0; at < signal.length; at++) {
      const input = signal[at]! - level;
      const output = b0 * input + first;
      first = b1 * input - a1 * output + second;
      second = b2 * input - a2 * output;
      signal[at] = output + level;
    }
  }
}

/** Zero-phase filtering (forward and backward). Gaps are interpolated first, and restored after. */
export function lowPass(values: Float64Array, sections: Section[]): Float64Array {
  const { length } = values;
  const bridged = interpolate(values);
  const pad = Math.min(6 * sections.length - 1, length - 1);
  const signal = new Float64Array(length + 2 * pad);
  signal.set(bridged, pad);
  for (let step = 1; step <= pad; step++) {
    signal[pad - step] = 2 * bridged[0]! - bridged[step]!;
    signal[pad + length - 1 + step] = 2 * bridged[length - 1]! - bridged[length - 1 - step]!;
  }
  filterInPlace(signal, sections);
  filterInPlace(signal.reverse(), sections);
  const result = signal.reverse().subarray(pad, pad + length);
  for (const [first, end] of missingRuns(values)) result.fill(NaN, first, end);
  return result;
}
