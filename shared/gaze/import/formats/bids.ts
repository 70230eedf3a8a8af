// A BIDS recording is a table without a header for each eye, and JSON that describes it.
import { fileError } from '../../../common/errors.ts';
import { looksNumeric } from '../../../common/table/numbers.ts';
import { Table, type Sheet } from '../../../common/table/table.ts';
import { baseName } from '../../../common/text/names.ts';
import type { GazeData } from '../../samples/gaze-data.ts';
import { readMapped } from '../mapping/read-mapped.ts';
import { judgeTimeUnit, unitInName, usualStep } from '../mapping/time-unit.ts';
import type { GazeFile } from '../parsing/format.ts';
import { MS_PER_UNIT, type Mapping, type TimeUnit } from '../parsing/mapping.ts';
import { RecordingBuilder } from '../parsing/recording-builder.ts';
import { Sample } from '../parsing/sample.ts';
import type { Sidecar } from './bids-sidecar.ts';

const FORMAT = 'BIDS physio';
const MIN_JUDGED_ROWS = 10;
const VARIABLES = { sub: 'subject', ses: 'session', task: 'task', run: 'run' };

export interface BidsPart {
  sheet: Sheet;
  sidecar: Sidecar;
}

export function tableOf({ sheet, sidecar }: BidsPart): Table {
  // The standard forbids a header, but spreadsheet users sometimes add one.
  const header = sheet.head.findIndex(({ cells }) => cells.includes(sidecar.columns[0]!));
  if (header >= 0) return new Table(sheet, header);
  const first = sheet.head.findIndex(({ cells }) => cells.some(looksNumeric));
  return new Table(sheet, Math.max(0, first) - 1, sidecar.columns);
}

/** Some converters list the columns in another order than they write them. */
function checkColumnOrder(table: Table): void {
  const rises = (column: number) => {
    const values = table.previewNumbers(column);
    const steps = values.slice(1).map((value, row) => value - values[row]!);
    const count = (test: (step: number) => boolean) => steps.filter(test).length / steps.length;
    return count((step) => step > 0) > 0.4 && count((step) => !(step >= 0)) < 0.02;
  };
  const time = table.columns.find('timestamp');
  if (table.preview.length < MIN_JUDGED_ROWS || rises(time)) return;
  const rising = table.columns.names.findIndex((_, column) => rises(column));
  if (rising < 0) return;
  throw fileError(
    table.name,
    `"Columns" in its JSON seems to be in another order than the table. It names column ${time + 1} as the timestamp, but that does not rise, and column ${rising + 1} does.`,
    'Correct the order of "Columns".',
  );
}

/** The sampling rate decides the unit, because some converters state the wrong one. */
function timeUnitOf(table: Table, { timeUnit, rateHz = NaN }: Sidecar): TimeUnit {
  const times = table.previewNumbers(table.columns.find('timestamp'));
  const stated = unitInName(timeUnit ?? '');
  const samplesPerStep = (unit: TimeUnit) => (usualStep(times) * MS_PER_UNIT[unit] * rateHz) / 1000;
  const fitting = (Object.keys(MS_PER_UNIT) as TimeUnit[]).find(
    (unit) => samplesPerStep(unit) > 0.3 && samplesPerStep(unit) < 3,
  );
  const unit = fitting ?? judgeTimeUnit(times, stated);
  if (stated && unit !== stated)
    table.warn(
      `Its JSON gives the times in ${stated}, but they only fit ${unit}. They were read as ${unit}.`,
    );
  return unit;
}

function frameProblemOf({ system, gazeUnit, origin }: Sidecar): string | undefined {
  if (system && system !== 'gaze-on-screen')
    return `Its gaze is "${system}", not on a screen. Only gaze on a screen can be mapped to a page.`;
  if (gazeUnit && !/^(px|pix)/i.test(gazeUnit))
    return `Its gaze is in "${gazeUnit}", not in pixels. Set the unit in a column mapping.`;
  if (origin && !/^(top.?left|bottom.?left)$/i.test(origin))
    return `Its gaze is measured from "${origin}", and BIDS does not say which way y points. Set the origin and the direction of y in a column mapping.`;
  return undefined;
}

