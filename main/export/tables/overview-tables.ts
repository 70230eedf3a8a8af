import {
  boolean,
  integer,
  number,
  PAGE,
  RECORDING_KEY,
  SEGMENT_KEYS,
  text,
  type Column,
} from '../../../shared/export/columns.ts';
import { findRow } from '../../../shared/project/lookup.ts';
import { variableNames, variableOf } from '../../../shared/project/variables.ts';
import { uniqueNames } from '../../../shared/text/names.ts';
import { forEachResult, type UnitContext } from '../context/context.ts';
import type { TableDefinition } from './definitions.ts';

const RECORDING_COLUMNS = [
  RECORDING_KEY,
  text('outcome', 'exported, excluded, skipped (no segment) or failed.'),
  text('reason', 'Why it was not exported.'),
  boolean('reviewed', 'Whether it was marked as reviewed.'),
  text('format', "The gaze file's format."),
  text('gaze_file', 'Path from the project folder.'),
  text('video_file', 'Path from the project folder.'),
  text('setup', "The setup's name."),
  number('time_shift_ms', "The tracker's time at the video's first frame."),
  number('drift_ppm', "Parts per million by which the tracker's clock runs fast."),
  number('sampling_rate_hz', 'From the usual time between samples.'),
  integer('samples', 'In the whole file, without rows that only carry an event.'),
  integer('valid_gaze', 'Samples with a usable gaze point.'),
];

function withVariables(columns: Column[], variables: string[]): Column[] {
  const names = uniqueNames([...columns.map(({ name }) => name), ...variables], '_');
  return [
    ...columns,
    ...names.slice(columns.length).map((name) => text(name, "A variable of the study's own.")),
  ];
}

export function recordingsTable({ project, outcomes }: UnitContext): TableDefinition {
  const variables = variableNames(project.recordings);
  return {
    columns: withVariables(RECORDING_COLUMNS, variables),
    write(emit) {
      for (const { name, outcome, reason } of outcomes) {
        const recording = project.recordings.find((each) => each.name === name)!;
        const { summary } = recording;
        emit([
          name,
          outcome,
          reason,
          recording.isReviewed,
          summary.format,
          recording.gaze.path,
          recording.video?.path,
          findRow(project, 'setups', recording.setupId)?.name,
          recording.timeShiftMs,
          recording.driftPpm,
          summary.samplingRateHz,
          summary.samples,
          summary.validGaze,
          ...variables.map((variable) => variableOf(recording, variable)),
        ]);
      }
    },
  };
}

export function segmentsTable(context: UnitContext): TableDefinition {
  const variables = variableNames(context.project.segments);
  return {
    columns: withVariables(
      [
        ...SEGMENT_KEYS,
        PAGE,
        text('label', 'The label given to the segment.'),
        number('start_ms', "Start on the video's clock, included."),
        number('stop_ms', "Stop on the video's clock, included."),
        text('scroll_source', 'video, wheel or column.'),
        integer(
          'manual_fixes',
          'Stretches in which the user set the offset, or a part of the screen.',
        ),
        integer('samples', 'Samples from start to stop.'),
        integer('valid_gaze', 'Of those, samples with a usable gaze point.'),
        integer('on_page', 'Of those, samples with a position on the page.'),
        number(
          'unknown_scroll_ms',
          'Time without an offset: the page was not shown, or its position could not be told.',
        ),
        number('doubtful_scroll_ms', 'Time whose offset rests on weak evidence.'),
        text('file', 'The corrected table of this segment.'),
        integer('on_overlay', 'Samples on something that is not in the page image.'),
        integer('unplaced', 'Samples in the viewport on something that could not be placed.'),
        integer('doubtful', 'Samples on the page whose place rests on weak evidence.'),
      ],
      variables,
    ),
    write(emit) {
      forEachResult(context, ({ recording }, { segment, number: position, page, files }, result) =>
        emit([
          recording.name,
          position,
          page!.name,
          segment.label,
          segment.startMs,
          segment.stopMs,
          result.source,
          segment.fixes.length + segment.partFixes.length,
          result.samples,
          result.validGaze,
          result.onPage,
          result.unknownScrollMs,
          result.doubtfulScrollMs,
          context.options.segmentFiles ? files.table : null,
          result.onOverlay,
          result.unplaced,
          result.doubtful,
          ...variables.map((variable) => variableOf(segment, variable)),
        ]),
      );
    },
  };
}
