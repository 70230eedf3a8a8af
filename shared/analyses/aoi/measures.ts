// The measures of one AOI in one segment. One that is added here is in the table, the dictionary
// and the workbook, and with a title also on screen and in the report.
import { COUNTED_DEFINITION } from '../../correction/segment-gaze/counted-time.ts';
import { countedMs, hasGaze } from '../../correction/segment-gaze/segment-gaze.ts';
import { coveredMs, totalMs } from '../../common/math/stretches.ts';
import { evaluate, type Measure, type ValuesOf } from '../../results/columns.ts';
import type { Encounter } from './aoi-hits.ts';

type Value = Measure<Encounter>['value'];

/** Without counted time, a measure is missing and not 0. */
function ofTime(value: Value): Value {
  return (encounter) => (encounter.looks.counted.length > 0 ? value(encounter) : null);
}

/** So is one of looking, without valid gaze. */
function ofGaze(value: Value): Value {
  return (encounter) => (hasGaze(encounter.looks) ? value(encounter) : null);
}

/** And one of single fixations, where the gaze is too coarse to have any. */
function ofFixations(value: Value): Value {
  return ofGaze((encounter) => (encounter.looks.basis === 'fixations' ? value(encounter) : null));
}

export function fixationCount({ pieces }: Encounter): number {
  return new Set(pieces.map(({ fixation }) => fixation)).size;
}

function sinceStart({ looks }: Encounter, timeMs: number | undefined): number | null {
  return timeMs === undefined ? null : timeMs - looks.startMs;
}

export const MEASURES = [
  {
    name: 'fixation_count',
    unit: 'count',
    title: 'Fixations',
    definition: 'Fixations in the AOI. One that a scroll splits must spend long enough there.',
    value: ofFixations(fixationCount),
  },
  {
    name: 'total_fixation_ms',
    unit: 'ms',
    title: 'Total fixation time',
    definition: 'Their time inside it.',
    value: ofGaze(({ pieces }) => totalMs(pieces)),
  },
  {
    name: 'mean_fixation_ms',
    unit: 'ms',
    definition: 'Total time over count. Empty if never looked at.',
    value: ofFixations((encounter) => totalMs(encounter.pieces) / fixationCount(encounter)),
  },
  {
    name: 'first_fixation_ms',
    unit: 'ms',
    definition: "The first fixation's time inside it. Empty if never looked at.",
    value: ofFixations(({ pieces }) =>
      pieces[0] ? totalMs(pieces.filter(({ fixation }) => fixation === pieces[0]!.fixation)) : null,
    ),
  },
  {
    name: 'time_to_first_fixation_ms',
    unit: 'ms',
    title: 'Time to first fixation',
    definition:
      "From the segment's start. 0 for a fixation that began before it. Empty if never looked at.",
    value: ofGaze((encounter) => sinceStart(encounter, encounter.pieces[0]?.startMs)),
  },
  {
    name: 'visits',
    unit: 'count',
    title: 'Visits',
    definition:
      'Runs of fixations in it. A look elsewhere ends one, as does over 1 s of lost gaze.',
    value: ofGaze(({ visits }) => visits.length),
  },
  {
    name: 'revisits',
    unit: 'count',
    definition: 'Visits minus one, not under 0.',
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
    definition: 'Mouse button presses inside it.',
    value: ofTime(({ clicksMs }) => clicksMs.length),
  },
  {
    name: 'time_to_first_click_ms',
    unit: 'ms',
    definition: "From the segment's start. Empty if never clicked.",
    value: ofTime((encounter) => sinceStart(encounter, encounter.clicksMs[0])),
  },
  {
    name: 'visible_ms',
    unit: 'ms',
    title: 'Time visible',
    definition:
      'Time with at least half of the most that the viewport could show of it uncovered, or with a fixation in it.',
    value: ofTime(({ visible }) => totalMs(visible)),
  },
  {
    name: 'time_to_first_fixation_once_visible_ms',
    unit: 'ms',
    definition: 'From when it first became visible. Empty if never looked at.',
    value: ofGaze(({ pieces, visible }) =>
      pieces[0] ? pieces[0].startMs - visible[0]!.startMs : null,
    ),
  },
  {
    name: 'share_of_visible_time',
    unit: 'share',
    definition: 'Total fixation time over visible time. Empty if never visible.',
    value: ofGaze(({ pieces, visible }) => coveredMs(pieces) / totalMs(visible)),
  },
  {
    name: 'time_to_first_whole_fixation_ms',
    unit: 'ms',
    definition: 'As time to first fixation, but without a fixation that began before the segment.',
    value: ofFixations((encounter) => {
      const first = encounter.pieces.find(({ onsetMs }) => onsetMs >= encounter.looks.startMs);
      return sinceStart(encounter, first?.startMs);
    }),
  },
  {
    name: 'counted_ms',
    unit: 'ms',
    title: 'Counted time',
    definition: COUNTED_DEFINITION,
    value: ({ looks }) => countedMs(looks),
  },
] as const satisfies Measure<Encounter>[];

export type AoiMeasures = ValuesOf<typeof MEASURES>;

export function measureAoi(encounter: Encounter): AoiMeasures {
  return evaluate(MEASURES, encounter);
}
