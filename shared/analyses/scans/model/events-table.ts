// Reads and writes tables of events.
import { fileError } from '../../../common/errors.ts';
import { median, roundTo } from '../../../common/math/statistics.ts';
import { ownValue } from '../../../common/own-value.ts';
import type { ByteSource } from '../../../common/table/byte-source.ts';
import type { Table } from '../../../common/table/table.ts';
import { listSome, plural } from '../../../common/text/names.ts';
import { forEachCheckedRow, nameLines } from './checked-rows.ts';
import type { ScanEvent } from './regressors.ts';
import { labelIn, openTable, warningsOf } from './tables.ts';

const UNTYPED = 'event';
/** A type without any duration is usually a brief event, such as a button press. */
const BRIEF_EVENT_S = 1;

function medianDurationS(events: readonly ScanEvent[]): number {
  return median(events.map(({ durationS }) => durationS));
}

/** An impulse weighs as much as an event of 1 s, so it stands in only where no event has a length. */
function fillDurations(table: Table, events: readonly ScanEvent[], lines: readonly number[]): void {
  const known = events.filter(({ durationS }) => !Number.isNaN(durationS));
  const unknown = events.filter(({ durationS }) => Number.isNaN(durationS));
  const knownByType = Map.groupBy(known, ({ type }) => type);
  const briefS = known.length > 0 ? Math.min(BRIEF_EVENT_S, medianDurationS(known)) : 0;
  const used: string[] = [];
  for (const [type, own] of Map.groupBy(unknown, (event) => event.type)) {
    const alike = knownByType.get(type);
    const durationS = alike ? medianDurationS(alike) : briefS;
    for (const event of own) event.durationS = durationS;
    used.push(`${roundTo(durationS, 3)} s for "${type}"`);
  }
  if (unknown.length > 0 && known.some(({ durationS }) => durationS > 0))
    table.warn(
      `The duration is missing in ${nameLines(lines)}. Going by the other events, it is taken as ${listSome(used, 4)}. If that is wrong, fill it in.`,
    );
}

/** `runs` has the run of each event, where the table has such a column. */
export async function readEvents(file: ByteSource) {
  const table = await openTable(file, ['onset']);
  const { columns } = table;
  const [onset, duration, type, modulation, run] = [
    'onset',
    'duration',
    'trial_type',
    'modulation',
    'run',
  ].map((name) => columns.find(name)) as [number, number, number, number, number];
  const events: ScanEvent[] = [];
  const runs: string[] = [];
  const linesWithout = { onset: [] as number[], duration: [] as number[] };
  forEachCheckedRow(table, (row) => {
    const onsetS = row.number(onset);
    if (Number.isNaN(onsetS)) {
      linesWithout.onset.push(row.line);
      return;
    }
    const event = {
      onsetS,
      durationS: row.number(duration),
      type: type < 0 ? UNTYPED : labelIn(row, type) || 'n/a',
      modulation: modulation < 0 ? undefined : row.number(modulation),
    };
    if (event.durationS < 0) throw row.error('the duration is negative.', 'Correct that cell.');
    if (Number.isNaN(event.modulation))
      throw row.error(`"${columns.names[modulation]}" is empty.`, 'Fill it in, or remove the row.');
    if (Number.isNaN(event.durationS)) linesWithout.duration.push(row.line);
    const others = columns.names.flatMap((name, column) =>
      [onset, duration, type, modulation, run].includes(column)
        ? []
        : [[name, labelIn(row, column)] as const],
    );
    events.push({ ...event, cells: Object.fromEntries(others) });
    runs.push(row.text(run));
  });
  const skipped = linesWithout.onset;
  if (skipped.length > 0 && events.length === 0)
    throw fileError(file.name, 'none of its events has an onset.', 'Fill them in, in seconds.');
  if (skipped.length > 0)
    table.warn(
      `Left out because the onset is missing: ${plural(skipped.length, 'event')}, in ${nameLines(skipped)}.`,
    );
  fillDurations(table, events, linesWithout.duration);
  return { events, runs: run < 0 ? undefined : runs, warnings: warningsOf(table) };
}

/** Events as rows, with the columns that any of them has. */
export function eventTable(events: readonly ScanEvent[]) {
  const isModulated = events.some(({ modulation }) => modulation !== undefined);
  const others = [...new Set(events.flatMap(({ cells = {} }) => Object.keys(cells)))];
  return {
    header: ['onset', 'duration', 'trial_type', ...(isModulated ? ['modulation'] : []), ...others],
    rows: events.map(({ onsetS, durationS, type, modulation = 1, cells = {} }) => [
      onsetS,
      durationS,
      type,
      ...(isModulated ? [modulation] : []),
      ...others.map((name) => ownValue(cells, name) ?? null),
    ]),
  };
}
