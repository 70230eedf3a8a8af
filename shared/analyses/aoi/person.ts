// The measures of one AOI for one participant, over all of their segments on the page.
import { sum } from '../../common/math/statistics.ts';
import { totalMs } from '../../common/math/time-ranges.ts';
import { countedMs } from '../../correction/segment-gaze/segment-gaze.ts';
import type { Measure } from '../../results/columns.ts';
import { inTimeOrder, type SegmentResult } from '../../results/segment-result.ts';
import { wasMeasured, type AoiHits } from './aoi-hits.ts';
import { fixationCount } from './measures.ts';

type Own = readonly AoiHits[];

function total(own: Own, value: (hits: AoiHits) => number): number {
  return sum(own.map(value));
}

function fixatedMs(own: Own): number {
  return total(own, ({ pageFixations }) => totalMs(pageFixations));
}

export function isFromSamples(own: readonly SegmentResult[]): boolean {
  return own.some(({ segmentGaze }) => segmentGaze.basis === 'samples');
}

/** Time adds up across the visits to the page in which the AOI was measured. */
function timeToFirstLook(own: Own): number | null {
  let earlierMs = 0;
  for (const { pageFixations, segmentGaze } of inTimeOrder(
    own.filter((hits) => wasMeasured([hits])),
  )) {
    if (pageFixations[0]) return earlierMs + pageFixations[0].startMs - segmentGaze.ownStartMs;
    earlierMs += countedMs(segmentGaze);
  }
  return null;
}

export const PERSON_MEASURES = [
  {
    name: 'looked',
    unit: 'count',
    definition: '1 if the participant fixated the AOI, otherwise 0.',
    value: (own) => Number(own.some(({ pageFixations }) => pageFixations.length > 0)),
  },
  {
    name: 'total_fixation_ms',
    unit: 'ms',
    definition: 'Fixation time, summed over their segments.',
    value: fixatedMs,
  },
  {
    name: 'fixation_count',
    unit: 'count',
    definition:
      'Fixations, summed over their segments. Empty where the gaze is too coarse to detect fixations.',
    value: (own) => (isFromSamples(own) ? null : total(own, fixationCount)),
  },
  {
    name: 'fixation_length_ms',
    unit: 'ms',
    definition:
      'Their total fixation time divided by their fixation count. Empty if they never looked.',
    value: (own) => (isFromSamples(own) ? null : fixatedMs(own) / total(own, fixationCount)),
  },
  {
    name: 'visits',
    unit: 'count',
    definition: 'Visits, summed over their segments.',
    value: (own) => total(own, ({ visits }) => visits.length),
  },
  {
    name: 'time_to_first_fixation_ms',
    unit: 'ms',
    definition:
      'Time to first fixation, including the counted time of their earlier segments. Empty if they never looked.',
    value: timeToFirstLook,
  },
  {
    name: 'visible_ms',
    unit: 'ms',
    definition: 'Visible time, summed over their segments.',
    value: (own) => total(own, ({ visible }) => totalMs(visible)),
  },
  {
    name: 'clicks',
    unit: 'count',
    definition: 'Clicks, summed over their segments.',
    value: (own) => total(own, ({ clicksMs }) => clicksMs.length),
  },
] as const satisfies Measure<Own>[];

export type PersonMeasure = (typeof PERSON_MEASURES)[number]['name'];

/** For each measure, one value per participant. NaN is a missing value. */
export type PersonValues = Record<PersonMeasure, Float64Array>;

/** Someone for whom the AOI was not measured has no value at all, and so is in none of its means. */
export function measurePeople(people: readonly Own[]): PersonValues {
  const isMeasured = people.map(wasMeasured);
  const entries = PERSON_MEASURES.map(({ name, value }) => [
    name,
    Float64Array.from(people, (own, index) => (isMeasured[index] ? (value(own) ?? NaN) : NaN)),
  ]);
  return Object.fromEntries(entries) as PersonValues;
}
