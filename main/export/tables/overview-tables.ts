import { uniqueName, uniqueNames } from '../../../shared/common/text/names.ts';
import { COUNTED_DEFINITION } from '../../../shared/correction/segment-gaze/counted-time.ts';
import { VERIFIED_DEFINITION, verifiedShare } from '../../../shared/correction/verified-gaze.ts';
import type { RecordingOutcome } from '../../../shared/export/options.ts';
import { STATUS_LABELS } from '../../../shared/export/status/status.ts';
import { forCommandLine, reasonOf } from '../../../shared/export/wording.ts';
import { findRow, rowByName } from '../../../shared/project/lookup.ts';
import type { Recording, Segment } from '../../../shared/project/model.ts';
import { variableNames, variableOf, type HasVariables } from '../../../shared/project/variables.ts';
import { column, type Column } from '../../../shared/results/columns.ts';
import {
  PAGE_KEY,
  RECORDING_KEY,
  SEGMENT_KEYS,
  type SegmentKey,
} from '../../../shared/results/key-columns.ts';
import { resultOf, type SegmentSummary, type UnitContext } from '../context/context.ts';
import { tableOf, type ExportTable } from '../context/table.ts';

type RecordingRow = RecordingOutcome & {
  recording: string;
  own: Recording;
  setup: string | undefined;
  segments: SegmentSummary[];
};

const RECORDING_COLUMNS: Column<RecordingRow>[] = [
  RECORDING_KEY,
  column(
    'outcome',
    'text',
    'exported, excluded, skipped (no segment) or failed.',
    (row) => row.outcome,
  ),
  column('reason', 'text', 'Why it was not exported.', (row) => reasonOf(row, forCommandLine)),
  column('reviewed', 'flag', 'Whether it was marked as reviewed.', ({ own }) => own.isReviewed),
  column('format', 'text', "The gaze file's format.", ({ own }) => own.summary.format),
  column('gaze_file', 'text', 'Path from the project folder.', ({ own }) => own.gaze.path),
  column('video_file', 'text', 'Path from the project folder.', ({ own }) => own.video?.path),
  column('setup', 'text', "The setup's name.", (row) => row.setup),
  column(
    'time_shift_ms',
    'ms',
    "The eye tracker's time at the video's first frame.",
    ({ own }) => own.timeShiftMs,
  ),
  column(
    'drift_ppm',
    'ppm',
    "Parts per million by which the eye tracker's clock runs fast.",
    ({ own }) => own.driftPpm,
  ),
  column(
    'sampling_rate_hz',
    'Hz',
    'Computed from the typical time between samples.',
    ({ own }) => own.summary.samplingRateHz,
  ),
  column(
    'samples',
    'count',
    'Samples in the whole file. Rows with only an event are not counted.',
    ({ own }) => own.summary.samples,
  ),
  column(
    'valid_gaze',
    'count',
    'Samples with a usable gaze point.',
    ({ own }) => own.summary.validGaze,
  ),
];

type SegmentRow = SegmentKey & SegmentSummary & { page: string; own: Segment; file: string | null };

