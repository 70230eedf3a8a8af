// RealEye's two exports of gaze. A trial is one participant on one item, with its own zero of time.
import { isEqual } from '../../../common/equal.ts';
import { fileError } from '../../../common/errors.ts';
import { parseJson } from '../../../common/json.ts';
import type { Point, Size } from '../../../common/math/geometry.ts';
import { isMissingText } from '../../../common/table/numbers.ts';
import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';
import type { GazeData } from '../../samples/gaze-data.ts';
import type { TableFormat } from '../parsing/format.ts';
import { RecordingBuilder } from '../parsing/recording-builder.ts';
import { Sample } from '../parsing/sample.ts';
import { TrialClock } from '../parsing/trial-clock.ts';

const PARTICIPANT = /^(tester|participant)id$/;
const OF_PARTICIPANT = /^(tester|participant)(externalid|age|(display)?gender|tags|qualitygrade)$/;
const OF_TRIAL = /^(testitemdisplayorder|exposurenumber|(tester|participant)qualitygradeitem)$/;

/** In pixels of the browser window, and ms from the trial's start. */
interface Entry {
  timeMs: number;
  gaze: Point;
  pointer: Point;
  scrollY: number;
  isClick: boolean;
}

interface RealEyeTrial {
  key: string;
  participant: string;
  item: string;
  order: number;
  window: Size;
  /** The cells of the row that opens it. */
  cells: string[];
  entries: Entry[];
}

function columnsOf({ columns }: Table) {
  return {
    participant: columns.find(PARTICIPANT),
    item: columns.find('item_id'),
    test: columns.find('test_id'),
    exposure: columns.find('exposure_number'),
    order: columns.find('test_item_display_order'),
    width: columns.find(/^testbrowserwidth/),
    height: columns.find(/^testbrowserheight/),
    list: columns.find('test_raw_data'),
    x: columns.find('gaze_x_percents'),
    y: columns.find('gaze_y_percents'),
    time: columns.find('gaze_timestamp_ms'),
    mouseX: columns.find('mouse_x_percents'),
    mouseY: columns.find('mouse_y_percents'),
    click: columns.find('mouse_has_clicked'),
  };
}

type Located = ReturnType<typeof columnsOf>;

function isTrue(value: unknown): boolean {
  return /^(1|true)$/i.test(String(value));
}

function entriesOfList(table: Table, row: Row, column: number): Entry[] {
  if (isMissingText(row.text(column))) return [];
  const list = parseJson(
    `${table.name}, line ${row.line}, column "test_raw_data"`,
    row.text(column),
  );
  if (!Array.isArray(list) || !list.every(Array.isArray))
    throw row.error(
      '"test_raw_data" is not a list of gaze points.',
      'Export it from RealEye again.',
    );
  return list.map((values: unknown[]) => {
    const numberAt = (at: number) => (typeof values[at] === 'number' ? values[at] : NaN);
    return {
      gaze: { x: numberAt(0), y: numberAt(1) },
      timeMs: numberAt(2),
      scrollY: numberAt(3),
      pointer: { x: numberAt(4), y: numberAt(5) },
      isClick: isTrue(values[6]),
    };
  });
}

/** The rows under a trial's row have a cell fewer, so their values stand before their names. */
function shiftOfSampleRows({ preview }: Table, at: Located): number {
  const firstFilled = preview
    .filter(({ cells }) => !cells[at.participant])
    .map(({ cells }) => cells.findIndex((cell) => !isMissingText(cell)))
    .filter((column) => column >= 0);
  return Math.min(at.x, ...firstFilled) - at.x;
}

function entryOfRow(row: Row, at: Located, shift: number, { width, height }: Size): Entry {
  const shifted = (column: number) => (column < 0 ? column : column + shift);
  const pointOf = (x: number, y: number) => ({
    x: (row.number(shifted(x)) * width) / 100,
    y: (row.number(shifted(y)) * height) / 100,
  });
  return {
    gaze: pointOf(at.x, at.y),
    timeMs: row.number(shifted(at.time)),
    scrollY: NaN,
    pointer: pointOf(at.mouseX, at.mouseY),
    isClick: isTrue(row.text(shifted(at.click))),
  };
}

