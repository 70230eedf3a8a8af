import { firstIndexWhere } from '../../../shared/common/math/search.ts';
import { lengthMs } from '../../../shared/common/math/time-ranges.ts';
import { toVideoTime } from '../../../shared/gaze/samples/clock.ts';
import type { TrackerEvent } from '../../../shared/gaze/samples/gaze-data.ts';
import { column, type Column } from '../../../shared/results/columns.ts';
import { SEGMENT_KEYS, type SegmentKey } from '../../../shared/results/key-columns.ts';
import type { UnitContext } from '../context/context.ts';
import { streamedTable, type ExportTable } from '../context/table.ts';
import { forEachPlan } from './gaze-tables.ts';

type EventRow = SegmentKey & TrackerEvent;

const COLUMNS: Column<EventRow>[] = [
  ...SEGMENT_KEYS,
  column('kind', 'text', "saccade, blink, or input at the eye tracker's port.", (row) => row.kind),
  column(
    'start_ms',
    'ms',
    "Start of the event on the video's clock. The start is within the segment.",
    (row) => row.startMs,
  ),
  column(
    'duration_ms',
    'ms',
    'Full duration of the event, even if it ends after the segment.',
    (row) => lengthMs(row),
  ),
  column(
    'from_x',
    'px',
    'Where a saccade starts, in screen pixels from the left.',
    (row) => row.from?.x,
  ),
  column(
    'from_y',
    'px',
    'Where a saccade starts, in screen pixels from the top.',
    (row) => row.from?.y,
  ),
  column('to_x', 'px', 'Where a saccade ends, in screen pixels from the left.', (row) => row.to?.x),
  column('to_y', 'px', 'Where a saccade ends, in screen pixels from the top.', (row) => row.to?.y),
  column(
    'amplitude_deg',
    'other',
    'Amplitude of a saccade, in degrees.',
    (row) => row.amplitudeDeg,
  ),
  column(
    'peak_deg_per_s',
    'other',
    'Peak velocity of a saccade, in degrees per second.',
    (row) => row.peakDegPerS,
  ),
  column('value', 'other', 'The state of the port.', (row) => row.value),
];

export function trackerEventsTable(context: UnitContext): ExportTable {
  return streamedTable(COLUMNS, (visit, progress) =>
    forEachPlan(context, progress, (key, { data: { trackerEvents: events = [] } }, plan) => {
      const onVideo = (ms: number) => toVideoTime(plan.clock, ms);
      const first = firstIndexWhere(
        events.length,
        (at) => onVideo(events[at]!.startMs) >= plan.startMs,
      );
      const end = firstIndexWhere(
        events.length,
        (at) => onVideo(events[at]!.startMs) > plan.stopMs,
      );
      for (const event of events.slice(first, end))
        visit({ ...key, ...event, startMs: onVideo(event.startMs), stopMs: onVideo(event.stopMs) });
    }),
  );
}