const SEGMENT_COLUMNS: Column<SegmentRow>[] = [
  ...SEGMENT_KEYS,
  PAGE_KEY,
  column('label', 'text', 'The label given to the segment.', ({ own }) => own.label),
  column('start_ms', 'ms', "Start on the video's clock, included.", ({ own }) => own.startMs),
  column('stop_ms', 'ms', "Stop on the video's clock, included.", ({ own }) => own.stopMs),
  column('scroll_source', 'text', 'video, wheel or column.', (row) => row.source),
  column(
    'manual_fixes',
    'count',
    'Time ranges in which the user corrected the scroll position or a part of the screen.',
    ({ own }) => own.fixes.length + own.partFixes.length,
  ),
  column('samples', 'count', 'Samples from start to stop.', (row) => row.samples),
  column(
    'valid_gaze',
    'count',
    'Of those, samples with a usable gaze point.',
    (row) => row.validGaze,
  ),
  column('on_page', 'count', 'Of those, samples with a position on the page.', (row) => row.onPage),
  column(
    'unknown_scroll_ms',
    'ms',
    'Time without a scroll position: the page was not shown, or its position could not be found.',
    (row) => row.unknownScrollMs,
  ),
  column(
    'doubtful_scroll_ms',
    'ms',
    'Time in which the scroll position is uncertain.',
    (row) => row.doubtfulScrollMs,
  ),
  column('file', 'text', 'The corrected table of this segment.', (row) => row.file),
  column(
    'on_overlay',
    'count',
    'Samples on something that is not in the page image.',
    (row) => row.onOverlay,
  ),
  column(
    'unplaced',
    'count',
    'Samples in the viewport on something that could not be placed.',
    (row) => row.unplaced,
  ),
  column(
    'doubtful',
    'count',
    'Samples whose position on the page is uncertain.',
    (row) => row.doubtful,
  ),
  column('counted_ms', 'ms', COUNTED_DEFINITION, (row) => row.countedMs),
];

/** A variable with the same name as a column gets a number after its name. */
function withVariables<Row extends { own: HasVariables }>(
  columns: Column<Row>[],
  owners: readonly HasVariables[],
): Column<Row>[] {
  const variables = variableNames(owners);
  const names = uniqueNames([...columns.map(({ name }) => name), ...variables], '_');
  const added = variables.map((variable, index) =>
    column<Row>(
      names[columns.length + index]!,
      'text',
      'A variable that was defined for this study.',
      ({ own }) => variableOf(own, variable),
    ),
  );
  return [...columns, ...added];
}

/** These are last and give way to a variable of their name, so that released columns stay as they were. */
function withLater<Row>(columns: Column<Row>[], later: Column<Row>[]): Column<Row>[] {
  const taken = columns.map(({ name }) => name);
  return [
    ...columns,
    ...later.map((each) => ({ ...each, name: uniqueName(each.name, taken, '_') })),
  ];
}

const LATER_RECORDING_COLUMNS: Column<RecordingRow>[] = [
  column(
    'status',
    'text',
    `Its status at the export: ${Object.keys(STATUS_LABELS).join(', ')}.`,
    (row) => row.status,
  ),
  column('verified_share', 'share', VERIFIED_DEFINITION, (row) => verifiedShare(row.segments)),
];

const LATER_SEGMENT_COLUMNS: Column<SegmentRow>[] = [
  column(
    'verified',
    'count',
    'Samples where the video shows what the page image has there.',
    (row) => row.verified,
  ),
  column(
    'differs',
    'count',
    'Of the doubtful samples, those where the video shows something else.',
    (row) => row.differs,
  ),
];

export function recordingsTable({ project, outcomes, exported }: UnitContext): ExportTable {
  const columns = withVariables(RECORDING_COLUMNS, project.recordings);
  return tableOf(withLater(columns, LATER_RECORDING_COLUMNS), () =>
    outcomes.map((outcome) => {
      const own = rowByName(project, 'recordings', outcome.name);
      const setup = findRow(project, 'setups', own.setupId)?.name;
      const planned = exported.find(({ recording }) => recording.id === own.id);
      const segments = planned ? resultOf(planned).segments : [];
      return { ...outcome, recording: own.name, own, setup, segments };
    }),
  );
}

export function segmentsTable({ project, exported, options }: UnitContext): ExportTable {
  const columns = withVariables(SEGMENT_COLUMNS, project.segments);
  return tableOf(withLater(columns, LATER_SEGMENT_COLUMNS), () =>
    exported.flatMap((planned) =>
      resultOf(planned).segments.map((result, index) => {
        const { segment: own, number, pageName, files } = planned.segments[index]!;
        const file = options.segmentFiles ? files.table : null;
        return {
          ...result,
          recording: planned.recording.name,
          segment: number,
          page: pageName,
          own,
          file,
        };
      }),
    ),
  );
}
