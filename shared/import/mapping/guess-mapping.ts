import { median } from '../../math/statistics.ts';
import { looksNumeric, parseNumber } from '../../table/numbers.ts';
import { Table, type Sheet } from '../../table/table.ts';
import { SCROLL_COLUMN } from '../reading/point-columns.ts';
import type { ColumnRole, Mapping } from './mapping.ts';

const axisNames = (axis: string) => [
  new RegExp(`^(gaze|por|eye|avg|mean)\\w*?${axis}(px|pos|pixels?|norm\\w*)?$`),
  new RegExp(`^${axis}(gaze|pos|position|coord|px|pixels?|norm\\w*|pred)?$`),
  new RegExp(`^(?!fix|mouse|cursor|scroll).*gaze.*${axis}`),
];

const NAMES: Record<ColumnRole, RegExp[]> = {
  time: [/^(time|t|ts|timestamp)(s|sec|ms|us|ns)?$/, /^gazetimestamp/, /time|onset|zeit|temps/],
  gaze_x: axisNames('x'),
  gaze_y: axisNames('y'),
  fixation_x: [/^fix\w*x(px)?$/],
  fixation_y: [/^fix\w*y(px)?$/],
  fixation_duration: [/^fix\w*dur/],
  pupil: [/pupil/],
  scroll: [SCROLL_COLUMN],
  input: [],
  message: [/^(message|msg|marker|event)s?$/],
  participant: [/^(participant|subject|respondent|subj)/],
  trial: [/^trial(id|index|number|no)?$/],
};
const LOST_CODES = [0, -1, -999, -9999, 9999, -32768];

export interface MappingGuess {
  mapping: Mapping;
  /** True when iMotions' input cells and a single pair of coordinates leave nothing to choose. */
  isCertain: boolean;
}

/** The header is the last row of words above the first row that has numbers. */
function guessHeaderRow({ head }: Sheet): number {
  const numbersIn = (cells: string[] = []) => cells.filter(looksNumeric).length;
  const width = median(head.map(({ cells }) => cells.length));
  const firstData = head.findIndex(({ cells }) => cells.length >= width && numbersIn(cells) >= 2);
  return firstData < 0 ? 1 : firstData;
}

function guessTimeUnit(name: string, times: number[]): Mapping['time_unit'] {
  const stated = /(?:^|[^a-z])(ms|[uµμ]s|ns|s|sec)[^a-z]*$/i.exec(name)?.[1]?.toLowerCase();
  if (stated === 'ms' || stated === 'ns') return stated;
  if (stated) return stated.startsWith('s') ? 's' : 'us';
  const steps = times.slice(1).map((time, index) => time - times[index]!);
  const step = median(steps.filter((value) => value > 0));
  if (step < 0.4) return 's';
  if (step > 400_000) return 'ns';
  return step > 400 ? 'us' : 'ms';
}

function repeatShare(values: number[]): number {
  return values.filter((value, index) => value === values[index - 1]).length / values.length;
}

/** For a table whose names say nothing: time rises, and coordinates are a pair of busy columns. */
function guessByValues(numbers: number[][], columns: Mapping['columns']): number {
  const rises = (values: number[]) =>
    values.every((value, index) => index === 0 || value >= values[index - 1]!);
  const counts = (values: number[]) =>
    values.filter((value, index) => value === values[index - 1]! + 1).length > values.length * 0.9;
  const varies = (values: number[] = []) => new Set(values).size > 2;
  const longest = Math.max(...numbers.map((values) => values.length));
  const rising = numbers.flatMap((values, column) =>
    values.length === longest && varies(values) && rises(values) ? [column] : [],
  );
  const time = rising.find((column) => !counts(numbers[column]!)) ?? rising[0];
  if (time !== undefined) columns.time ??= time + 1;
  if (columns.gaze_x || columns.fixation_x) return 1;

  const isCoordinate = (column: number) => varies(numbers[column]) && !rising.includes(column);
  const pairs = numbers.flatMap((values, column) =>
    isCoordinate(column) &&
    isCoordinate(column + 1) &&
    values.length === numbers[column + 1]!.length
      ? [column]
      : [],
  );
  const [x] = pairs;
  if (x !== undefined) {
    const kind = repeatShare(numbers[x]!) > 0.7 ? 'fixation' : 'gaze';
    columns[`${kind}_x`] = x + 1;
    columns[`${kind}_y`] = x + 2;
  }
  return pairs.length;
}

export function guessMapping(sheet: Sheet, headerRow = guessHeaderRow(sheet)): MappingGuess {
  const table = new Table(sheet, headerRow - 1);
  const { names } = table.columns;
  const mark = sheet.dialect.decimalMark ?? '.';
  const cellsOf = (column: number) => table.preview.map(({ cells }) => cells[column] ?? '');
  const numbers = names.map((_, column) =>
    cellsOf(column)
      .map((cell) => parseNumber(cell, mark))
      .filter(Number.isFinite),
  );

  const columns: Mapping['columns'] = {};
  for (const [role, patterns] of Object.entries(NAMES) as [ColumnRole, RegExp[]][]) {
    const column = headerRow > 0 ? table.columns.find(...patterns) : -1;
    if (column >= 0) columns[role] = column + 1;
  }
  const input = names.findIndex((_, column) =>
    cellsOf(column).some((cell) => /^Id:[MK];|MouseEvent:WM_/.test(cell)),
  );
  if (input >= 0) columns.input = input + 1;
  const pairCount = guessByValues(numbers, columns);

  const valuesOf = (column: unknown) => numbers[Number(column) - 1] ?? [];
  const xs = valuesOf(columns.gaze_x ?? columns.fixation_x);
  const ys = valuesOf(columns.gaze_y ?? columns.fixation_y);
  const lostCodes = LOST_CODES.filter((code) =>
    xs.some((x, row) => x === code && ys[row] === code),
  );
  const seen = xs.filter((x) => !lostCodes.includes(x));
  const timeUnit = guessTimeUnit(names[Number(columns.time) - 1] ?? '', valuesOf(columns.time));

  // Names survive reordered columns, so a saved mapping prefers them.
  for (const [role, number] of Object.entries(columns) as [ColumnRole, number][]) {
    const name = names[number - 1]!;
    if (headerRow > 0 && name && table.columns.findAll(name).length === 1) columns[role] = name;
  }
  return {
    mapping: {
      header_row: headerRow,
      columns,
      time_unit: timeUnit,
      coordinates: median(seen.map(Math.abs)) <= 1.5 ? 'fraction' : 'screen',
      missing_codes: lostCodes,
    },
    isCertain: headerRow === 0 && input >= 0 && pairCount === 1 && columns.time !== undefined,
  };
}
