/** The measures that have a mean and an interval over participants. Only these have pictures. */
export const MEASURE_TITLES = {
  total_fixation_ms: 'Total fixation time',
  looked: 'Share who looked',
  fixation_count: 'Fixation count',
  fixation_length_ms: 'Fixation length',
  visits: 'Visits',
  time_to_first_fixation_ms: 'Time to first fixation',
  visible_ms: 'Time visible',
};

export type SummedMeasure = keyof typeof MEASURE_TITLES;
