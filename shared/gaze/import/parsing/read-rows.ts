import { fileError } from '../../../common/errors.ts';
import type { Row } from '../../../common/table/row.ts';
import { cachedCell } from '../../../common/table/cached-cell.ts';
import type { Table } from '../../../common/table/table.ts';
import { totalsWarning } from '../../../common/table/totals-row.ts';
import type { EventDetail } from '../../samples/gaze-data.ts';
import type { GazeFile } from './format.ts';
import { RecordingBuilder, type RecordingTraits } from './recording-builder.ts';
import { Sample } from './sample.ts';

const OUT_OF_ORDER_WARNING =
  'Rows were out of time order and have been sorted. If the clock restarts for each trial or person, name those columns in a column mapping.';

const SHORT_ROWS_WARNING =
  'Most rows have fewer cells than the header. If the missing cells are not the last ones, values stand under the wrong names. Check the columns.';

const FIRST_ROWS = 300;
/** With fewer, a time is often the sum of those before it. */
const MIN_SUMMED_TIMES = 5;

export interface RowPlan {
  format: string;
  /** Read after the last row, so `read` may still add to it. */
  traits: RecordingTraits;
  /** Further traits of each recording, from its own first rows. */
  ownTraits?(firstRows: string[][]): Partial<RecordingTraits>;
  /** Rows that differ in one of these belong to different recordings. */
  participantColumns?: number[];
  keyColumns?: number[];
  /** True for a format whose rows are not meant to be in time order. */
  isUnordered?: boolean;
  /** True for a format that leaves out the last cells of some kinds of row. */
  hasShortRows?: boolean;
  /** Fills the sample and adds the row's events. False skips the row. */
  read(row: Row, sample: Sample, events: EventDetail[], participant: string): boolean | void;
}

/** Reads a text cell that seldom changes from row to row, decoding it only when it does. */
export function cachedText(column: number): (row: Row) => string {
  return cachedCell(column, (row) => row.text(column).normalize());
}

function participantReader(columns: number[]): (row: Row) => string {
  const readers = columns.filter((column) => column >= 0).map(cachedText);
  if (readers.length === 0) return () => '';
  let participant = '';
  return (row) => {
    let named = '';
    for (const read of readers) {
      const part = read(row);
      if (part !== '') named = named === '' ? part : `${named} ${part}`;
    }
    // Event rows often leave the name out.
    if (named !== '') participant = named;
    return participant;
  };
}

/** Follows the times, to find a row of totals without a label. Its time is the sum of the others. */
function sumDetector(): (timeMs: number) => boolean {
  let [sumMs, latestMs, rises] = [0, 0, 0];
  return (timeMs) => {
    const isFarAhead = rises >= MIN_SUMMED_TIMES && timeMs >= 2 * latestMs;
    const isSum = isFarAhead && Math.abs(timeMs - sumMs) <= timeMs * 1e-5;
    sumMs += timeMs;
    if (timeMs > latestMs) rises++;
    if (timeMs > latestMs) latestMs = timeMs;
    return isSum;
  };
}

function buildRecordings(table: Table, plan: RowPlan) {
  const builders = new Map<string, RecordingBuilder>();
  const participantOf = participantReader(plan.participantColumns ?? []);
  const firstRows = new Map<RecordingBuilder, string[][]>();
  const events: EventDetail[] = [];
  const seen = { rows: 0, short: 0, timeless: 0, firstTimelessLine: 0 };
  const width = table.columns.names.length;
  const isSum = sumDetector();
  /** A row that looks like totals is added only once another row follows it. */
  let waiting: { line: number; add(): void } | undefined;

  let builder: RecordingBuilder | undefined;
  let lastParticipant = '';
  function builderOf(participant: string): RecordingBuilder {
    if (participant !== lastParticipant) builder = builders.get(participant);
    lastParticipant = participant;
    if (!builder) {
      builder = new RecordingBuilder(builders.size === 0 ? table.sheet.expectedRows : 0);
      builders.set(participant, builder);
      firstRows.set(builder, []);
    }
    return builder;
  }

  const sample = new Sample();
  table.forEachRow((row, index) => {
    seen.rows++;
    if (row.count < width) seen.short++;
    sample.clear();
    const participant = participantOf(row);
    if (events.length > 0) events.length = 0;
    if (plan.read(row, sample, events, participant) === false) return;
    if (!Number.isFinite(sample.timeMs)) {
      seen.timeless++;
      seen.firstTimelessLine ||= row.line;
      return;
    }
    waiting?.add();
    waiting = undefined;
    if (isSum(sample.timeMs)) {
      const [copy, own] = [Object.assign(new Sample(), sample), [...events]];
      waiting = { line: row.line, add: () => builderOf(participant).add(copy, index, own) };
      return;
    }
    const own = builderOf(participant);
    if (plan.ownTraits && own.length < FIRST_ROWS) firstRows.get(own)!.push(row.texts());
    own.add(sample, index, events);
  });
  return { builders, firstRows, seen, totalsLine: waiting?.line };
}

export function readRows(table: Table, plan: RowPlan): GazeFile {
  const { builders, firstRows, seen, totalsLine } = buildRecordings(table, plan);
  if (builders.size === 0) {
    throw fileError(table.name, 'there is no data row with a time.', 'Export the recording again.');
  }
  const orders = [...builders.values()].map(({ order }) => order);
  const didClockRestart = orders.some((order) => order.didClockRestart);
  const isOutOfOrder = didClockRestart || orders.some((order) => order.hasSamplesOutOfOrder);
  const warnings = [
    seen.timeless > 0 &&
      `Rows without a time were left out: ${seen.timeless}, the first on line ${seen.firstTimelessLine}.`,
    totalsLine !== undefined && totalsWarning(totalsLine),
    seen.short * 2 > seen.rows && !plan.hasShortRows && SHORT_ROWS_WARNING,
    isOutOfOrder && !plan.isUnordered && OUT_OF_ORDER_WARNING,
  ].filter((warning) => warning !== false);
  return {
    format: plan.format,
    recordings: [...builders].map(([name, each]) =>
      each.finish(name, { ...plan.traits, ...plan.ownTraits?.(firstRows.get(each)!) }),
    ),
    warnings: [...table.sheet.dialect.warnings, ...warnings],
    didClockRestart,
    table,
    keyColumns: plan.keyColumns?.filter((column) => column >= 0),
  };
}
