// Labvanced's time series has a row for each change of any recorded variable. The study's author
// names the variables. That of the gaze holds x and y, and usually the camera's time and a confidence.
import { fileError } from '../../../common/errors.ts';
import { median } from '../../../common/math/statistics.ts';
import { parseLoneNumber } from '../../../common/table/numbers.ts';
import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';
import { listSome } from '../../../common/text/names.ts';
import type { TableFormat } from '../parsing/format.ts';
import { cachedText, readRows } from '../parsing/read-rows.ts';

const FRAME_WARNING =
  "Labvanced gives gaze in the units of the task's frame, which were read as pixels of the viewport. To put it on a page, use a setup and a page image with the frame's size, such as 800 × 450.";
const GAZE_NAME = /gaze|eye|blick|^et(?![a-z])/i;
const OTHER_NAME = /mouse|cursor|head|target|scroll|touch/i;
/** The camera's time is at most this long before the time at which the row was saved. */
const MAX_DELAY_MS = 60_000;
const TRIAL_VARIABLES = ['Block_Name', 'Task_Name', 'Trial_Id', 'Trial_Nr'];

function columnsOf({ columns }: Table) {
  const [x, y, t] = ['x', 'y', 't'].map((name) => columns.find(new RegExp(`^(value)?${name}$`)));
  return {
    saved: columns.find('times', 'timestamp'),
    name: columns.find('variable_name'),
    subject: columns.find('exp_subject_id'),
    session: columns.find('session_nr'),
    numbers: ['Block_Nr', 'Task_Nr', 'Trial_Nr'].map((name) => columns.find(name)),
    /** Older files have one column for all values. They go on past it, or share its cell. */
    list: y! < 0 ? columns.find(/^values?$/) : -1,
    own: [x!, y!, t!],
  };
}

type Located = ReturnType<typeof columnsOf>;

function cellsOf(row: Row, at: Located): string[] {
  if (at.list < 0) return at.own.map((column) => row.text(column));
  if (row.isBlank(at.list + 1)) return row.text(at.list).split(',');
  return [0, 1, 2].map((offset) => row.text(at.list + offset));
}

/** What must be known of the whole table before its first sample can be read. */
function scanTable(table: Table, at: Located) {
  const nameOf = cachedText(at.name);
  const sessionOf = cachedText(at.session);
  const sessions = new Set<string>();
  /** For each variable with two numbers or more, the delays of the rows with a camera's time. */
  const pointVariables = new Map<string, number[]>();
  table.forEachRow((row) => {
    if (sessionOf(row)) sessions.add(sessionOf(row));
    const [x = NaN, y = NaN, timeMs = NaN] = cellsOf(row, at).map(parseLoneNumber);
    if (Number.isNaN(x + y)) return;
    if (!pointVariables.has(nameOf(row))) pointVariables.set(nameOf(row), []);
    const delayMs = row.number(at.saved) - timeMs;
    if (Math.abs(delayMs) < MAX_DELAY_MS) pointVariables.get(nameOf(row))!.push(delayMs);
  });
  return { pointVariables, hasSessions: sessions.size > 1 };
}

/** The variables of the gaze, each with its usual delay. That is NaN without a camera's time. */
function chooseGazeVariables(
  table: Table,
  pointVariables: Map<string, number[]>,
): Map<string, number> {
  const all = [...pointVariables];
  const possible = all.filter(([name]) => !OTHER_NAME.test(name));
  const chosen = [
    possible.filter(([, delaysMs]) => delaysMs.length > 0),
    possible.filter(([name]) => GAZE_NAME.test(name)),
    possible.length === 1 ? possible : [],
  ].find(({ length }) => length > 0);
  const namesOf = (some: typeof all) => listSome(some.map(([name]) => `"${name}"`));
  if (!chosen) {
    throw fileError(
      table.name,
      all.length > 0
        ? `none of its variables (${namesOf(all)}) is clearly the gaze.`
        : 'none of its variables holds an x and a y.',
      'Export a time series with only the variable of the gaze.',
    );
  }
  const others = all.filter((entry) => !chosen.includes(entry));
  if (others.length > 0 || chosen.length > 1) {
    const leftOut = others.length > 0 ? ` These were left out: ${namesOf(others)}.` : '';
    table.warn(`The gaze was read from ${namesOf(chosen)}.${leftOut}`);
  }
  return new Map(chosen.map(([name, delaysMs]) => [name, median(delaysMs)]));
}

export const labvanced: TableFormat = {
  isHeader: (columns) =>
    columns.has('variable_name', /^time(s|stamp)$/, /^(recsession|expsubject)id$/) &&
    columns.has(/^(values?|(value)?y)$/),
  signs: ['variable_name', 'rec_session_id', 'exp_subject_id', 'Task_Name', 'Trial_Nr', 'Block_Nr'],
  read(table) {
    const at = columnsOf(table);
    table.mayBeLong = () => at.list >= 0;
    const { pointVariables, hasSessions } = scanTable(table, at);
    const delaysMs = chooseGazeVariables(table, pointVariables);
    table.warn(FRAME_WARNING);
    const nameOf = cachedText(at.name);
    const firstRows = new Map<string, string[]>();

    const file = readRows(table, {
      format: 'Labvanced',
      traits: { frame: 'viewport', hasGaze: true, hasFixations: false },
      participantColumns: [
        at.subject < 0 ? table.columns.find('rec_session_id') : at.subject,
        hasSessions ? at.session : -1,
      ],
      // Trials come in the order of upload, and camera frames in the order in which they were ready.
      isUnordered: true,
      hasShortRows: true,
      read(row, sample, events, participant) {
        const cells = cellsOf(row, at);
        const savedMs = row.number(at.saved);
        const delayMs = delaysMs.get(nameOf(row));
        if (delayMs === undefined) {
          if (cells.filter(Boolean).length !== 1) return false;
          Object.assign(sample, { timeMs: savedMs, isSample: false });
          events.push({ kind: 'message', text: `${nameOf(row)} ${cells.find(Boolean)}` });
          return true;
        }
        sample.trial = at.numbers
          .map((column) => row.number(column))
          .filter(Number.isFinite)
          .join('.');
        const key = `${participant}\n${sample.trial}`;
        if (!firstRows.has(key)) firstRows.set(key, row.texts());
        // The variable is emptied at the start of each trial. Lost gaze is NaN.
        if (!cells.some(Boolean)) return false;
        const [x = NaN, y = NaN, timeMs = NaN] = cells.map(parseLoneNumber);
        const hasCameraTime = Math.abs(savedMs - timeMs) < MAX_DELAY_MS;
        sample.timeMs = hasCameraTime ? timeMs : savedMs - (delayMs || 0);
        sample.setGaze(x, y);
        return true;
      },
    });
    for (const data of file.recordings) {
      for (const trial of data.trials) {
        const cells = firstRows.get(`${data.participant}\n${trial.label}`)!;
        const cellOf = (name: string) => cells[table.columns.find(name)];
        const named = TRIAL_VARIABLES.filter(cellOf).map((name) => [name, cellOf(name)!]);
        trial.variables = Object.fromEntries(named);
        if (hasSessions && at.subject >= 0)
          data.variables = { subject: cells[at.subject]!, session: cells[at.session]! };
      }
    }
    // A corrected file copies only the cells that have a name.
    return at.list < 0 ? file : { ...file, table: undefined };
  },
};
