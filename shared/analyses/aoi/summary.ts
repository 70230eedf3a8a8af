// The measures of one AOI across participants.
import { countedMs } from '../../looks/looks.ts';
import { mean, median, sum } from '../../math/statistics.ts';
import { totalMs } from '../../math/stretches.ts';
import { evaluate, type Measure, type ValuesOf } from '../../results/columns.ts';
import { attendanceOf, inTimeOrder } from '../../results/viewing.ts';
import type { Encounter } from './encounter.ts';

/** A participant's segments on the page, taken as one. */
interface Person {
  fixatedMs: number;
  visibleMs: number;
  /** Null for someone who never looked. */
  firstLookMs: number | null;
  isFromSamples: boolean;
}

interface People {
  all: Person[];
  looked: Person[];
  hadOnScreen: Person[];
  missing: number;
}

/** The clock runs on across visits to the page, and stands between them. */
function timeToFirstLook(own: readonly Encounter[]): number | null {
  let earlierMs = 0;
  for (const { pieces, looks } of inTimeOrder(own)) {
    if (pieces[0]) return earlierMs + pieces[0].startMs - looks.ownStartMs;
    earlierMs += countedMs(looks);
  }
  return null;
}

function peopleOf(encounters: readonly Encounter[]): People {
  const { present, missing } = attendanceOf(encounters);
  const all = present.map((own) => ({
    fixatedMs: sum(own.map(({ pieces }) => totalMs(pieces))),
    visibleMs: sum(own.map(({ visible }) => totalMs(visible))),
    firstLookMs: timeToFirstLook(own),
    isFromSamples: own.some(({ looks }) => looks.basis === 'samples'),
  }));
  return {
    all,
    looked: all.filter(({ firstLookMs }) => firstLookMs !== null),
    hadOnScreen: all.filter(({ visibleMs }) => visibleMs > 0),
    missing: missing.length,
  };
}

export const SUMMARY_MEASURES = [
  {
    name: 'participants',
    unit: 'count',
    title: 'n',
    definition: 'People with valid gaze on the page. Recordings with one subject are one.',
    value: ({ all }) => all.length,
  },
  {
    name: 'had_on_screen',
    unit: 'count',
    title: 'Had it on screen',
    definition: 'Of those, how many had the AOI visible.',
    value: ({ hadOnScreen }) => hadOnScreen.length,
  },
  {
    name: 'looked',
    unit: 'count',
    title: 'Looked',
    definition: 'How many fixated it.',
    value: ({ looked }) => looked.length,
  },
  {
    name: 'share_looked',
    unit: 'share',
    title: 'Looked, of all',
    definition: 'Looked over participants.',
    value: ({ looked, all }) => looked.length / all.length,
  },
  {
    name: 'share_looked_of_on_screen',
    unit: 'share',
    title: 'Looked, of on screen',
    definition: 'Looked over had_on_screen. Empty if nobody had it on screen.',
    value: ({ looked, hadOnScreen }) => looked.length / hadOnScreen.length,
  },
  {
    name: 'mean_total_fixation_ms',
    unit: 'ms',
    title: 'Mean total fixation time',
    definition: "Mean over participants of the sum of their segments' fixation time.",
    value: ({ all }) => mean(all.map(({ fixatedMs }) => fixatedMs)),
  },
  {
    name: 'mean_visible_ms',
    unit: 'ms',
    title: 'Mean time visible',
    definition: "Mean over participants of the sum of their segments' visible time.",
    value: ({ all }) => mean(all.map(({ visibleMs }) => visibleMs)),
  },
  {
    name: 'median_time_to_first_fixation_ms',
    unit: 'ms',
    title: 'Median time to first fixation',
    definition: 'Among those who looked. It includes the counted time of their earlier visits.',
    value: ({ looked }) => median(looked.map(({ firstLookMs }) => firstLookMs!)),
  },
  {
    name: 'missing',
    unit: 'count',
    definition: 'People with a segment on the page, but no counted time or no valid gaze in it.',
    value: ({ missing }) => missing,
  },
  {
    name: 'from_samples',
    unit: 'count',
    definition:
      'Participants whose gaze is too coarse for fixations, and is measured from samples.',
    value: ({ all }) => all.filter(({ isFromSamples }) => isFromSamples).length,
  },
] as const satisfies Measure<People>[];

export type AoiSummary = ValuesOf<typeof SUMMARY_MEASURES>;

export function summariseAoi(encounters: readonly Encounter[]): AoiSummary {
  return evaluate(SUMMARY_MEASURES, peopleOf(encounters));
}
