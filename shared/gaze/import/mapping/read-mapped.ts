import { fileError } from '../../../common/errors.ts';
import { timeReader } from '../../../common/table/clock-times.ts';
import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';
import { nameOf } from '../../../common/text/remedies.ts';
import type { EventDetail } from '../../samples/gaze-data.ts';
import type { GazeFile } from '../parsing/format.ts';
import { readInputCell } from '../parsing/input-cell.ts';
import { dropLostCodes } from '../parsing/lost-codes.ts';
import { axesOf, hasPointOf, MS_PER_UNIT, ROLE_NAMES, type Mapping } from '../parsing/mapping.ts';
import { markOtherSensorRows } from '../parsing/other-sensors.ts';
import { findOnly } from '../parsing/point-columns.ts';
import { readRows, cachedText } from '../parsing/read-rows.ts';
import type { RecordingTraits } from '../parsing/recording-builder.ts';
import type { ReportLevels } from '../parsing/report-levels.ts';
import type { Sample } from '../parsing/sample.ts';
import { END_TO_END_WARNING, TrialClock } from '../parsing/trial-clock.ts';
import { applyCoordinates } from './coordinates.ts';
import { sampleReader, type EyeTest, type Located } from './mapped-sample.ts';
import { MixedSignals } from './mixed-signals.ts';

/** What a mapping cannot say about a format. The clock of such a format never restarts. */
export interface KnownFormat {
  format: string;
  traits?: Partial<RecordingTraits>;
  /** True if a pupil size can be valid without gaze, and has its own code for missing. */
  hasOwnPupilCodes?: boolean;
  /** Reads a row with another layout, and returns true for one. It is skipped if it has no time. */
  readOther?(row: Row, sample: Sample, events: EventDetail[]): boolean;
  /** True where messages have rows of their own. */
  hasMessageRows?: boolean;
  /** What stands between several messages in one cell. */
  messageSeparator?: string;
  /** For a format that has one column for the validity of both eyes. */
  isEyeLost?: EyeTest;
  levels?: ReportLevels;
}

function locateColumns(table: Table, mapping: Mapping): Located {
  const { names } = table.columns;
  const entries = ROLE_NAMES.map((role) => {
    const wanted = mapping.columns[role];
    if (wanted === undefined) return [role, -1];
    const column = typeof wanted === 'number' ? wanted - 1 : findOnly(table, wanted);
    if (column < 0 || column >= names.length) {
      throw fileError(
        table.name,
        `it has no column "${wanted}", which the mapping gives for ${nameOf('role', role)}.`,
        `Its columns are: ${names.slice(0, 30).join(', ')}.`,
      );
    }
    return [role, column];
  });
  return Object.fromEntries(entries) as Located;
}

/** With durations and no gaze, a position that never repeats means a row per fixation. */
function listsFixations({ preview }: Table, at: Located): boolean {
  const columns = [at.fixation_x, at.fixation_y, at.fixation_duration];
  return (
    at.fixation_duration >= 0 &&
    preview.every(({ cells }, index) =>
      columns.some((column) => cells[column] !== preview[index - 1]?.cells[column]),
    )
  );
}

function messagesIn(cell: string, separator: string | undefined): EventDetail[] {
  const texts = separator ? cell.split(separator).map((text) => text.trim()) : [cell];
  return texts.filter(Boolean).map((text) => ({ kind: 'message', text }));
}

function readWithClock(table: Table, mapping: Mapping, known?: KnownFormat, restarts = false) {
  const at = locateColumns(table, mapping);
  const timeOf = timeReader(table, at.time, MS_PER_UNIT[mapping.time_unit]);
  const durationUnit = MS_PER_UNIT[mapping.duration_unit ?? mapping.time_unit];
  const hasGaze = (['gaze', 'left', 'right'] as const).some((name) =>
    hasPointOf(mapping.columns, name),
  );
  const flags = [at.validity, at.left_validity, at.right_validity, at.confidence].filter(
    (column) => column >= 0,
  );
  const [trialOf, messageOf] = [cachedText(at.trial), cachedText(at.message)];
  const readSample = sampleReader(at, mapping, known);
  const clock = restarts ? new TrialClock({ alwaysRestarts: true }) : undefined;
  const signals = known ? undefined : new MixedSignals(table);

  /** An eye tracker that writes a validity does so for every sample, lost or not. */
  function isLostSample(row: Row, hasMessage: boolean): boolean {
    if (known && !known.hasMessageRows) return true;
    if (flags.length > 0) return flags.some((column) => row.text(column) !== '');
    return !hasMessage && !row.text(at.input);
  }

  const file = readRows(table, {
    format: known?.format ?? 'mapped table',
    traits: {
      hasGaze,
      hasFixations: at.fixation_x >= 0,
      isFixationList: !hasGaze && listsFixations(table, at),
      ...known?.traits,
    },
    participantColumns: [at.participant],
    keyColumns: [at.input],
    hasShortRows: known?.readOther !== undefined,
    read(row, sample, events, participant) {
      if (known?.readOther?.(row, sample, events)) return !Number.isNaN(sample.timeMs);
      sample.timeMs = timeOf(row);
      if (at.fixation_duration >= 0)
        sample.fixationDurationMs = row.number(at.fixation_duration) * durationUnit;
      if (at.trial >= 0) sample.trial = trialOf(row);
      if (sample.trial !== '' && clock) {
        const placed = clock.place(
          participant,
          sample.trial,
          sample.timeMs,
          sample.fixationDurationMs,
        );
        sample.timeMs = placed.timeMs;
        sample.trialZeroMs = placed.trialZeroMs;
      }
      known?.levels?.note(participant, sample.trial, row);
      readSample(row, sample);
      if (at.scroll >= 0) sample.scrollY = row.number(at.scroll);
      readInputCell(row, at.input, sample, events);
      const message = at.message < 0 ? '' : messageOf(row);
      const hasMessage = message !== '' && message !== '.';
      if (hasMessage) events.push(...messagesIn(message, known?.messageSeparator));
      if (!Number.isNaN(sample.gazeX)) signals?.note(row);
      // Event rows can repeat the current fixation.
      const hasFixation = flags.length === 0 && !Number.isNaN(sample.fixationX);
      const hasPosition = hasFixation || !Number.isNaN(sample.gazeX);
      const hasPupil = sample.pupilLeft > 0 || sample.pupilRight > 0;
      sample.isSample = hasPosition || hasPupil || isLostSample(row, hasMessage);
      return true;
    },
  });
  file.warnings.push(...(signals?.warnings() ?? []));
  return { file, hasFlags: flags.length > 0 };
}

export function readMapped(table: Table, mapping: Mapping, known?: KnownFormat): GazeFile {
  const first = readWithClock(table, mapping, known);
  const didRestart = !known && first.file.didClockRestart;
  const { file } = didRestart ? readWithClock(table, mapping, known, true) : first;
  if (didRestart) file.warnings.push(END_TO_END_WARNING);
  known?.levels?.applyTo(file);
  for (const data of file.recordings) {
    // Codes for lost gaze must be found before the coordinates are converted.
    file.warnings.push(...dropLostCodes(data, !axesOf(mapping).isCentred));
    if (!known && !first.hasFlags) file.warnings.push(...markOtherSensorRows(data));
    applyCoordinates(data, mapping);
  }
  return file;
}
