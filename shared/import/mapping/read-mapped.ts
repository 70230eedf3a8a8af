import { fileError } from '../../errors.ts';
import type { Row } from '../../table/row.ts';
import { Table, type Sheet } from '../../table/table.ts';
import type { GazeFile } from '../reading/format.ts';
import { readInputCell } from '../reading/input-cell.ts';
import { findOnly } from '../reading/point-columns.ts';
import { readRows, steadyText } from '../reading/read-rows.ts';
import { END_TO_END_WARNING, TrialClock } from '../reading/trial-clock.ts';
import { COLUMN_ROLES, MS_PER_UNIT, type ColumnRole, type Mapping } from './mapping.ts';

function locateColumns(table: Table, mapping: Mapping): Record<ColumnRole, number> {
  const { names } = table.columns;
  const entries = (Object.keys(COLUMN_ROLES) as ColumnRole[]).map((role) => {
    const wanted = mapping.columns[role];
    if (wanted === undefined) return [role, -1];
    const column = typeof wanted === 'number' ? wanted - 1 : findOnly(table, wanted);
    if (column < 0 || column >= names.length) {
      throw fileError(
        table.name,
        `it has no column "${wanted}", which the mapping gives for ${role}.`,
        `Its columns are: ${names.slice(0, 30).join(', ')}.`,
      );
    }
    return [role, column];
  });
  return Object.fromEntries(entries) as Record<ColumnRole, number>;
}

export function readMapped(sheet: Sheet, mapping: Mapping, isKnownToRestart = false): GazeFile {
  const table = new Table(sheet, mapping.header_row - 1);
  const at = locateColumns(table, mapping);
  const unit = MS_PER_UNIT[mapping.time_unit];
  const { coordinates, missing_codes: lostCodes } = mapping;
  const isFromBottom = coordinates === 'fraction-from-bottom';
  const trialOf = steadyText(at.trial);
  const clock = new TrialClock({ alwaysRestarts: isKnownToRestart });

  function pointOf(row: Row, xColumn: number, yColumn: number): [number, number] {
    const [x, y] = [row.number(xColumn), row.number(yColumn)];
    if (lostCodes.includes(x) && lostCodes.includes(y)) return [NaN, NaN];
    return [x, isFromBottom ? 1 - y : y];
  }

  // With durations and no gaze, a position that never repeats means a row per fixation.
  const isFixationList =
    at.gaze_x < 0 &&
    at.fixation_duration >= 0 &&
    table.preview.every(({ cells }, index) =>
      [at.fixation_x, at.fixation_y, at.fixation_duration].some(
        (column) => cells[column] !== table.preview[index - 1]?.cells[column],
      ),
    );

  const file = readRows(table, {
    format: 'mapped table',
    traits: {
      frame: isFromBottom ? 'fraction' : coordinates,
      hasGaze: at.gaze_x >= 0,
      hasFixations: at.fixation_x >= 0,
      isFixationList,
    },
    participantColumns: [at.participant],
    keyColumns: [at.input],
    read(row, sample, events, participant) {
      sample.timeMs = row.number(at.time) * unit;
      sample.fixationDurationMs = row.number(at.fixation_duration) * unit;
      const trial = trialOf(row);
      if (trial !== '') {
        sample.trial = trial;
        const placed = clock.place(participant, trial, sample.timeMs, sample.fixationDurationMs);
        sample.timeMs = placed.timeMs;
        if (isKnownToRestart) sample.trialZeroMs = placed.trialZeroMs;
      }
      sample.setGaze(...pointOf(row, at.gaze_x, at.gaze_y));
      sample.setFixation(...pointOf(row, at.fixation_x, at.fixation_y));
      sample.setPupils(row.number(at.pupil), NaN);
      sample.scrollY = row.number(at.scroll);
      readInputCell(row, at.input, events);
      const message = row.text(at.message);
      if (message) events.push({ kind: 'message', text: message });
      if (Number.isNaN(sample.gazeX) && Number.isNaN(sample.fixationX)) {
        sample.isSample = !message && !row.text(at.input);
      }
    },
  });
  if (!clock.didRestart) return file;
  // Only now is it known that every trial, the first too, has a zero of its own.
  if (!isKnownToRestart) return readMapped(sheet, mapping, true);
  return { ...file, warnings: [...file.warnings, END_TO_END_WARNING] };
}
