import { roundTo } from '../../common/math/statistics.ts';
import type { CutRule } from '../../results/trials/cut.ts';
import type { Block } from './blocks.ts';
import type { Processed } from './pipeline.ts';
import type { PupilSettings } from './settings.ts';

type Parameters = Record<string, unknown>;

const round = (value: unknown) => roundTo(Number(value), 2);

function describeFilter({ order, cutoff_hz: cutoff, bridged_gaps: bridged }: Parameters): string {
  return `a Butterworth filter of order ${order} at ${round(cutoff)} Hz, run forward and backward${bridged ? ' (remaining gaps were interpolated for filtering and then set to missing again)' : ''}`;
}

const SENTENCES: Record<string, (parameters: Parameters) => string> = {
  deblink: ({ before_ms: before, after_ms: after }) =>
    `Missing samples were widened by ${before} ms before and ${after} ms after.`,
  detransient: ({ n, threshold, is_manual: isManual }) =>
    `Samples were removed where the pupil's speed reached ${isManual ? `${threshold} units a second` : `its median plus ${n} median absolute deviations`}.`,
  interpolate: ({ max_gap_ms: gap }) =>
    `${gap === null ? 'All gaps' : `Gaps of up to ${gap} ms`} were filled linearly.`,
  lpfilt: (parameters) => `The trace was smoothed with ${describeFilter(parameters)}.`,
  downsample: (parameters) =>
    `It was downsampled to ${parameters.hz} Hz after ${describeFilter(parameters)}.`,
  bin: ({ hz, method }) => `It was reduced to the ${method} of ${hz} bins a second.`,
  detrend: ({ method }) =>
    `A least-squares ${method === 'line' ? 'line' : 'natural spline with 5 degrees of freedom'} was subtracted.`,
  z: () => 'Values were z-scored within each block.',
};

function describeRule({ start, end, limits_s: limits }: CutRule): string {
  if (limits) return `from ${limits[0]} to ${limits[1]} s around “${start}”`;
  return `from “${start}” to ${end ? `“${end}”` : 'the next such message'}`;
}

/** The methods text, from the steps that actually ran on a block. */
export function pupilMethods(
  { columns, rateHz, eye }: Processed,
  raw: Block,
  { epochs, baseline }: PupilSettings,
): string {
  const source = {
    L: 'the left eye',
    R: 'the right eye',
    LR: 'the mean of the eyes that were seen',
  }[eye];
  const cut =
    epochs === 'segments'
      ? 'by the segments'
      : epochs && (Array.isArray(epochs) ? 'at given times' : describeRule(epochs));
  return [
    `Pupil size was taken from ${source} at ${roundTo(raw.rateHz, 1)} Hz${raw.isResampled.includes(1) ? ', and resampled to evenly spaced times' : ''}.`,
    ...columns
      .slice(1)
      .map(({ step, parameters }) =>
        Object.hasOwn(SENTENCES, step)
          ? SENTENCES[step]!(parameters)
          : `The step “${step}” was applied with ${JSON.stringify(parameters)}.`,
      ),
    cut && `Epochs were cut ${cut}, at ${roundTo(rateHz, 1)} Hz.`,
    cut &&
      baseline &&
      `The mean ${describeRule(baseline)} was ${baseline.type === 'sub' ? 'subtracted' : 'divided out'} as the baseline${baseline.shared ? ' of all epochs up to the next one' : ''}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
