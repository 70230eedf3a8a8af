import type { TimeRange } from '../math/time-ranges.ts';
import {
  isRefusal,
  NOT_A_NUMBER,
  plainCharacters,
  readNumber,
  type Typed,
} from './typed-number.ts';

/** 83456 is "1:23.456". */
export function formatTime(ms: number, decimals = 3): string {
  const unit = 10 ** (3 - decimals);
  const total = Math.round(Math.abs(ms) / unit) * unit;
  const hours = Math.floor(total / 3_600_000);
  const minutes = Math.floor(total / 60_000) % 60;
  const seconds = ((total % 60_000) / 1000)
    .toFixed(decimals)
    .padStart(decimals > 0 ? 3 + decimals : 2, '0');
  const clock =
    hours > 0 ? `${hours}:${String(minutes).padStart(2, '0')}:${seconds}` : `${minutes}:${seconds}`;
  return ms < 0 && total > 0 ? `-${clock}` : clock;
}

/** "0:05.0 to 1:23.5" */
export function formatTimeRange({ startMs, stopMs }: TimeRange): string {
  return `${formatTime(startMs, 1)} to ${formatTime(stopMs, 1)}`;
}

export interface TimeLimits {
  minMs?: number;
  maxMs?: number;
}

const NOT_A_TIME = 'Type 1:23.5, 83.5 s or 83500 (ms).';
const CLOCK = /^(-?)(?:(\d+):(?=[0-5]?\d:))?(\d+):([0-5]?\d(?:[.,]\d+)?)$/;
const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, sec: 1000, min: 60_000 };

/** Rounds to microseconds, so that 1.001 s is exactly 1001. */
function toMs(value: number, unitMs: number): number {
  return unitMs === 1 ? value : Math.round(value * unitMs * 1000) / 1000;
}

function readAnyTime(text: string): Typed<number> {
  const clock = CLOCK.exec(text);
  if (clock) {
    const [, sign, hours = 0, minutes, seconds] = clock;
    const total = (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds!.replace(',', '.'));
    return toMs(sign ? -total : total, 1000);
  }
  const unit = /(ms|s|sec|min)$/i.exec(text)?.[0] ?? '';
  const value = readNumber(text.slice(0, text.length - unit.length));
  if (isRefusal(value)) return value === NOT_A_NUMBER ? NOT_A_TIME : value;
  return toMs(value, UNIT_MS[unit.toLowerCase()] ?? 1);
}

/** Reads "1:23.456", "1:02:03", "83.4 s" or plain milliseconds. NaN for anything else. */
export function parseTime(text: string): number {
  const ms = readAnyTime(plainCharacters(text));
  return isRefusal(ms) ? NaN : ms;
}

/** Like `parseTime`, for a field that shows its time as "1:23.456". */
export function readTime(typed: string, limits: TimeLimits = {}): Typed<number> {
  const { minMs = -Infinity, maxMs = Infinity } = limits;
  const text = plainCharacters(typed);
  const ms = readAnyTime(text);
  if (isRefusal(ms)) return ms;
  // "12.5" would be milliseconds, but the user probably means seconds.
  if (/^-?\d{0,3}[.,]\d+$/.test(text)) return `For seconds, type ${text} s.`;
  // A limit is shown rounded to 1 ms, and typing what is shown must work.
  if (ms < minMs - 0.5) return `At least ${formatTime(minMs)}.`;
  if (ms > maxMs + 0.5) return `At most ${formatTime(maxMs)}.`;
  return Math.min(Math.max(ms, minMs), maxMs);
}
