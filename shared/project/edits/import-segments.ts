import { fileError, messageOf } from '../../common/errors.ts';
import { overlaps } from '../../common/math/time-ranges.ts';
import type { ByteSource } from '../../common/table/byte-source.ts';
import { normaliseName } from '../../common/table/columns.ts';
import { restoreFormula } from '../../common/table/csv-writer.ts';
import { Row } from '../../common/table/row.ts';
import { Table } from '../../common/table/table.ts';
import { listNames, listSome, plural } from '../../common/text/names.ts';
import { parseTime } from '../../common/text/time.ts';
import { rowByName, segmentsOf } from '../lookup.ts';
import { newRow, type Project, type Recording, type Segment } from '../model.ts';
import { variableNames, variableOf, type Variables } from '../variables.ts';
import { add, applyChanges, remove, update } from './changes.ts';
import { changeClock } from './clock-changes.ts';
import { describeSegment, removeSegment } from './decisions.ts';
import {
  forEachRecordingRow,
  KEY_COLUMN,
  keyColumnOf,
  openTable,
  variableIn,
  type TableImport,
} from './import-tables.ts';

export const START = /^(timestamp)?start(time)?(ms|s)?$/;
export const STOP = /^(timestamp)?(stop|end)(time)?(ms|s)?$/;
const STARTING_SCROLL = /^startingscroll/;
const SHIFT = /^timeshift(ms)?$/;
/** Nobody marks segments this short, so the numbers must be seconds. */
const MIN_PLAUSIBLE_MS = 400;

function readTimeMs(table: Table, row: Row, column: number): number {
  const text = row.text(column);
  const isSeconds = /(?<!m)s$/.test(normaliseName(table.columns.names[column]!));
  const timeMs = /[:s]/.test(text) ? parseTime(text) : row.number(column) * (isSeconds ? 1000 : 1);
  if (Number.isNaN(timeMs))
    throw row.error(`"${text}" is not a time.`, 'Write it in milliseconds, or as minutes:seconds.');
  return timeMs;
}

/** Every column without a meaning of its own is a variable. */
function variablesIn(table: Table, row: Row): Variables {
  const { columns } = table;
  const known = [
    keyColumnOf(table),
    ...[START, STOP, 'page', 'label', STARTING_SCROLL, SHIFT].map((name) => columns.find(name)),
  ];
  const values = [...columns.names.entries()]
    .filter(([column, name]) => name !== '' && !known.includes(column))
    .map(([column, name]) => [name, variableIn(row, column)] as const);
  return Object.fromEntries(values.filter(([, value]) => value !== ''));
}

function readSegment(project: Project, table: Table, recording: Recording, row: Row): Segment {
  const { columns } = table;
  const [startMs, stopMs] = [START, STOP].map((name) =>
    readTimeMs(table, row, columns.find(name)),
  ) as [number, number];
  if (stopMs <= startMs)
    throw row.error('the stop is not after the start.', 'Correct the start or the stop.');
  const pageName = restoreFormula(row.text(columns.find('page')));
  let page = project.pages.length === 1 ? project.pages[0] : undefined;
  try {
    if (pageName) page = rowByName(project, 'pages', pageName);
  } catch (error) {
    throw row.error(messageOf(error), 'Add the page first, or correct its name.');
  }
  return newRow('segments', {
    recordingId: recording.id,
    pageId: page?.id ?? null,
    label: restoreFormula(row.text(columns.find('label'))).slice(0, 200),
    startMs,
    stopMs,
    startingScrollY: Math.max(0, row.number(columns.find(STARTING_SCROLL)) || 0),
    variables: variablesIn(table, row),
  });
}

/** Whether a row repeats an existing segment. Empty cells match any value. */
function restates(row: Segment, old: Segment): boolean {
  return (
    row.startMs === old.startMs &&
    row.stopMs === old.stopMs &&
    [null, old.pageId].includes(row.pageId) &&
    ['', old.label].includes(row.label) &&
    [0, old.startingScrollY].includes(row.startingScrollY) &&
    Object.entries(row.variables).every(([name, value]) => variableOf(old, name) === value)
  );
}

/**
 * A row that corrects one segment keeps its settings. Fixes are kept only if the page is the same.
 */
function inherit(row: Segment, old: Segment): Segment {
  const { variables, exclusionReason, scrollSource, trackerZeroMs, fixes, partFixes } = old;
  const pageId = row.pageId ?? old.pageId;
  const startingScrollY = row.startingScrollY || old.startingScrollY;
  return {
    ...row,
    pageId,
    label: row.label || old.label,
    variables: { ...variables, ...row.variables },
    proposal: old.proposal,
    isConfirmed: true,
    exclusionReason,
    scrollSource,
    trackerZeroMs,
    ...(pageId === old.pageId && { fixes, partFixes, startingScrollY }),
  };
}

