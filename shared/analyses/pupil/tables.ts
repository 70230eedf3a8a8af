import { meanOfKnown } from '../../common/math/statistics.ts';
import { ownValue } from '../../common/own-value.ts';
import type { Cell } from '../../common/table/csv-writer.ts';
import { missingRuns } from '../../gaze/samples/pupil-cleaning.ts';
import type { BlockResult, PupilTraces } from './analyse.ts';
import { columnConfounds, epochConfounds, gazeConfounds } from './confounds.ts';
import { finalValues, timebinsOf, type Epoch } from './epochs.ts';
import type { Processed } from './pipeline.ts';

/**
 * Cells are matched by column name, because a step skipped in one block changes the later names.
 */
export interface PupilTable {
  columns: string[];
  forEachRow(visit: (cells: Cell[]) => void): void;
}

/** It holds the last step's value, whichever steps were run or skipped. */
export const FINAL_COLUMN = 'pupil_final';

/** The names of several tables' columns together, with the final value still last. */
export function unionOfColumns(lists: readonly (readonly string[])[]): string[] {
  const isFinal = (name: string) => Number(name === FINAL_COLUMN);
  return [...new Set(lists.flat())].sort((a, b) => isFinal(a) - isFinal(b));
}

type Fields = Record<string, Cell>;

function fromRecords(records: Fields[], columns = Object.keys(records[0] ?? {})): PupilTable {
  return {
    columns,
    forEachRow: (visit) =>
      records.forEach((record) => visit(columns.map((name) => ownValue(record, name)))),
  };
}

function sampleColumns(
  { pupilType }: PupilTraces,
  block: Processed,
): [name: string, cellAt: (row: number) => Cell][] {
  const secondsAt = (row: number) => (block.timeMs[row]! - block.startMs) / 1000;
  const numbers = (name: string, values: Float64Array): [string, (row: number) => Cell] => [
    name,
    (row) => values[row],
  ];
  return [
    ['block', () => block.number],
    numbers('time_orig', block.timeMs),
    ['time_secs', secondsAt],
    ['time_scaled', secondsAt],
    numbers('eye_x', block.x),
    numbers('eye_y', block.y),
    ['eye', () => block.eye],
    ['hz', () => block.rateHz],
    ['type', () => pupilType],
    [
      'is_resampled',
      (row) => (row >= 0 && row < block.timeMs.length ? block.isResampled[row] === 1 : null),
    ],
    ...(block.fitted ? [numbers('detrend_fitted_values', block.fitted)] : []),
    ...block.columns.map(({ name, values }) => numbers(name, values)),
  ];
}

function timeseries(result: PupilTraces, { block }: BlockResult): PupilTable {
  const { values } = block.columns.at(-1)!;
  const columns = sampleColumns(result, block);
  columns.push([FINAL_COLUMN, (row) => values[row]]);
  return {
    columns: columns.map(([name]) => name),
    forEachRow: (visit) =>
      block.timeMs.forEach((_, row) => visit(columns.map(([, cellAt]) => cellAt(row)))),
  };
}

function aboutEpoch({ settings }: PupilTraces, { messages }: BlockResult, epoch: Epoch): Fields {
  const rule = settings.epochs;
  const pattern = rule && typeof rule === 'object' && 'start' in rule ? rule : undefined;
  const uniqueOf = (text: string | undefined, timeMs: number) =>
    messages.find((each) => each.text === text && each.timeMs === timeMs)?.unique;
  const own: Fields = {
    epoch: epoch.number,
    template: pattern?.start,
    matched_event: epoch.event,
    text_unique: uniqueOf(epoch.event, epoch.zeroMs),
    ...(pattern?.end && {
      end_template: pattern.end,
      end_matched_event: epoch.endEvent,
      end_text_unique: uniqueOf(epoch.endEvent, epoch.stopMs),
    }),
  };
  // A captured field is renamed if it has the name of one of our columns.
  const isTaken = (name: string) =>
    name in own ||
    /^(block|eye(_[xy])?|hz|type|time(bin|_\w+)|pupil_(raw.*|final)|recording|step)$/.test(name);
  return {
    ...own,
    ...Object.fromEntries(
      Object.entries(epoch.fields).map(([name, value]) => [
        isTaken(name) ? `field_${name}` : name,
        value,
      ]),
    ),
  };
}

