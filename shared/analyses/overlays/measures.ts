import { mean, median, sum } from '../../common/math/statistics.ts';
import { coveredMs, joinTimeRanges } from '../../common/math/time-ranges.ts';
import { hasGaze, type SegmentGaze } from '../../correction/segment-gaze/segment-gaze.ts';
import { evaluate, type Measure } from '../../results/columns.ts';
import { byParticipant } from '../../results/participants.ts';
import { inTimeOrder, type SegmentResult } from '../../results/segment-result.ts';

/** A gap of up to this length does not count as closing the overlay. */
const MAX_ABSENCE_MS = 250;

type Value = Measure<SegmentGaze>['value'];

function ofGaze(value: Value): Value {
  return (segmentGaze) => (hasGaze(segmentGaze) ? value(segmentGaze) : null);
}

export const OVERLAY_MEASURES = [
  {
    name: 'times_shown',
    unit: 'count',
    title: 'Times shown',
    definition: `How often it appeared. An absence of up to ${MAX_ABSENCE_MS} ms does not count.`,
    value: ({ counted }) => joinTimeRanges(counted, MAX_ABSENCE_MS).length,
  },
  {
    name: 'shown_ms',
    unit: 'ms',
    title: 'Time shown',
    definition: 'Time with some of it on screen and uncovered.',
    value: ({ counted }) => coveredMs(counted),
  },
  {
    name: 'fixation_count',
    unit: 'count',
    title: 'Fixations',
    definition:
      'Fixations on it. Empty without valid gaze while it was shown, or if the gaze is too coarse to detect fixations.',
    value: ofGaze(({ pageFixations, basis }) =>
      basis === 'fixations' ? new Set(pageFixations.map(({ fixation }) => fixation)).size : null,
    ),
  },
  {
    name: 'total_fixation_ms',
    unit: 'ms',
    title: 'Total fixation time',
    definition:
      'The total time of the fixations on the overlay. Empty without valid gaze while it was shown.',
    value: ofGaze(({ pageFixations }) => coveredMs(pageFixations)),
  },
  {
    name: 'time_to_first_fixation_ms',
    unit: 'ms',
    title: 'Time to first fixation',
    definition:
      'How long the overlay had been shown before the first fixation on it. 0 if it appeared under the gaze. Empty if never looked at.',
    value: ofGaze(({ pageFixations, counted }) =>
      pageFixations[0] ? coveredMs(counted, pageFixations[0].startMs) : null,
    ),
  },
  {
    name: 'share_of_shown_time',
    unit: 'share',
    definition: 'Total fixation time divided by time shown.',
    value: ofGaze(({ pageFixations, counted }) => coveredMs(pageFixations) / coveredMs(counted)),
  },
  {
    name: 'clicks',
    unit: 'count',
    title: 'Clicks',
    definition: 'Mouse button presses on it.',
    value: ({ clicks }) => clicks.length,
  },
] as const satisfies Measure<SegmentGaze>[];

export function measureOverlay(segmentGaze: SegmentGaze) {
  return evaluate(OVERLAY_MEASURES, segmentGaze);
}

/** A participant's segments count as one, so the time to first fixation adds up across them. */
function personOf(segmentResults: readonly SegmentResult[]) {
  const all = inTimeOrder(segmentResults).map(({ segmentGaze }) => measureOverlay(segmentGaze));
  const withGaze = all.filter((segment) => segment.total_fixation_ms !== null);
  const first = withGaze.findIndex((segment) => segment.time_to_first_fixation_ms !== null);
  const waitsMs = withGaze
    .slice(0, first + 1)
    .map((segment) => segment.time_to_first_fixation_ms ?? segment.shown_ms!);
  return {
    hasGaze: withGaze.length > 0,
    hasLooked: first >= 0,
    hasClicked: all.some(({ clicks }) => clicks! > 0),
    shownMs: sum(all.map((segment) => segment.shown_ms!)),
    fixatedMs: sum(withGaze.map((segment) => segment.total_fixation_ms!)),
    firstMs: sum(waitsMs),
  };
}

type People = Record<'all' | 'withGaze' | 'looked', ReturnType<typeof personOf>[]>;

export const OVERLAY_SUMMARY = [
  {
    name: 'had_on_screen',
    unit: 'count',
    title: 'Had it on screen',
    definition:
      'Participants who were shown it. Recordings with the same subject count as one participant.',
    value: ({ all }) => all.length,
  },
  {
    name: 'with_gaze',
    unit: 'count',
    definition: 'Of those, how many have valid gaze while it was shown.',
    value: ({ withGaze }) => withGaze.length,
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
    title: 'Looked, of those with gaze',
    definition: 'The number who looked, divided by with_gaze.',
    value: ({ looked, withGaze }) => looked.length / withGaze.length,
  },
  {
    name: 'mean_shown_ms',
    unit: 'ms',
    title: 'Mean time shown',
    definition: 'The total time that it was shown to a participant, averaged over had_on_screen.',
    value: ({ all }) => mean(all.map(({ shownMs }) => shownMs)),
  },
  {
    name: 'mean_total_fixation_ms',
    unit: 'ms',
    title: 'Mean total fixation time',
    definition: "A participant's total fixation time on it, averaged over with_gaze.",
    value: ({ withGaze }) => mean(withGaze.map(({ fixatedMs }) => fixatedMs)),
  },
  {
    name: 'median_time_to_first_fixation_ms',
    unit: 'ms',
    title: 'Median time to first fixation',
    definition:
      'Among those who looked, how long it had been shown before their first fixation on it, over all their segments.',
    value: ({ looked }) => median(looked.map(({ firstMs }) => firstMs)),
  },
  {
    name: 'clicked',
    unit: 'count',
    title: 'Clicked',
    definition: 'How many clicked on it.',
    value: ({ all }) => all.filter(({ hasClicked }) => hasClicked).length,
  },
] as const satisfies Measure<People>[];

export function summariseOverlay(segmentResults: readonly SegmentResult[]) {
  const all = byParticipant(segmentResults).map(personOf);
  const people: People = {
    all,
    withGaze: all.filter((person) => person.hasGaze),
    looked: all.filter(({ hasLooked }) => hasLooked),
  };
  return evaluate(OVERLAY_SUMMARY, people);
}