/** `corrected` are the replaced segments whose settings a row keeps. */
function mergeSegments(project: Project, rows: readonly Segment[]) {
  const [replaced, corrected, added]: [Segment[], Segment[], Segment[]] = [[], [], []];
  for (const [recordingId, own] of Map.groupBy(rows, (row) => row.recordingId)) {
    const all = segmentsOf(project, recordingId);
    const edited = all.filter(({ isProposed }) => !isProposed);
    const fresh = own.filter((row) => !edited.some((old) => restates(row, old)));
    const isKept = (old: Segment) =>
      !old.isProposed &&
      (own.some((row) => restates(row, old)) || !own.some((row) => overlaps(row, old)));
    const gone = all.filter((old) => !isKept(old));
    replaced.push(...gone);
    for (const row of fresh) {
      const [old, ...more] = gone.filter((each) => !each.isProposed && overlaps(row, each));
      const isCorrection =
        old && more.length === 0 && fresh.filter((other) => overlaps(other, old)).length === 1;
      if (isCorrection) corrected.push(old);
      added.push(isCorrection ? inherit(row, old) : row);
    }
  }
  return { replaced, corrected, added };
}

/** Imports start and stop times. They replace proposed segments, and segments that they overlap. */
export async function importSegments(project: Project, file: ByteSource): Promise<TableImport> {
  const table = await openTable(
    file,
    (columns) => columns.has(KEY_COLUMN, START, STOP),
    '"recording", "start" and "stop"',
  );
  const shift = table.columns.find(SHIFT);
  const segments: Segment[] = [];
  const shifts = new Map<Recording, number>();
  const notes = forEachRecordingRow(project, table, (recording, row) => {
    segments.push(readSegment(project, table, recording, row));
    const timeShiftMs = row.number(shift);
    if (Number.isNaN(timeShiftMs)) return;
    if ((shifts.get(recording) ?? timeShiftMs) !== timeShiftMs) {
      throw row.error(
        `"${recording.name}" has two different clock shifts.`,
        'Use the same clock shift in all its rows.',
      );
    }
    shifts.set(recording, timeShiftMs);
  });
  if (segments.every(({ startMs, stopMs }) => stopMs - startMs < MIN_PLAUSIBLE_MS)) {
    throw fileError(
      file.name,
      'every segment is under half a second if the times are milliseconds.',
      'If the times are seconds, name the columns start_s and stop_s.',
    );
  }

  const { replaced, corrected, added } = mergeSegments(project, segments);
  const edited = replaced.filter(({ isProposed }) => !isProposed);
  const unlisted = replaced.filter((old) =>
    segments.every((row) => row.recordingId !== old.recordingId || !overlaps(row, old)),
  );
  const overlapped = replaced.filter((old) => !unlisted.includes(old));
  const touched = new Set([...added, ...replaced].map(({ recordingId }) => recordingId));
  const unreviewed = project.recordings.filter(
    ({ id, isReviewed }) => isReviewed && touched.has(id),
  );
  // A visit that the table leaves out counts as deleted. Otherwise the next search would add it.
  const removals = replaced.flatMap((old) =>
    unlisted.includes(old) && old.trackerZeroMs === null
      ? removeSegment(old, 'deleted')
      : [remove('segments', old)],
  );
  const rest = applyChanges(project, removals);
  const describe = (some: Segment[]) => some.map((each) => describeSegment(project, each));
  const names = variableNames(added.length > 0 ? segments : []);
  return {
    changes: [
      ...removals,
      ...[...shifts].flatMap(([recording, timeShiftMs]) =>
        changeClock(rest, recording, { timeShiftMs, shiftOrigin: 'user' }),
      ),
      ...added.map((segment) => add('segments', segment)),
      ...unreviewed.map((recording) => update('recordings', recording, { isReviewed: false })),
    ],
    notes: [
      `${plural(added.length, 'segment')} added.`,
      names.length > 0 && `These columns are now variables of the segments: ${listSome(names)}.`,
      overlapped.length > 0 &&
        `The table replaced ${plural(overlapped.length, 'earlier segment')} that its rows overlap: ${listSome(describe(overlapped))}.`,
      unlisted.length > 0 &&
        `Removed ${plural(unlisted.length, 'proposed segment')} that the table does not list: ${listSome(describe(unlisted))}.`,
      unreviewed.length > 0 && `These need reviewing again: ${listNames(unreviewed)}.`,
      ...notes,
    ].filter((note) => note !== false),
    discarded: describe(edited.filter((old) => !corrected.includes(old))),
  };
}
