import { median } from '../../../common/math/statistics.ts';
import { MS_PER_UNIT, type TimeUnit } from '../parsing/mapping.ts';

/** Usual times between rows. Each range spans a factor of 1000, so only one unit fits. */
const STEPS_MS = { samples: [0.4, 400], fixations: [10, 10_000] } as const;
/** A stated unit is accepted if the time between rows is in this wider range. */
const POSSIBLE_STEPS_MS = [0.25, 2000] as const;

export function usualStep(times: readonly number[]): number {
  const known = times.filter(Number.isFinite);
  const steps = known.slice(1).map((time, index) => Math.abs(time - known[index]!));
  return median(steps.filter((step) => step > 0));
}

export function unitInName(name: string): TimeUnit | undefined {
  const spaced = name.replaceAll(/(?<=[a-z])(?=[A-Z])/g, ' ');
  const unit = /(?:^|[^a-zµμ])(ms|msec|milli\w*|[uµμ]s|micro\w*|ns|nano\w*|s|se[ck]\w*)[^a-z]*$/i
    .exec(spaced)?.[1]
    ?.toLowerCase();
  if (!unit) return undefined;
  if (unit.startsWith('s')) return 's';
  if (unit.startsWith('n')) return 'ns';
  return /^(ms|milli)/.test(unit) ? 'ms' : 'us';
}

/** The stated unit, unless it gives an impossible sampling rate. */
export function judgeTimeUnit(
  times: readonly number[],
  stated?: TimeUnit,
  rows: keyof typeof STEPS_MS = 'samples',
): TimeUnit {
  const step = usualStep(times);
  const fits = (unit: TimeUnit, [least, most]: readonly [number, number]) =>
    step * MS_PER_UNIT[unit] >= least && step * MS_PER_UNIT[unit] <= most;
  if (stated && fits(stated, POSSIBLE_STEPS_MS)) return stated;
  const units = ['ms', 's', 'us', 'ns'] as const;
  return units.find((unit) => fits(unit, STEPS_MS[rows])) ?? stated ?? 'ms';
}

/** Saccades, fixations and blinks last about this long. Only one unit can fit. */
const DURATIONS_MS = [4, 3999] as const;

/** The expected unit, unless the durations of eye movements cannot be in it. */
export function judgeDurationUnit(durations: readonly number[], expected: TimeUnit): TimeUnit {
  const usual = median(durations.filter((duration) => duration > 0));
  const fits = (unit: TimeUnit) =>
    usual * MS_PER_UNIT[unit] >= DURATIONS_MS[0] && usual * MS_PER_UNIT[unit] <= DURATIONS_MS[1];
  return ([expected, 'ms', 's', 'us', 'ns'] as const).find(fits) ?? expected;
}
