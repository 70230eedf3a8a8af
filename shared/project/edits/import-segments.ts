import { fileError, messageOf } from '../../common/errors.ts';
import type { ByteSource } from '../../common/table/byte-source.ts';
import { normaliseName } from '../../common/table/columns.ts';
import { restoreFormula } from '../../common/table/csv-writer.ts';
import { Row } from '../../common/table/row.ts';
import { Table } from '../../common/table/table.ts';
import { listSome, plural } from '../../common/text/names.ts';
import { parseTime } from '../../common/text/time.ts';
import { rowByName, segmentsOf } from '../lookup.ts';
import { newRow, type Project, type Recording, type Segment } from '../model.ts';
import { add, remove, update } from './changes.ts';
import { changeClock } from './clock-changes.ts';
import { forEachRecordingRow, KEY_COLUMN, openTable, type TableImport } from './import-tables.ts';

export const START = /^(timestamp)?start(time)?(ms|s)?$/;
export const STOP = /^(timestamp)?(stop|end)(time)?(ms|s)?$/;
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
    startingScrollY: Math.max(0, row.number(columns.find(/^startingscroll/)) || 0),
  });
}

/** Segments that only touch do not overlap. */
function overlaps(a: Segment, b: Segment): boolean {
  return a.startMs < b.stopMs && b.startMs < a.stopMs;
}

/** Whether a row repeats an existing segment. Empty cells match any value. */
function restates(row: Segment, old: Segment): boolean {
  return (
    row.startMs === old.startMs &&
    row.stopMs === old.stopMs &&
    [null, old.pageId].includes(row.pageId) &&
    ['', old.label].includes(row.label) &&
    [0, old.startingScrollY].includes(row.startingScrollY)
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
    variables,
    exclusionReason,
    scrollSource,
    trackerZeroMs,
    ...(pageId === old.pageId && { fixes, partFixes, startingScrollY }),
  };
}

function mergeSegments(project: Project, rows: readonly Segment[]) {
  const [kept, replaced, added]: [Segment[], Segment[], Segment[]] = [[], [], []];
  for (const [recordingId, own] of Map.groupBy(rows, (row) => row.recordingId)) {
    const all = segmentsOf(project, recordingId);
    const edited = all.filter(({ isProposed }) => !isProposed);
    const fresh = own.filter((row) => !edited.some((old) => restates(row, old)));
    const isKept = (old: Segment) =>
      !old.isProposed &&
      (own.some((row) => restates(row, old)) || !own.some((row) => overlaps(row, old)));
    const gone = all.filter((old) => !isKept(old));
    kept.push(...all.filter(isKept));
    replaced.push(...gone);
    for (const row of fresh) {
      const [old, ...more] = gone.filter((each) => !each.isProposed && overlaps(row, each));
      const isCorrection =
        old && more.length === 0 && fresh.filter((other) => overlaps(other, old)).length === 1;
      added.push(isCorrection ? inherit(row, old) : row);
    }
  }
  return { kept, replaced, added };
}

/** Imports start and stop times. They replace proposed segments, and segments that they overlap. */
export async function importSegments(project: Project, file: ByteSource): Promise<TableImport> {
  const table = await openTable(
    file,
    (columns) => columns.has(KEY_COLUMN, START, STOP),
    '"recording", "start" and "stop"',
  );
  const shift = table.columns.find(/^timeshift(ms)?$/);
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

  const { kept, replaced, added } = mergeSegments(project, segments);
  const edited = replaced.filter(({ isProposed }) => !isProposed);
  const touched = new Set([...added, ...edited].map(({ recordingId }) => recordingId));
  const unreviewed = project.recordings.filter(
    ({ id, isReviewed }) => isReviewed && touched.has(id),
  );
  return {
    changes: [
      ...replaced.map((segment) => remove('segments', segment)),
      ...added.map((segment) => add('segments', segment)),
      ...[...shifts].flatMap(([recording, timeShiftMs]) =>
        changeClock(recording, kept, { timeShiftMs, shiftOrigin: 'user' }),
      ),
      ...unreviewed.map((recording) => update('recordings', recording, { isReviewed: false })),
    ],
    notes: [
      `${plural(added.length, 'segment')} added.`,
      ...(edited.length > 0
        ? [`The table replaced ${plural(edited.length, 'earlier segment')} that its rows overlap.`]
        : []),
      ...(unreviewed.length > 0
        ? [`These need reviewing again: ${listSome(unreviewed.map(({ name }) => name))}.`]
        : []),
      ...notes,
    ],
  };
}