function readEye(part: BidsPart): GazeFile & { unit: TimeUnit } {
  const { sidecar } = part;
  const table = tableOf(part);
  const roles = {
    time: 'timestamp',
    gaze_x: 'x_coordinate',
    gaze_y: 'y_coordinate',
    pupil: 'pupil_size',
  };
  const columns = Object.fromEntries(
    Object.entries(roles).filter(([, name]) => table.columns.has(name)),
  );
  if (!(columns.gaze_x && columns.gaze_y) && !columns.pupil) {
    throw fileError(
      table.name,
      `this BIDS recording (${sidecar.columns.join(', ')}) has no gaze or pupil size.`,
      'Choose a file with x_coordinate and y_coordinate.',
    );
  }
  if (!columns.time)
    throw fileError(
      table.name,
      'its JSON lists no timestamp column.',
      'Add it, as BIDS requires for eye tracking.',
    );
  checkColumnOrder(table);
  const frameProblem = frameProblemOf(sidecar);
  const unit = timeUnitOf(table, sidecar);
  const mapping: Mapping = {
    header_row: 0,
    columns,
    time_unit: unit,
    coordinates: frameProblem ? 'other' : 'screen',
    y_axis: sidecar.origin?.startsWith('bottom') ? 'up' : 'down',
    missing_codes: [],
  };
  const traits = {
    frameProblem,
    screen: sidecar.screen,
    statedRateHz: sidecar.rateHz,
    hasWholeMs: unit === 'ms',
  };
  const file = readMapped(table, mapping, { format: FORMAT, traits });
  const data = file.recordings[0]!;
  if (sidecar.eye === 'right') [data.pupilLeft, data.pupilRight] = [undefined, data.pupilLeft];
  return { ...file, unit };
}

/** The mean of the eyes, sample by sample. A "cyclopean" file is used instead, if given. */
function mergeEyes(all: readonly GazeData[], parts: readonly BidsPart[]): GazeData {
  const [first] = all as [GazeData];
  const odd = all.findIndex(
    ({ timeMs }) =>
      timeMs.length !== first.timeMs.length || timeMs.some((ms, row) => ms !== first.timeMs[row]),
  );
  if (odd >= 0) {
    throw fileError(
      parts[odd]!.sheet.source.name,
      `its times differ from those of ${baseName(parts[0]!.sheet.source.name)}, the other eye.`,
      'Add one of the two on its own.',
    );
  }
  const merged = all.filter((_, index) => parts[index]!.sidecar.eye === 'cyclopean');
  const eyes = all.filter((data) => !merged.includes(data));
  const [left, right] = [0, 1].map((side) =>
    eyes.map((data) => (side === 0 ? data.pupilLeft : data.pupilRight)).find(Boolean),
  );
  const builder = new RecordingBuilder(first.timeMs.length);
  const sample = new Sample();
  first.timeMs.forEach((timeMs, row) => {
    sample.clear();
    sample.timeMs = timeMs;
    for (const { gaze } of merged.length > 0 ? merged : eyes)
      if (gaze) sample.addEye(gaze.x[row]!, gaze.y[row]!);
    builder.add(sample);
  });
  const { gaze } = builder.finish('', {
    hasGaze: all.some((data) => data.gaze),
    hasFixations: false,
  });
  return { ...first, gaze, pupilLeft: left, pupilRight: right };
}

function variablesOf(file: string): Record<string, string> {
  const entries = Object.entries(VARIABLES).flatMap(([entity, name]) => {
    const value = new RegExp(`(?:^|_)${entity}-([^_.]+)`).exec(baseName(file))?.[1];
    return value ? [[name, value]] : [];
  });
  return Object.fromEntries(entries);
}

export function readBids(parts: readonly BidsPart[]): GazeFile {
  const files = parts.map(readEye);
  const eyes = files.map(({ recordings }) => recordings[0]!);
  const data = eyes.length === 1 ? eyes[0]! : mergeEyes(eyes, parts);
  return {
    format: FORMAT,
    recordings: [{ ...data, variables: variablesOf(parts[0]!.sheet.source.name) }],
    warnings: files.flatMap(({ warnings }) => warnings),
    timeUnit: files[0]!.unit,
  };
}
