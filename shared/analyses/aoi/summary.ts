// The measures of one AOI across participants.
import { meanOfKnown, medianOfKnown, sum } from '../../common/math/statistics.ts';
import {
  column,
  evaluate,
  type Column,
  type Measure,
  type ValuesOf,
} from '../../results/columns.ts';
import { splitByValidGaze } from '../../results/segment-result.ts';
import { wasMeasured, type AoiHits } from './aoi-hits.ts';
import { estimateOf, unitOfMean, whoCounts } from './estimate.ts';
import { MEASURE_TITLES, type SummedMeasure } from './measure-titles.ts';
import { isFromSamples, measurePeople, type PersonValues } from './person.ts';

export interface ParticipantValues {
  people: PersonValues;
  missing: number;
  fromSamples: number;
}

export function participantValuesOf(allHits: readonly AoiHits[]): ParticipantValues {
  const { present, missing } = splitByValidGaze(allHits);
  const measured = present.filter(wasMeasured);
  return {
    people: measurePeople(present),
    missing: missing.length + present.length - measured.length,
    fromSamples: measured.filter(isFromSamples).length,
  };
}

const everyone = ({ people }: ParticipantValues) => people.looked.filter(Number.isFinite).length;
const looked = ({ people }: ParticipantValues) => sum(people.looked.filter(Number.isFinite));
const hadOnScreen = ({ people }: ParticipantValues) =>
  people.visible_ms.filter((ms) => ms > 0).length;

export const SUMMARY_MEASURES = [
  {
    name: 'participants',
    unit: 'count',
    title: 'n',
    definition:
      'People with valid gaze on the page, except those whose gaze was lost whenever the AOI was visible, and those whose version of the page is not known to have had it. Recordings with the same subject count as one participant.',
    value: everyone,
  },
  {
    name: 'had_on_screen',
    unit: 'count',
    title: 'Had it on screen',
    definition: 'Of those, how many had the AOI visible.',
    value: hadOnScreen,
  },
  {
    name: 'looked',
    unit: 'count',
    title: 'Looked',
    definition: 'How many fixated it.',
    value: looked,
  },
  {
    name: 'share_looked',
    unit: 'share',
    title: 'Looked, of all',
    definition: 'The number who looked, divided by the number of participants.',
    value: (sample) => looked(sample) / everyone(sample),
  },
  {
    name: 'share_looked_of_on_screen',
    unit: 'share',
    title: 'Looked, of on screen',
    definition:
      'The number who looked, divided by had_on_screen. Empty if nobody had it on screen.',
    value: (sample) => looked(sample) / hadOnScreen(sample),
  },
  {
    name: 'mean_total_fixation_ms',
    unit: 'ms',
    title: 'Mean total fixation time',
    definition: "Mean over participants of the sum of their segments' fixation time.",
    value: ({ people }) => meanOfKnown(people.total_fixation_ms),
  },
  {
    name: 'mean_visible_ms',
    unit: 'ms',
    title: 'Mean time visible',
    definition: "Mean over participants of the sum of their segments' visible time.",
    value: ({ people }) => meanOfKnown(people.visible_ms),
  },
  {
    name: 'median_time_to_first_fixation_ms',
    unit: 'ms',
    title: 'Median time to first fixation',
    definition: 'Among those who looked. It includes the counted time of their earlier visits.',
    value: ({ people }) => medianOfKnown(people.time_to_first_fixation_ms),
  },
  {
    name: 'missing',
    unit: 'count',
    definition:
      'People with a segment on the page, but no counted time, no valid gaze in it, or none while the AOI was visible. Also those whose version of the page lacked the AOI, or may have lacked it.',
    value: ({ missing }) => missing,
  },
  {
    name: 'from_samples',
    unit: 'count',
    definition:
      'Participants whose gaze is too coarse for fixations, and is measured from samples.',
    value: ({ fromSamples }) => fromSamples,
  },
] as const satisfies Measure<ParticipantValues>[];

export type AoiSummary = ValuesOf<typeof SUMMARY_MEASURES>;

export function summaryOf(sample: ParticipantValues): AoiSummary {
  return evaluate(SUMMARY_MEASURES, sample);
}

/** n, mean, SD and the 95% interval of one measure. */
export function estimateColumns(measure: SummedMeasure): Column<ParticipantValues>[] {
  const isShare = measure === 'looked';
  const unit = unitOfMean(measure);
  const what = `${MEASURE_TITLES[measure].toLowerCase()} over ${whoCounts(measure)}`;
  const of = ({ people }: ParticipantValues) => estimateOf(people, measure);
  const end = (side: 'low' | 'high', word: string) =>
    column<ParticipantValues>(
      `ci_${side}_${isShare ? 'share_looked' : measure}`,
      unit,
      isShare
        ? `${word} end of Wilson's 95% interval of the share who looked.`
        : `${word} end of Student's 95% interval of the mean ${what}. Empty for fewer than two.`,
      (sample) => of(sample)[side],
      `95% interval, ${word.toLowerCase()}`,
    );
  const ends = [end('low', 'Lower'), end('high', 'Upper')];
  const count = (sample: ParticipantValues) => of(sample).values.length;
  if (isShare) {
    const shown = SUMMARY_MEASURES.filter(({ name }) =>
      ['participants', 'share_looked'].includes(name),
    );
    return [...shown, ...ends];
  }
  return [
    column(`n_${measure}`, 'count', `How many are in the mean ${what}.`, count, 'n'),
    column(`mean_${measure}`, unit, `Mean ${what}.`, (sample) => of(sample).mean, 'Mean'),
    column(
      `sd_${measure}`,
      unit,
      `Standard deviation of ${what}.`,
      (sample) => of(sample).sd,
      'SD',
    ),
    ...ends,
  ];
}

const SHOWN_MEANS: Record<string, string> = {
  mean_fixation_count: 'Mean fixation count',
  mean_fixation_length_ms: 'Mean fixation length',
  mean_visits: 'Mean visits',
};

/** The estimate columns that SUMMARY_MEASURES lacks. Only the SHOWN_MEANS get a title. */
export const FURTHER_COLUMNS = (Object.keys(MEASURE_TITLES) as SummedMeasure[])
  .flatMap(estimateColumns)
  .filter(({ name }) => !SUMMARY_MEASURES.some((each) => each.name === name))
  .map((each) => ({ ...each, title: SHOWN_MEANS[each.name] }));
