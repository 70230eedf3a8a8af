// The measures of one AOI in one segment. A measure added here appears in the table, the data
// dictionary and the workbook. With a title, it also appears on screen and in the report.
import { coveredMs, totalMs } from '../../common/math/time-ranges.ts';
import { COUNTED_DEFINITION } from '../../correction/segment-gaze/counted-time.ts';
import { countedMs } from '../../correction/segment-gaze/segment-gaze.ts';
import { evaluate, type Measure, type ValuesOf } from '../../results/columns.ts';
import { wasMeasured, type AoiHits } from './aoi-hits.ts';

type Value = Measure<AoiHits>['value'];

/** Without counted time or the item, a measure is missing and not 0. */
function ofTime(value: Value): Value {
  return (hits) => (hits.isThere && hits.segmentGaze.counted.length > 0 ? value(hits) : null);
}

/** Without valid gaze while the AOI was visible, a measure of gaze is missing. */
function ofGaze(value: Value): Value {
  return (hits) => (wasMeasured([hits]) ? value(hits) : null);
}

/** If the gaze is too coarse to detect fixations, a measure of single fixations is missing. */
function ofFixations(value: Value): Value {
  return ofGaze((hits) => (hits.segmentGaze.basis === 'fixations' ? value(hits) : null));
}

export function fixationCount({ pageFixations }: AoiHits): number {
  return new Set(pageFixations.map(({ fixation }) => fixation)).size;
}

function sinceStart({ segmentGaze }: AoiHits, timeMs: number | undefined): number | null {
  return timeMs === undefined ? null : timeMs - segmentGaze.startMs;
}

export const MEASURES = [
  {
    name: 'fixation_count',
    unit: 'count',
    title: 'Fixations',
    definition:
      'Fixations in the AOI. A fixation that is split by scrolling counts only if it is in the AOI long enough.',
    value: ofFixations(fixationCount),
  },
  {
    name: 'total_fixation_ms',
    unit: 'ms',
    title: 'Total fixation time',
    definition:
      'The total time of the fixations in the AOI. Like every measure of gaze, it is empty if the gaze was lost whenever the AOI was visible.',
    value: ofGaze(({ pageFixations }) => totalMs(pageFixations)),
  },
  {
    name: 'mean_fixation_ms',
    unit: 'ms',
    definition: 'Total fixation time divided by the fixation count. Empty if never looked at.',
    value: ofFixations((hits) => totalMs(hits.pageFixations) / fixationCount(hits)),
  },
  {
    name: 'first_fixation_ms',
    unit: 'ms',
    definition: "The first fixation's time in the AOI. Empty if never looked at.",
    value: ofFixations(({ pageFixations }) =>
      pageFixations[0]
        ? totalMs(pageFixations.filter(({ fixation }) => fixation === pageFixations[0]!.fixation))
        : null,
    ),
  },
  {
    name: 'time_to_first_fixation_ms',
    unit: 'ms',
    title: 'Time to first fixation',
    definition:
      "From the segment's start. 0 for a fixation that began before it. Empty if never looked at.",
    value: ofGaze((hits) => sinceStart(hits, hits.pageFixations[0]?.startMs)),
  },
  {
    name: 'visits',
    unit: 'count',
    title: 'Visits',
    definition:
      'A visit is a series of consecutive fixations in the AOI. It ends at a fixation elsewhere, or after more than 1 s of lost gaze.',
    value: ofGaze(({ visits }) => visits.length),
  },
  {
    name: 'revisits',
    unit: 'count',
    definition: 'Visits minus one, but at least 0.',
    value: ofGaze(({ visits }) => Math.max(0, visits.length - 1)),
  },
  {
    name: 'total_visit_ms',
    unit: 'ms',
    definition: "From each visit's first fixation to the end of its last, summed.",
    value: ofGaze(({ visits }) => totalMs(visits)),
  },
  {
    name: 'clicks',
    unit: 'count',
    title: 'Clicks',
    definition: 'Mouse button presses in the AOI.',
    value: ofTime(({ clicksMs }) => clicksMs.length),
  },
  {
    name: 'time_to_first_click_ms',
    unit: 'ms',
    definition: "From the segment's start. Empty if never clicked.",
    value: ofTime((hits) => sinceStart(hits, hits.clicksMs[0])),
  },
  {
    name: 'visible_ms',
    unit: 'ms',
    title: 'Time visible',
    definition:
      'Time during which at least half of the AOI was on screen and not covered, or a fixation was in it. If the viewport cannot show the whole AOI, half of the largest part that it can show is enough.',
    value: ofTime(({ visible }) => totalMs(visible)),
  },
  {
    name: 'time_to_first_fixation_once_visible_ms',
    unit: 'ms',
    definition:
      'Time to first fixation, counted from when the AOI first became visible. Empty if never looked at.',
    value: ofGaze(({ pageFixations, visible }) =>
      pageFixations[0] ? pageFixations[0].startMs - visible[0]!.startMs : null,
    ),
  },
  {
    name: 'share_of_visible_time',
    unit: 'share',
    definition: 'Total fixation time divided by visible time. Empty if never visible.',
    value: ofGaze(({ pageFixations, visible }) => coveredMs(pageFixations) / totalMs(visible)),
  },
  {
    name: 'time_to_first_whole_fixation_ms',
    unit: 'ms',
    definition:
      'Like time to first fixation, but a fixation that began before the segment does not count.',
    value: ofFixations((hits) => {
      const first = hits.pageFixations.find(({ onsetMs }) => onsetMs >= hits.segmentGaze.startMs);
      return sinceStart(hits, first?.startMs);
    }),
  },
  {
    name: 'counted_ms',
    unit: 'ms',
    title: 'Counted time',
    definition: COUNTED_DEFINITION,
    value: ({ segmentGaze }) => countedMs(segmentGaze),
  },
] as const satisfies Measure<AoiHits>[];

export type AoiMeasures = ValuesOf<typeof MEASURES>;

export function measureAoi(hits: AoiHits): AoiMeasures {
  return evaluate(MEASURES, hits);
}