function namesIn(records: Fields[]): string[] {
  return [...new Set(records.flatMap(Object.keys))];
}

function epochs(result: PupilTraces, own: BlockResult): PupilTable {
  const samples = sampleColumns(result, own.block);
  const about = own.epochs.map((epoch) => aboutEpoch(result, own, epoch));
  const names = namesIn(about);
  return {
    columns: [
      ...samples.map(([name]) => name),
      ...own.correctedNames,
      'timebin',
      ...names,
      FINAL_COLUMN,
    ],
    forEachRow(visit) {
      own.epochs.forEach((epoch, index) => {
        const constant = names.map((name) => ownValue(about[index]!, name));
        const final = finalValues(own.block, epoch);
        timebinsOf(own.block, epoch).forEach((timebin, at) =>
          visit([
            ...samples.map(([, cellAt]) => cellAt(epoch.firstRow + at)),
            ...epoch.corrected.map((values) => values[at]),
            timebin,
            ...constant,
            final[at],
          ]),
        );
      });
    },
  };
}

function epochSummary(result: PupilTraces, own: BlockResult): PupilTable {
  const { block } = own;
  const records = own.epochs.map((epoch) => ({
    block: block.number,
    eye: block.eye,
    ...aboutEpoch(result, own, epoch),
    time_start: epoch.startMs,
    time_end: epoch.stopMs,
    n_samples: epoch.length,
    baseline_mean: epoch.baselineMean ?? NaN,
    mean: meanOfKnown(finalValues(block, epoch)),
  }));
  return fromRecords(records, namesIn(records));
}

function confounds({ screen }: PupilTraces, { block, raw }: BlockResult): PupilTable {
  const gaze = gazeConfounds(raw, screen);
  const records = block.columns.map(({ name, values }, index) => ({
    block: block.number,
    eye: block.eye,
    step: name,
    ...(index === 0
      ? columnConfounds(raw, raw.pupil, screen)
      : columnConfounds(block, values, screen)),
    ...gaze,
  }));
  return fromRecords(records);
}

function confoundsByEpoch(_: PupilTraces, { block, epochs: all }: BlockResult): PupilTable {
  return fromRecords(
    all.flatMap((epoch) =>
      block.columns.map(({ name, values }) => ({
        block: block.number,
        eye: block.eye,
        epoch: epoch.number,
        matched_event: epoch.event,
        step: name,
        ...epochConfounds(block, values, epoch),
      })),
    ),
  );
}

function events(_: PupilTraces, { block, messages }: BlockResult): PupilTable {
  const records = messages.map(({ timeMs, text, unique }) => ({
    block: block.number,
    time: timeMs,
    text,
    text_unique: unique,
  }));
  return fromRecords(records, ['block', 'time', 'text', 'text_unique']);
}

function blinks(_: PupilTraces, { raw }: BlockResult): PupilTable {
  const records = missingRuns(raw.pupil).map(([first, end]) => ({
    block: raw.number,
    stime: raw.timeMs[first],
    etime: raw.timeMs[end - 1],
    dur: ((end - first) * 1000) / raw.rateHz,
    eye: raw.eye,
  }));
  return fromRecords(records, ['block', 'stime', 'etime', 'dur', 'eye']);
}

export const PUPIL_TABLES = {
  timeseries,
  events,
  blinks,
  confounds,
  epochs,
  epoch_summary: epochSummary,
  epoch_confounds: confoundsByEpoch,
};

export type PupilTableName = keyof typeof PUPIL_TABLES;

/** The tables of all blocks as one, matched by column name. */
export function wholeTable(result: PupilTraces, name: PupilTableName): PupilTable {
  const parts = result.blocks.map((block) => PUPIL_TABLES[name](result, block));
  const columns = unionOfColumns(parts.map((part) => part.columns));
  return {
    columns,
    forEachRow: (visit) => parts.forEach((part) => underColumns(part, columns, visit)),
  };
}

export function underColumns(
  table: PupilTable,
  columns: readonly string[],
  visit: (cells: Cell[]) => void,
): void {
  const places = columns.map((name) => table.columns.indexOf(name));
  const isSame =
    places.length === table.columns.length && places.every((place, index) => place === index);
  table.forEachRow(isSame ? visit : (cells) => visit(places.map((place) => cells[place])));
}
