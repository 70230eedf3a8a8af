// Times that are written as a date with a time of day, or as a time of day alone.
import { isMissingText } from './numbers.ts';
import type { Row } from './row.ts';
import type { Table } from './table.ts';

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
const MIN_CLOCK_SHARE = 0.5;

const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)[T_\s]+/;
/** Day and month come in either order, so such a date is passed over. */
const YEAR_LAST = /^(?:(?:\d\d?|\p{L}{3,9})[-/.,\s]+){2}(?:\d\d){1,2},?\s+/u;
/** Some programs put a colon before the milliseconds. */
const WITH_HOURS =
  /^(\d+):([0-5]\d):([0-5]\d)(?:[.,](\d+)|:(\d{3,}))?\s*([ap]m)?\s*(?:z|utc|([+-])(\d\d):?(\d\d)?)?$/i;
const WITHOUT_HOURS = /^(\d+):([0-5]\d[.,]\d+)$/;

export interface ClockTime {
  /** From 1970 if there is a date, and from midnight otherwise. */
  ms: number;
  /** After how long the clock shows the same time again. */
  periodMs: number;
}

function timeOfDay(text: string): ClockTime | undefined {
  const short = WITHOUT_HOURS.exec(text);
  if (short) {
    const ms = Number(short[1]) * 60_000 + Number(`${short[2]!.replace(',', '.')}e3`);
    return { ms, periodMs: HOUR_MS };
  }
  const match = WITH_HOURS.exec(text);
  if (!match) return undefined;
  const [, hour, minutes, seconds, decimals, afterColon, half, sign, zoneHours, zoneMinutes] =
    match;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const zoneMin =
    (Number(zoneHours ?? 0) * 60 + Number(zoneMinutes ?? 0)) * (sign === '-' ? -1 : 1);
  const secondsMs = Number(`${seconds}.${decimals ?? afterColon ?? 0}e3`);
  return { ms: (hours * 60 + Number(minutes) - zoneMin) * 60_000 + secondsMs, periodMs: DAY_MS };
}

/** Reads "2024-02-06 22:45:59.1", "2024-02-06T22:45:59.100Z" or "14:30:19.85". */
export function parseClockTime(text: string): ClockTime | undefined {
  const date = YEAR_FIRST.exec(text);
  if (!date) return timeOfDay(text.replace(YEAR_LAST, ''));
  const time = timeOfDay(text.slice(date[0].length));
  const dayMs = Date.UTC(Number(date[1]), Number(date[2]) - 1, Number(date[3]));
  return time && { ms: dayMs + time.ms, periodMs: Infinity };
}

export function holdsClockTimes(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => !isMissingText(cell));
  const times = filled.filter((cell) => cell.includes(':') && parseClockTime(cell));
  return times.length > filled.length * MIN_CLOCK_SHARE;
}

/** Reads one cell after another, and counts on past midnight. NaN where a cell holds no time. */
export function clockTimeParser(): (text: string) => number {
  let previousMs = NaN;
  return (text) => {
    const time = parseClockTime(text);
    if (!time) return NaN;
    const turns = Math.round((previousMs - time.ms) / time.periodMs);
    previousMs = turns ? time.ms + turns * time.periodMs : time.ms;
    return previousMs;
  };
}

export function hasClockTimes({ preview }: Table, column: number): boolean {
  return holdsClockTimes(preview.map(({ cells }) => cells[column] ?? ''));
}

/** Reads a table's time column in ms. `msPerUnit` applies only if the column holds numbers. */
export function timeReader(table: Table, column: number, msPerUnit = 1): (row: Row) => number {
  if (!hasClockTimes(table, column)) return (row) => row.number(column) * msPerUnit;
  const parse = clockTimeParser();
  return (row) => {
    const text = row.text(column);
    const timeMs = parse(text);
    if (!Number.isNaN(timeMs) || isMissingText(text)) return timeMs;
    throw row.error(
      `${row.describe(column)} is not a time like the others in that column.`,
      'Correct or empty that cell.',
    );
  };
}
