import type { PeekbankRow } from './schema.ts';

const DAYS_PER_MONTH = 30.4375;

/** If all ages in years are whole numbers, each means the middle of that year of life. */
export function ageInMonths(
  { lab_age: age, lab_age_units: units }: PeekbankRow,
  all: readonly PeekbankRow[],
): number | null {
  if (typeof age !== 'number') return null;
  if (units === 'days') return age / DAYS_PER_MONTH;
  if (units !== 'years') return units === 'months' ? age : null;
  const areWhole = all.every(
    (other) =>
      other.lab_age_units !== 'years' || other.lab_age === null || Number.isInteger(other.lab_age),
  );
  return age * 12 + (areWhole ? 6 : 0);
}

/** Coordinates count from the bottom left, and a box includes its edges. */
export function aoiFromGaze(
  { x, y }: PeekbankRow,
  regions: PeekbankRow,
  targetSide: unknown,
  monitor: PeekbankRow,
): string {
  const lies = (value: unknown, min: unknown, max: unknown) =>
    typeof value === 'number' && value >= Number(min) && value <= Number(max);
  const isIn = (side: string) =>
    lies(x, regions[`${side}_x_min`], regions[`${side}_x_max`]) &&
    lies(y, regions[`${side}_y_min`], regions[`${side}_y_max`]);
  const side = isIn('l') ? 'left' : isIn('r') && 'right';
  if (side) return side === targetSide ? 'target' : 'distractor';
  return lies(x, 0, monitor.monitor_size_x) && lies(y, 0, monitor.monitor_size_y)
    ? 'other'
    : 'missing';
}
