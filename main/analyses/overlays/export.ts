import {
  measureOverlay,
  summariseOverlay,
  type OverlayMeasures,
  type OverlaySummary,
} from '../../../shared/analyses/overlays/measures.ts';
import { integer, number, PAGE, SEGMENT_KEYS, text } from '../../../shared/export/columns.ts';
import { groupVariableOf, type UnitContext } from '../../export/context/context.ts';
import type { TableDefinition } from '../../export/tables/definitions.ts';

const OVERLAY = text('overlay', "The overlay's name.");

const MEASURES = [
  integer('times_shown', 'How often it appeared. An absence of up to 250 ms does not count.'),
  number('shown_ms', 'Time with some of it on screen and uncovered.'),
  integer('fixation_count', 'Fixations on it. Empty if the segment has no fixation anywhere.'),
  number('total_fixation_ms', 'Their time on it. Empty if the segment has no fixation anywhere.'),
  number(
    'time_to_first_fixation_ms',
    'How long it had been shown by then. 0 if it appeared under the gaze. Empty if never looked at.',
  ),
  number('share_of_shown_time', 'Total fixation time over time shown.'),
  integer('clicks', 'Mouse button presses on it.'),
];

const SUMMARY = [
  integer('had_on_screen', 'Participants who were shown it. Recordings with one subject are one.'),
  integer('with_gaze', 'Of those, how many have any fixation in a segment that showed it.'),
  integer('looked', 'How many fixated it.'),
  number('share_looked', 'Looked over with_gaze.'),
  number('mean_shown_ms', 'Mean over had_on_screen of the whole time that it was shown to each.'),
  number('mean_total_fixation_ms', "Mean over with_gaze of each one's whole fixation time on it."),
  number(
    'median_time_to_first_fixation_ms',
    'Among those who looked, how long it had been shown by then, over all their segments.',
  ),
  integer('clicked', 'How many clicked on it.'),
];

export function overlayMeasuresTable({ exported, overlays }: UnitContext): TableDefinition {
  return {
    columns: [...SEGMENT_KEYS, PAGE, OVERLAY, ...MEASURES],
    write(emit) {
      const all = overlays.flatMap(({ name, viewings }) =>
        viewings.map((viewing) => ({ name, viewing })),
      );
      const bySegment = Map.groupBy(all, ({ viewing }) => viewing.segmentId);
      for (const { recording, segments } of exported) {
        for (const { segment, number: position, page } of segments) {
          for (const { name, viewing } of bySegment.get(segment.id) ?? []) {
            const measures = measureOverlay(viewing);
            const values = MEASURES.map((column) => measures[column.name as keyof OverlayMeasures]);
            emit([recording.name, position, page!.name, name, ...values]);
          }
        }
      }
    },
  };
}

export function overlaySummaryTable(context: UnitContext): TableDefinition {
  return {
    columns: [
      OVERLAY,
      text('group', 'The value of the grouping variable. Empty for all participants.'),
      ...SUMMARY,
    ],
    write(emit) {
      for (const { name, viewings } of context.overlays) {
        for (const { group, summary } of summariseOverlay(viewings, groupVariableOf(context)))
          emit([
            name,
            group,
            ...SUMMARY.map((column) => summary[column.name as keyof OverlaySummary]),
          ]);
      }
    },
  };
}
