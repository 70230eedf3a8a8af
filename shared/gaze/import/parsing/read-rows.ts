import { fileError } from '../../../common/errors.ts';
import type { Row } from '../../../common/table/row.ts';
import { cachedCell } from '../../../common/table/cached-cell.ts';
import type { Table } from '../../../common/table/table.ts';
import type { EventDetail } from '../../samples/gaze-data.ts';
import type { GazeFile } from './format.ts';
import { RecordingBuilder, type RecordingTraits } from './recording-builder.ts';
import { Sample } from './sample.ts';

export const OUT_OF_ORDER_WARNING =
  'Rows were out of time order and have been sorted. If the clock restarts for each trial or person, name those columns in a column mapping.';

const FIRST_ROWS = 300;

export interface RowPlan {
  format: string;
  /** Read after the last row, so `read` may still add to it. */
  traits: RecordingTraits;
  /** Further traits of each recording, from its own first rows. */
  ownTraits?(firstRows: string[][]): Partial<RecordingTraits>;
  /** Rows that differ in one of these belong to different recordings. */
  participantColumns?: number[];
  keyColumns?: number[];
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

export function readRows(table: Table, plan: RowPlan): GazeFile {
  const builders = new Map<string, RecordingBuilder>();
  const participantOf = participantReader(plan.participantColumns ?? []);
  const firstRows = new Map<RecordingBuilder, string[][]>();
  const events: EventDetail[] = [];
  const timeless = { count: 0, firstLine: 0 };

  const sample = new Sample();
  let builder: RecordingBuilder | undefined;
  let lastParticipant = '';
  table.forEachRow((row, index) => {
    sample.clear();
    const participant = participantOf(row);
    if (events.length > 0) events.length = 0;
    if (plan.read(row, sample, events, participant) === false) return;
    if (!Number.isFinite(sample.timeMs)) {
      timeless.count++;
      timeless.firstLine ||= row.line;
      return;
    }
    if (participant !== lastParticipant) builder = builders.get(participant);
    lastParticipant = participant;
    if (!builder) {
      builder = new RecordingBuilder(builders.size === 0 ? table.sheet.expectedRows : 0);
      builders.set(participant, builder);
      firstRows.set(builder, []);
    }
    if (plan.ownTraits && builder.length < FIRST_ROWS) firstRows.get(builder)!.push(row.texts());
    builder.add(sample, index, events);
  });

  if (builders.size === 0) {
    throw fileError(table.name, 'there is no data row with a time.', 'Export the recording again.');
  }
  if (timeless.count > 0) {
    table.warn(
      `Rows without a time were left out: ${timeless.count}, the first on line ${timeless.firstLine}.`,
    );
  }
  if ([...builders.values()].some(({ backwardSteps }) => backwardSteps > 0)) {
    table.warn(OUT_OF_ORDER_WARNING);
  }
  return {
    format: plan.format,
    recordings: [...builders].map(([name, each]) =>
      each.finish(name, { ...plan.traits, ...plan.ownTraits?.(firstRows.get(each)!) }),
    ),
    warnings: [...table.sheet.dialect.warnings],
    table,
    keyColumns: plan.keyColumns?.filter((column) => column >= 0),
  };
}
