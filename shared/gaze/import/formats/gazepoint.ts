import { fileError } from '../../../common/errors.ts';
import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';
import type { TableFormat } from '../parsing/format.ts';
import { findPoint } from '../parsing/point-columns.ts';
import { readRows, cachedText } from '../parsing/read-rows.ts';
import { END_TO_END_WARNING, TrialClock } from '../parsing/trial-clock.ts';
import { gazepointPupilReader } from './gazepoint-pupils.ts';

const TIME = /^time\d*$/;
/** TIME is below this in the first row of each media item. */
const RESTART_MS = 100;
const MIN_DISTINCT_TICKS = 0.9;
const PRESS_STATES = new Set([1, 2]);

/** Both exports have the same header. In the fixation list, no fixation id repeats. */
function isFixationList(table: Table): boolean {
  const [id, medium] = [table.columns.find('FPOGID'), table.columns.find('MEDIA_ID')];
  const keys = new Set(table.preview.map(({ cells }) => `${cells[medium]} ${cells[id]}`));
  return table.columns.has('FPOGID', 'FPOGX', 'FPOGS') && keys.size === table.preview.length;
}

/** A spreadsheet rounds the ticks, as to 1.72E+12. TIME then tells the rows apart better. */
function areTicksRounded(table: Table, tick: number, time: number): boolean {
  const distinct = (column: number) => new Set(table.previewNumbers(column)).size;
  return distinct(tick) < distinct(time) * MIN_DISTINCT_TICKS;
}

export const gazepoint: TableFormat = {
  isHeader: (columns) => columns.has(TIME, /^[bf]pogx$/),
  signs: [TIME, /^[bf]pogx$/, /^[bf]pogv$/, /^timetick/, 'MEDIA_ID'],
  read(table) {
    const { columns } = table;
    const gaze = findPoint(table, 'bpog<axis>');
    const fixation = findPoint(table, 'fpog<axis>');
    const cursor = findPoint(table, 'c<axis>');
    const at = {
      time: columns.find(TIME),
      tick: columns.find(/^timetick/),
      gazeValid: columns.find('BPOGV'),
      fixationValid: columns.find('FPOGV'),
      fixationId: columns.find('FPOGID'),
      fixationStart: columns.find('FPOGS'),
      fixationDuration: columns.find('FPOGD'),
      cursorState: columns.find('CS'),
      key: columns.find('KB'),
      keyState: columns.find('KBS'),
      medium: columns.find('MEDIA_NAME', 'MEDIA_ID'),
      message: columns.find('USER'),
    };
    if ((gaze.exists && at.gazeValid < 0) || (fixation.exists && at.fixationValid < 0)) {
      throw fileError(
        table.name,
        'it lacks BPOGV or FPOGV, the only columns that mark lost gaze in a Gazepoint file.',
        'Export it again with those columns.',
      );
    }
    const isList = isFixationList(table);
    let ticksPerMs = Number(/f\D*(\d+)/i.exec(columns.names[at.tick] ?? '')?.[1]) / 1000;
    if (ticksPerMs > 0 && areTicksRounded(table, at.tick, at.time)) {
      ticksPerMs = NaN;
      table.warn('TIMETICK has been rounded, as spreadsheets do, so the times are those of TIME.');
    }
    // In PyGaze's logs the message comes last, and may hold tabs.
    const isPyGazeLog = at.medium < 0 && at.message === columns.names.length - 1;
    table.mayBeLong = () => isPyGazeLog;
    const readPupils = gazepointPupilReader(table);
    const mediumOf = cachedText(at.medium);
    const messageOf = isPyGazeLog ? (row: Row) => row.textFrom(at.message) : cachedText(at.message);
    const clock = new TrialClock();
    // TIME restarts with each media item. The tick count continues, and gives each item's start.
    const mediumStartTicks = new Map<string, number>();
    let previous = { message: '', cursorState: 0, key: '', mediumMs: 0, medium: '' };
    let presentation = 0;

    const file = readRows(table, {
      format: 'Gazepoint',
      traits: {
        frame: 'fraction',
        hasGaze: gaze.exists && !isList,
        hasFixations: fixation.exists,
        isFixationList: isList,
      },
      keyColumns: [at.key],
      read(row, sample, events) {
        const mediumMs = row.number(at.time) * 1000;
        sample.trial = mediumOf(row);
        sample.startsTrial =
          sample.trial === previous.medium &&
          mediumMs < RESTART_MS &&
          previous.mediumMs > 2 * RESTART_MS;
        if (sample.startsTrial) presentation++;
        if (ticksPerMs > 0) {
          const tick = row.number(at.tick);
          sample.timeMs = tick / ticksPerMs;
          if (!mediumStartTicks.has(sample.trial) && Number.isFinite(tick + mediumMs)) {
            mediumStartTicks.set(sample.trial, tick - mediumMs * ticksPerMs);
          }
        } else {
          sample.timeMs = clock.place(
            '',
            sample.trial && `${presentation} ${sample.trial}`,
            mediumMs,
          ).timeMs;
        }

        if (row.number(at.gazeValid) === 1) sample.setGaze(row.number(gaze.x), row.number(gaze.y));
        if (row.number(at.fixationValid) === 1) {
          sample.setFixation(row.number(fixation.x), row.number(fixation.y));
          sample.fixationId = row.number(at.fixationId);
          sample.fixationStartMs = sample.timeMs - mediumMs + row.number(at.fixationStart) * 1000;
          sample.fixationDurationMs = row.number(at.fixationDuration) * 1000;
          if (isList) sample.timeMs = sample.fixationStartMs;
        }
        sample.setPupils(...readPupils(row));

        sample.setPointer(row.number(cursor.x), row.number(cursor.y));

        const current = {
          message: messageOf(row),
          cursorState: row.number(at.cursorState),
          key: row.number(at.keyState) === 1 ? row.text(at.key) : '',
          mediumMs,
          medium: sample.trial,
        };
        if (current.key && current.key !== previous.key)
          events.push({ kind: 'key', text: current.key });
        if (current.message && current.message !== previous.message) {
          events.push({ kind: 'message', text: current.message });
        }
        if (PRESS_STATES.has(current.cursorState) && current.cursorState !== previous.cursorState) {
          events.push({ kind: 'click', x: row.number(cursor.x), y: row.number(cursor.y) });
        }
        previous = current;
      },
    });

    if (clock.didRestart) file.warnings.push(END_TO_END_WARNING);
    if (mediumStartTicks.size > 0) {
      const zeroMs = Math.min(...mediumStartTicks.values()) / ticksPerMs;
      // Ticks are large numbers, so their differences are only precise to a microsecond.
      const rezero = (ms: number) => Math.max(0, Math.round((ms - zeroMs) * 1000) / 1000);
      for (const data of file.recordings) {
        data.timeMs = data.timeMs.map(rezero);
        for (const event of data.events) event.timeMs = rezero(event.timeMs);
        for (const item of data.fixations) {
          [item.startMs, item.endMs] = [rezero(item.startMs), rezero(item.endMs)];
        }
        for (const trial of data.trials) {
          trial.zeroMs = trial.startMs = rezero(trial.startMs);
          trial.stopMs = rezero(trial.stopMs);
        }
      }
    }
    return file;
  },
};