function readTrials(table: Table): RealEyeTrial[] {
  const at = columnsOf(table);
  const shift = shiftOfSampleRows(table, at);
  const trials: RealEyeTrial[] = [];
  table.forEachRow((row) => {
    const participant = row.text(at.participant);
    const key =
      participant &&
      [at.participant, at.item, at.test, at.exposure].map((column) => row.text(column)).join();
    if (participant && (key !== trials.at(-1)?.key || row.text(at.time) === '')) {
      trials.push({
        key,
        participant,
        item: row.text(at.item),
        order: row.number(at.order),
        window: { width: row.number(at.width), height: row.number(at.height) },
        cells: row.texts().map((cell, column) => (column === at.list ? '' : cell)),
        entries: entriesOfList(table, row, at.list),
      });
    }
    if (at.list >= 0) return;
    const trial = trials.at(-1);
    const advice = 'Use the file as RealEye exported it, without sorting its rows.';
    if (!trial) throw row.error('this gaze comes before the first row with a participant.', advice);
    if (!(trial.window.width > 0 && trial.window.height > 0))
      throw row.error('this trial does not give the size of the browser window.', advice);
    trial.entries.push(entryOfRow(row, at, participant ? 0 : shift, trial.window));
  });
  for (const trial of trials)
    trial.entries = trial.entries.filter(({ timeMs }) => !Number.isNaN(timeMs));
  return trials.filter(({ entries }) => entries.length > 0);
}

function variablesOf({ columns }: Table, { cells }: RealEyeTrial, names: RegExp) {
  const filled = columns.findAll(names).filter((column) => cells[column]);
  return Object.fromEntries(filled.map((column) => [columns.names[column]!, cells[column]!]));
}

function recordingOf(table: Table, participant: string, all: RealEyeTrial[]): GazeData {
  const trials = all.toSorted((a, b) => a.order - b.order || 0);
  const builder = new RecordingBuilder();
  const clock = new TrialClock({ alwaysRestarts: true });
  const sample = new Sample();
  trials.forEach(({ item, entries }, index) => {
    entries.forEach(({ timeMs, gaze, pointer, scrollY, isClick }, at) => {
      sample.clear();
      Object.assign(sample, clock.place('', String(index), timeMs));
      Object.assign(sample, { trial: item || String(index + 1), startsTrial: at === 0, scrollY });
      sample.setGaze(gaze.x, gaze.y);
      sample.setPointer(pointer.x, pointer.y);
      builder.add(sample, builder.length, isClick ? [{ kind: 'click', ...pointer }] : []);
    });
  });
  const [{ window }] = trials as [RealEyeTrial];
  if (trials.some((trial) => !isEqual(trial.window, window)))
    table.warn(`The browser window of "${participant}" changed its size between items.`);
  const data = builder.finish(participant, {
    frame: 'viewport',
    hasGaze: true,
    hasFixations: false,
    screen: window.width > 0 && window.height > 0 ? window : undefined,
  });
  data.variables = variablesOf(table, trials[0]!, OF_PARTICIPANT);
  data.trials.forEach((trial, index) => {
    trial.variables = variablesOf(table, trials[index]!, OF_TRIAL);
  });
  return data;
}

export const realEye: TableFormat = {
  isHeader: (columns) =>
    columns.has(PARTICIPANT) &&
    (columns.has('test_raw_data') ||
      columns.has('gaze_x_percents', 'gaze_y_percents', 'gaze_timestamp_ms', /^testbrowserwidth/)),
  signs: [PARTICIPANT, 'item_id', 'test_id', /^testbrowserwidth/, 'test_item_display_order'],
  hasNoMapping: true,
  read(table) {
    const byParticipant = Map.groupBy(readTrials(table), ({ participant }) => participant);
    if (byParticipant.size === 0)
      throw fileError(table.name, 'it holds no gaze.', 'Export the raw gaze from RealEye again.');
    return {
      format: 'RealEye',
      recordings: [...byParticipant].map(([name, trials]) => recordingOf(table, name, trials)),
      warnings: [...table.sheet.dialect.warnings],
      countsFromTrialStart: true,
    };
  },
};
