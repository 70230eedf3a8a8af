import { UserError } from '../../common/errors.ts';
import { firstIndexWhere } from '../../common/math/search.ts';
import { meanOfKnown, medianOfKnown, roundTo } from '../../common/math/statistics.ts';
import type { Block } from './blocks.ts';
import type { LowPass } from './settings.ts';

/** A change of sampling rate, applied to every column in the same way. */
export interface Resampling {
  rateHz: number;
  timeMs: Float64Array;
  apply(values: Float64Array): Float64Array;
}

/** A measured rate is never quite the nominal one. */
const WHOLE_RATIO_WITHIN = 0.005;

export function downsampling(block: Block, targetHz: number): Resampling & { filter: LowPass } {
  const ratio = block.rateHz / targetHz;
  const factor = Math.round(ratio);
  if (factor < 2 || Math.abs(ratio / factor - 1) > WHOLE_RATIO_WITHIN) {
    throw new UserError(
      `${roundTo(block.rateHz, 1)} Hz is not a whole multiple of ${targetHz} Hz. Choose another rate, or bin instead.`,
    );
  }
  const stopHz = targetHz / 2;
  const passHz = Math.max(4, stopHz - Math.max(5, 0.2 * stopHz));
  if (passHz >= stopHz)
    throw new UserError(
      `${targetHz} Hz is too low to keep the pupil's response. Choose over 8 Hz, or bin instead.`,
    );
  const apply = (values: Float64Array) =>
    new Float64Array(Math.ceil(values.length / factor)).map((_, row) => values[row * factor]!);
  return {
    rateHz: block.rateHz / factor,
    timeMs: apply(block.timeMs),
    apply,
    filter: { pass_hz: passHz, stop_hz: stopHz, ripple_db: 1, attenuation_db: 35 },
  };
}

/**
 * A bin's time is its centre. If the data end before the last bin's centre, it joins the previous.
 */
export function binning(
  { timeMs, rateHz }: Block,
  binsPerSecond: number,
  method: 'mean' | 'median',
): Resampling {
  if (binsPerSecond > rateHz)
    throw new UserError(
      `${binsPerSecond} bins a second are more than the ${roundTo(rateHz, 1)} samples a second. Choose fewer bins.`,
    );
  // Multiplying before dividing keeps a sample on an edge in its own bin.
  const positionOf = (row: number) =>
    (roundTo(timeMs[row]! - timeMs[0]!, 6) * binsPerSecond) / 1000;
  const count = Math.max(1, Math.floor(positionOf(timeMs.length - 1) + 0.5));
  const firstRows = Array.from({ length: count }, (_, bin) =>
    firstIndexWhere(timeMs.length, (row) => positionOf(row) >= bin),
  );
  const summarise = method === 'mean' ? meanOfKnown : medianOfKnown;
  return {
    rateHz: binsPerSecond,
    timeMs: Float64Array.from(
      firstRows,
      (_, bin) => timeMs[0]! + ((bin + 0.5) * 1000) / binsPerSecond,
    ),
    apply: (values) =>
      Float64Array.from(firstRows, (first, bin) =>
        summarise(values.subarray(first, firstRows[bin + 1])),
      ),
  };
}
