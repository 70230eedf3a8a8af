import { maxBy, median } from '../../../common/math/statistics.ts';
import { looksNumeric } from '../../../common/table/numbers.ts';
import { Table, type Sheet } from '../../../common/table/table.ts';
import { ROLE_NAMES, type ColumnRole, type Mapping } from '../parsing/mapping.ts';
import { SCROLL_COLUMN } from '../parsing/point-columns.ts';
import { pairsByValue, pointsByName, rolesOfUnnamed, type Guessed } from './guess-points.ts';
import {
  guessCoordinates,
  guessLostCodes,
  guessValidValues,
  keptPoints,
  pointsOf,
  valueAt,
} from './guess-units.ts';
import {
  eyeOf,
  hasWord,
  profileColumns,
  risingShare,
  type ColumnProfile,
} from './profile-columns.ts';
import { judgeDurationUnit, judgeTimeUnit, unitInName, usualStep } from './time-unit.ts';

const NUMBER = '(id|index|name|label|number|num|no|nr|code)?';
/** Whole names, without spaces. */
const NAMES: Partial<Record<ColumnRole, RegExp>> = {
  participant: new RegExp(
    `^(participant|subject|subj|respondent|tester|person|userid|recordingsession|recording(?=id|name)|expsubject|pid|ppn?|vpn?|versuchsperson|proband|teilnehmer|sujet|participante|proefpersoon)${NUMBER}$`,
  ),
  trial: new RegExp(`^(trial|durchgang|essai|ensayo)${NUMBER}$`),
  message: /^(message|msg|marker|event|nachricht|ereignis)s?$/,
};
const NUMBER_NAMES: Partial<Record<ColumnRole, RegExp>> = {
  fixation_duration: /^(fix\w*)?dur/,
  scroll: SCROLL_COLUMN,
  confidence: /^(gaze)?conf(idence)?$/,
};
const TIME_WORD = /time|onset|zeit|temps|tiempo|tempo|tijd|^(t|ts|ms|sec|clock)$/;

export interface MappingGuess {
  /** A role that cannot be guessed is left empty, so the mapping may be incomplete. */
  mapping: Mapping;
  /** What the user should check first. */
  notes: string[];
  /** True for a table with no header, iMotions' input cells and just one pair of coordinates. */
  isCertain: boolean;
}

