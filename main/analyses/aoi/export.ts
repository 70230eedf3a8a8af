import {
  measureAoi,
  summariseByGroup,
  type AoiMeasures,
  type AoiSummary,
} from '../../../shared/analyses/aoi/measures.ts';
import { integer, number, PAGE, SEGMENT_KEYS, text } from '../../../shared/export/columns.ts';
import {
  forEachResult,
  groupVariableOf,
  pagesOf,
  viewingsOf,
  type UnitContext,
} from '../../export/context/context.ts';
import type { TableDefinition } from '../../export/tables/definitions.ts';

const AOI = [PAGE, text('aoi', "The AOI's name."), text('tags', "The AOI's tags, joined by |.")];

const MEASURES = [
  integer('fixation_count', 'Fixations that touch the AOI.'),
  number('total_fixation_ms', 'Their time inside it.'),
  number('mean_fixation_ms', 'Total time over count. Empty if never looked at.'),
  number('first_fixation_ms', "The first fixation's time inside it. Empty if never looked at."),
  number('time_to_first_fixation_ms', "From the segment's start. Empty if never looked at."),
  integer('visits', 'Separate entries with at least one fixation.'),
  integer('revisits', 'Visits minus one, not under 0.'),
  number('total_visit_ms', "From each visit's first fixation to the end of its last, summed."),
  integer('clicks', 'Mouse button presses inside it.'),
  number('time_to_first_click_ms', "From the segment's start. Empty if never clicked."),
  number(
    'visible_ms',
    'Time with at least half of the AOI on screen and uncovered, or filling half the viewport.',
  ),
  number(
    'time_to_first_fixation_once_visible_ms',
    'From when it first became visible, not under 0. Empty if never looked at or never visible.',
  ),
  number('share_of_visible_time', 'Total fixation time over visible time. Empty if never visible.'),
];

const SUMMARY = [
  integer('participants', 'Recordings with a segment on the page.'),
  integer('had_on_screen', 'Of those, how many had the AOI visible or looked at it.'),
  integer('looked', 'How many fixated it.'),
  number('share_looked', 'Looked over participants.'),
  number(
    'share_looked_of_on_screen',
    'Looked over had_on_screen. Empty if nobody had it on screen.',
  ),
  number(
    'mean_total_fixation_ms',
    "Mean over participants of the sum of their segments' fixation time.",
  ),
  number('mean_visible_ms', "Mean over participants of the sum of their segments' visible time."),
  number(
    'median_time_to_first_fixation_ms',
    'Among those who looked, in the first segment in which they did.',
  ),
];

export function aoiMeasuresTable(context: UnitContext): TableDefinition {
  return {
    columns: [...SEGMENT_KEYS, ...AOI, ...MEASURES],
    write(emit) {
      forEachResult(context, ({ recording }, { number: segment, page }, { looks }) => {
        for (const aoi of page!.aois) {
          const measures = measureAoi(aoi, looks);
          const values = MEASURES.map(({ name }) => measures[name as keyof AoiMeasures]);
          emit([recording.name, segment, page!.name, aoi.name, aoi.tags.join('|'), ...values]);
        }
      });
    },
  };
}

export function aoiSummaryTable(context: UnitContext): TableDefinition {
  return {
    columns: [
      ...AOI,
      text('group', 'The value of the grouping variable. Empty for all participants.'),
      ...SUMMARY,
    ],
    write(emit) {
      for (const page of pagesOf(context).filter(({ aois }) => aois.length > 0)) {
        for (const { aoi, group, summary } of summariseByGroup(
          page.aois,
          viewingsOf(context, page),
          groupVariableOf(context),
        )) {
          emit([
            page.name,
            aoi.name,
            aoi.tags.join('|'),
            group,
            ...SUMMARY.map(({ name }) => summary[name as keyof AoiSummary]),
          ]);
        }
      }
    },
  };
}
