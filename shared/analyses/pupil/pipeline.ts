import { messageOf, UserError } from '../../common/errors.ts';
import { sum } from '../../common/math/statistics.ts';
import { formatPercent } from '../../common/text/numbers.ts';
import {
  deblink,
  detransient,
  interpolate,
  missingRuns,
  zScore,
} from '../../gaze/samples/pupil-cleaning.ts';
import type { Block } from './blocks.ts';
import { fitTrend } from './detrend.ts';
import { designLowPass, lowPass } from './low-pass.ts';
import { binning, downsampling, type Resampling } from './resampling.ts';
import type { LowPass, PupilSettings } from './settings.ts';

export interface PupilColumn {
  /** The name of the column before it, with `_step` added. */
  name: string;
  step: string;
  values: Float64Array;
  /** The parameters that were used, including those computed from the data. */
  parameters: Record<string, unknown>;
}

export interface Processed extends Block {
  /** The time of the block's first sample, even if binning has moved the first row. */
  startMs: number;
  columns: PupilColumn[];
  /** The trend that was subtracted. */
  fitted?: Float64Array;
  warnings: string[];
}

/** A user's own step. It runs after the built-in step that it names, or else just before z. */
export interface CustomStep {
  name: string;
  after?: string;
  parameters?: Record<string, unknown>;
  run(
    values: Float64Array,
    context: { timeMs: Float64Array; rateHz: number; parameters: Record<string, unknown> },
  ): ArrayLike<number | null>;
}

type Step = (block: Processed, values: Float64Array, settings: PupilSettings) => Processed;

function withColumn(
  block: Processed,
  step: string,
  values: Float64Array,
  parameters: PupilColumn['parameters'] = {},
): Processed {
  return {
    ...block,
    columns: [
      ...block.columns,
      { name: `${block.columns.at(-1)!.name}_${step}`, step, values, parameters },
    ],
  };
}

function withWarning(block: Processed, warning: string): Processed {
  return { ...block, warnings: [...block.warnings, warning] };
}

function resampled(block: Processed, { rateHz, timeMs, apply }: Resampling): Processed {
  const columns = block.columns.map((column) => ({ ...column, values: apply(column.values) }));
  return {
    ...block,
    rateHz,
    timeMs,
    columns,
    x: apply(block.x),
    y: apply(block.y),
    pupil: columns[0]!.values,
    isResampled: apply(block.isResampled).map(Math.ceil),
  };
}

function filtered(
  block: Processed,
  values: Float64Array,
  filter: LowPass,
  settings: PupilSettings,
) {
  const hasGaps = values.some(Number.isNaN);
  if (hasGaps && !settings.interpolate)
    throw new UserError(
      'The filter cannot run over missing samples. Switch interpolation on, or the filter off.',
    );
  const { order, cutoffHz, sections } = designLowPass(filter, block.rateHz);
  return {
    values: lowPass(values, sections),
    parameters: { ...filter, order, cutoff_hz: cutoffHz, bridged_gaps: hasGaps },
  };
}

/** In the order in which they run. Each reads the newest column. */
const STEPS: Record<string, Step> = {
  deblink(block, values, { deblink: around }) {
    return around
      ? withColumn(
          block,
          'deblink',
          deblink(values, block.timeMs, around.before_ms, around.after_ms),
          around,
        )
      : block;
  },
  detransient(block, values, { detransient: options }) {
    if (!options) return block;
    const result = detransient(values, block.timeMs, options.n, options.threshold);
    if (result)
      return withColumn(block, 'detransient', result.values, {
        n: options.n,
        threshold: result.threshold,
        is_manual: options.threshold !== undefined,
      });
    return withWarning(
      block,
      'Transients were not removed, because the speed of the pupil hardly varies. The eye tracker may have filtered it. Give a threshold.',
    );
  },
  interpolate(block, values, { interpolate: options }) {
    if (!options) return block;
    const maxRunSamples = Math.floor(
      ((options.max_gap_ms ?? Infinity) * block.rateHz) / 1000 + 1e-6,
    );
    return withColumn(block, 'interpolate', interpolate(values, maxRunSamples), options);
  },
  lpfilt(block, values, settings) {
    if (!settings.lpfilt) return block;
    const result = filtered(block, values, settings.lpfilt, settings);
    return withColumn(block, 'lpfilt', result.values, result.parameters);
  },
  downsample(block, values, settings) {
    if (!settings.downsample) return block;
    const change = downsampling(block, settings.downsample.hz);
    const result = filtered(block, values, change.filter, settings);
    return resampled(
      withColumn(block, 'downsample', result.values, {
        ...settings.downsample,
        ...result.parameters,
      }),
      change,
    );
  },
  bin(block, values, { bin }) {
    return bin
      ? resampled(withColumn(block, 'bin', values, bin), binning(block, bin.hz, bin.method))
      : block;
  },
  detrend(block, values, { detrend }) {
    if (!detrend) return block;
    const fitted = fitTrend(values, block.timeMs, detrend);
    return {
      ...withColumn(
        block,
        'detrend',
        values.map((value, row) => value - fitted[row]!),
        { method: detrend },
      ),
      fitted,
    };
  },
  z: (block, values, settings) => (settings.z ? withColumn(block, 'z', zScore(values)) : block),
};

export const STEP_NAMES = ['raw', ...Object.keys(STEPS)];

function runCustom(block: Processed, step: CustomStep): Processed {
  const { name, parameters = {} } = step;
  let result;
  try {
    result = step.run(block.columns.at(-1)!.values.slice(), {
      timeMs: block.timeMs.slice(),
      rateHz: block.rateHz,
      parameters,
    });
  } catch (error) {
    throw new UserError(`The step "${name}" failed (${messageOf(error)}). Correct it.`);
  }
  if (result?.length !== block.timeMs.length)
    throw new UserError(
      `The step "${name}" must return one value for each of the ${block.timeMs.length} samples.`,
    );
  return withColumn(
    block,
    name,
    Float64Array.from(result, (value) => value ?? NaN),
    parameters,
  );
}

export function processBlock(
  raw: Block,
  settings: PupilSettings,
  custom: readonly CustomStep[] = [],
): Processed {
  let block: Processed = {
    ...raw,
    startMs: raw.timeMs[0]!,
    columns: [{ name: 'pupil_raw', step: 'raw', values: raw.pupil, parameters: {} }],
    warnings: [],
  };

  for (const name of STEP_NAMES) {
    block = STEPS[name]?.(block, block.columns.at(-1)!.values, settings) ?? block;
    block = custom.filter(({ after = 'detrend' }) => after === name).reduce(runCustom, block);
  }
  const { values } = block.columns.at(-1)!;
  const missingShare = sum(missingRuns(values).map(([first, end]) => end - first)) / values.length;
  return missingShare > 0.5
    ? withWarning(
        block,
        `${formatPercent(missingShare)} of the cleaned trace is missing. Check the eye and the steps.`,
      )
    : block;
}