/** The header is the last row of words above the first row that has numbers. */
function guessHeaderRow({ head }: Sheet): number {
  const numbersIn = (cells: string[]) =>
    cells.filter(
      (cell) => /\d/.test(cell) && (looksNumeric(cell) || /^[([]\s*-?[\d.]+\W/.test(cell)),
    ).length;
  const width = median(head.map(({ cells }) => cells.length));
  const firstData = head.findIndex(({ cells }) => cells.length >= width && numbersIn(cells) >= 2);
  if (firstData <= 0) return firstData < 0 ? 1 : 0;
  // A message may come between the header and the first sample.
  const header = head
    .slice(0, firstData)
    .findLastIndex(({ cells }) => cells.length >= width && numbersIn(cells) < 1);
  return header < 0 ? firstData : header + 1;
}

/** R and pandas write the row numbers in a column without a name. Rows may have been filtered out. */
function isRowNumber({ words, firstNumbers }: ColumnProfile): boolean {
  return /^(unnamed)?\d*$/.test(words.join('')) && firstNumbers.every(Number.isInteger);
}

/** Prefers the column that increases most often. A row counter is not taken as the time. */
function guessTime(
  columns: readonly ColumnProfile[],
  hasHeader: boolean,
): ColumnProfile | undefined {
  const named = columns.filter((column) => hasWord(column, TIME_WORD) && risingShare(column) > 0.2);
  const isRounded = ({ cells }: ColumnProfile) => cells.some((cell) => /\de\+/i.test(cell));
  const scoreOf = (column: ColumnProfile) =>
    Math.round(risingShare(column) * 10) +
    Number(hasWord(column, /^gaze$/)) / 4 -
    Number(isRounded(column)) / 2 -
    Number(column.hasClockTimes) / 3;
  if (named.length > 0) return maxBy(named, scoreOf);
  const rising = columns.filter((column) => risingShare(column) > 0.4);
  const clocks = rising.filter(({ firstNumbers }) => usualStep(firstNumbers) !== 1);
  const date = rising.find(({ hasClockTimes }) => hasClockTimes);
  const numbers = clocks.filter(({ hasClockTimes }) => !hasClockTimes);
  if (!hasHeader) return numbers[0] ?? date ?? rising[0];
  const possible = numbers.filter((column) => !isRowNumber(column));
  return possible.length === 1 ? possible[0] : date;
}

function guessPupils(columns: readonly ColumnProfile[]): Guessed {
  const sizes = columns.filter(
    (column) =>
      hasWord(column, /pupil|^(diam\w*|[lr]?psize)$/) &&
      !hasWord(column, /^(valid\w*|conf\w*|pos\w*|cent\w*|time\w*|id|[xyzhv])$|pupil[xy]$/) &&
      column.isNumeric &&
      column.numbers.some((size) => size > 0 && size !== 1),
  );
  const [both, left, right] = [undefined, 'left', 'right'].map((eye) =>
    sizes.find((column) => eyeOf(column) === eye),
  );
  return (left ?? right) ? { pupil: left, right_pupil: right } : { pupil: both };
}

/** The same valid values must fit all validity columns. */
function guessValidity(free: readonly ColumnProfile[], roles: Guessed, codes: number[]) {
  // BPOGV goes with BPOGX.
  const matchingName = roles.gaze_x?.words.join('').replace(/x$/, 'v');
  const flags = free.filter(
    (column) =>
      column.cells.some(Boolean) &&
      (column.words.join('') === matchingName ||
        (hasWord(column, /^(valid(ity)?|gültig(keit)?)$/) &&
          !hasWord(column, /^(pupil|origin|fix)/))),
  );
  const found = ([undefined, 'left', 'right'] as const).flatMap((eye) => {
    const column = flags.find((each) => eyeOf(each) === eye);
    const own = pointsOf(roles, eye ?? 'gaze');
    const points = own.length > 0 ? own : pointsOf(roles, 'gaze');
    const isLost = (row: number) =>
      Number.isNaN(points[row]?.x ?? 0) || codes.includes(points[row]?.x ?? NaN);
    const values = column && guessValidValues(column, isLost);
    return column
      ? [{ role: eye ? (`${eye}_validity` as const) : ('validity' as const), column, values }]
      : [];
  });
  const widest = maxBy(found, ({ values }) => values?.length ?? 0)?.values;
  const fits = (values?: readonly unknown[]) =>
    values?.every((value) => (widest as unknown[]).includes(value));
  if (!widest || !found.every(({ values }) => fits(values))) {
    const note =
      'The meaning of the values in the validity column is unclear, so the column is not used.';
    return { notes: found.length > 0 ? [note] : [] };
  }
  for (const { role, column } of found) roles[role] = column;
  return { valid_values: widest, notes: [] };
}

function guessRoles(columns: readonly ColumnProfile[], hasHeader: boolean) {
  const roles: Guessed = {};
  const free = () => columns.filter((column) => !Object.values(roles).includes(column));
  roles.input = columns.find(({ cells }) =>
    cells.some((cell) => /^Id:[MK];|MouseEvent:WM_/.test(cell)),
  );
  for (const [role, pattern] of Object.entries({ ...NAMES, ...NUMBER_NAMES })) {
    roles[role as ColumnRole] = free().find(
      ({ words, cells, isNumeric }) =>
        pattern.test(words.join('')) && (role in NAMES ? cells.some(Boolean) : isNumeric),
    );
  }
  Object.assign(roles, pointsByName(free()));
  roles.time = guessTime(free(), hasHeader);
  Object.assign(roles, guessPupils(free()));
  const hasPoints = Object.keys(roles).some((role) => /_xy?$/.test(role));
  const pairs = hasPoints ? [] : pairsByValue(free());
  // With a header and several pairs of unknown names, choosing one would be unsafe.
  if (pairs[0] && (pairs.length === 1 || !hasHeader))
    Object.assign(roles, rolesOfUnnamed(pairs[0]));
  if (!roles.fixation_x) delete roles.fixation_duration;
  if (roles.confidence?.numbers.some((value) => value < 0 || value > 1)) delete roles.confidence;
  return { roles, free: free(), pairCount: pairs.length };
}

/** A mapping prefers names to numbers, because names still work if columns are reordered. */
function columnsOf(table: Table, roles: Guessed): Mapping['columns'] {
  const entries = ROLE_NAMES.flatMap((role) => {
    const index = roles[role]?.index;
    if (index === undefined) return [];
    const name = table.columns.names[index]!;
    const isNamed = table.headerIndex >= 0 && name && table.columns.findAll(name).length === 1;
    return [[role, isNamed ? name : index + 1]];
  });
  return Object.fromEntries(entries);
}

/** Without gaze, a row is a sample if it has a pupil size or repeats its fixation. */
function hasSampleRows({ fixation_x: x, pupil, right_pupil: other }: Guessed): boolean {
  if (!x) return (pupil ?? other) !== undefined;
  const known = x.firstNumbers.filter(Number.isFinite);
  return new Set(known).size <= known.length / 2;
}

function guessTimeUnits({ columns }: Table, roles: Guessed, hasGaze: boolean) {
  const { time, fixation_duration: duration } = roles;
  const statedOf = (column?: ColumnProfile) => unitInName(columns.names[column?.index ?? -1] ?? '');
  const rows = hasGaze || hasSampleRows(roles) ? 'samples' : 'fixations';
  const unit = time?.hasClockTimes
    ? 'ms'
    : judgeTimeUnit(time?.firstNumbers ?? [], statedOf(time), rows);
  const ofDuration = duration && judgeDurationUnit(duration.numbers, statedOf(duration) ?? unit);
  return {
    time_unit: unit,
    ...(ofDuration && ofDuration !== unit && { duration_unit: ofDuration }),
  };
}

export function guessMapping(sheet: Sheet, headerRow = guessHeaderRow(sheet)): MappingGuess {
  const table = new Table(sheet, headerRow - 1);
  const { roles, free, pairCount } = guessRoles(profileColumns(table), headerRow > 0);
  const gaze = (['gaze', 'left', 'right'] as const).flatMap((name) => pointsOf(roles, name));
  const points = gaze.length > 0 ? gaze : pointsOf(roles, 'fixation');
  const pupils = [roles.pupil, roles.right_pupil].filter((column) => column !== undefined);
  const codes = guessLostCodes(points, (index) =>
    pupils.some(({ numbers }) => !(valueAt(numbers, index)! > 0)),
  );
  const { notes, ...validity } = guessValidity(free, roles, codes);
  const named = Object.entries(roles).find(([role]) => /_xy?$/.test(role))?.[1];
  const kept = keptPoints(points, roles, { missing_codes: codes, ...validity });
  const { fields, note } = guessCoordinates(named, kept);
  return {
    mapping: {
      header_row: headerRow,
      columns: columnsOf(table, roles),
      ...guessTimeUnits(table, roles, gaze.length > 0),
      ...fields,
      missing_codes: codes,
      ...validity,
    },
    notes: note ? [note, ...notes] : notes,
    isCertain: headerRow === 0 && Boolean(roles.input && roles.time) && pairCount === 1,
  };
}
