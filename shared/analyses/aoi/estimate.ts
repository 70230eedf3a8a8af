// The mean, SD and 95% interval of one measure over participants.
import { UserError } from '../../common/errors.ts';
import { intervalOfMean, intervalOfShare } from '../../common/math/intervals.ts';
import { mean, standardDeviation, sum } from '../../common/math/statistics.ts';
import type { Unit } from '../../results/columns.ts';
import { MEASURE_TITLES, type SummedMeasure } from './measure-titles.ts';
import type { PersonValues } from './person.ts';

/** NaN is a missing value. */
export interface Estimate {
  /** Only of the participants who have a value. */
  values: number[];
  mean: number;
  sd: number;
  low: number;
  high: number;
}

export function estimateOf(people: PersonValues, measure: SummedMeasure): Estimate {
  const values = [...people[measure]].filter(Number.isFinite);
  const [low, high] =
    measure === 'looked' ? intervalOfShare(sum(values), values.length) : intervalOfMean(values);
  return { values, mean: mean(values), sd: standardDeviation(values), low, high };
}

export function measureNamed(name: string | undefined): SummedMeasure {
  if (name === undefined) return 'total_fixation_ms';
  if (Object.hasOwn(MEASURE_TITLES, name)) return name as SummedMeasure;
  const names = Object.keys(MEASURE_TITLES).join(', ');
  throw new UserError(`"${name}" is not an AOI measure. Choose among: ${names}.`);
}

export function unitOfMean(measure: SummedMeasure): Unit {
  if (measure === 'looked') return 'share';
  return measure.endsWith('_ms') ? 'ms' : 'other';
}

/** The unit in which a measure is shown. */
export interface DisplayUnit {
  unit: string;
  /** The stored value is multiplied by this. */
  factor: number;
  decimals: number;
}

export function displayUnitOf(measure: SummedMeasure): DisplayUnit {
  if (measure === 'looked') return { unit: '%', factor: 100, decimals: 0 };
  if (measure === 'fixation_length_ms') return { unit: ' ms', factor: 1, decimals: 0 };
  if (unitOfMean(measure) === 'ms') return { unit: ' s', factor: 0.001, decimals: 2 };
  return { unit: '', factor: 1, decimals: 1 };
}

function digitsOf(value: number, { factor, decimals }: DisplayUnit): string {
  return (value * factor).toFixed(decimals);
}

export function formatMean(value: number, measure: SummedMeasure): string {
  const display = displayUnitOf(measure);
  return Number.isFinite(value) ? digitsOf(value, display) + display.unit : '–';
}

/** No measure can be negative, so charts and the report cut Student's interval at 0. */
export function shownInterval({ low, high }: Estimate): [low: number, high: number] {
  return [Math.max(0, low), high];
}

/** Empty if there is no interval. */
export function formatInterval(estimate: Estimate, measure: SummedMeasure): string {
  const [low, high] = shownInterval(estimate);
  const display = displayUnitOf(measure);
  return Number.isFinite(low) ? `[${digitsOf(low, display)}, ${digitsOf(high, display)}]` : '';
}

/** Names the participants that the mean of this measure includes. */
export function whoCounts(measure: SummedMeasure): string {
  const isOfLookers = measure === 'fixation_length_ms' || measure === 'time_to_first_fixation_ms';
  return isOfLookers ? 'those who looked' : 'participants';
}
