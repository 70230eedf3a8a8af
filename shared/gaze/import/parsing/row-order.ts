import { sharesMostTime, type TimeRange } from '../../../common/math/time-ranges.ts';
import type { Sample } from './sample.ts';

interface Run extends TimeRange {
  trial: string;
}

function anyOverlap(ranges: readonly TimeRange[]): boolean {
  let latest: TimeRange | undefined;
  for (const range of ranges.toSorted((a, b) => a.startMs - b.startMs)) {
    if (latest && sharesMostTime(latest, range)) return true;
    if (!latest || range.stopMs > latest.stopMs) latest = range;
  }
  return false;
}

function spanOf(runs: readonly Run[]): TimeRange {
  return runs.reduce((span, run) => ({
    ...span,
    startMs: Math.min(span.startMs, run.startMs),
    stopMs: Math.max(span.stopMs, run.stopMs),
  }));
}

/** Follows the times of a recording's rows as the file lists them. */
export class RowOrder {
  /** Whether any row is earlier than the row before it. */
  needsSorting = false;
  /** The same for the samples of one trial. A message is often written early or late. */
  hasSamplesOutOfOrder = false;
  private previousMs = -Infinity;
  private readonly lastSample = { timeMs: -Infinity, trial: '' };
  private readonly runs: Run[] = [];
  private run: Run | undefined;

  note({ timeMs, trial, isSample, fixationDurationMs }: Sample): void {
    if (timeMs < this.previousMs) this.needsSorting = true;
    this.previousMs = timeMs;
    const { lastSample } = this;
    if (isSample) {
      if (timeMs < lastSample.timeMs && (trial === lastSample.trial || !trial || !lastSample.trial))
        this.hasSamplesOutOfOrder = true;
      lastSample.timeMs = timeMs;
      lastSample.trial = trial;
    }
    if (trial === '') return;
    if (this.run?.trial !== trial) {
      this.run = { trial, startMs: timeMs, stopMs: timeMs };
      this.runs.push(this.run);
    }
    this.run.startMs = Math.min(this.run.startMs, timeMs);
    this.run.stopMs = Math.max(this.run.stopMs, timeMs + (fixationDurationMs || 0));
  }

  /** A clock has restarted only if trials overlap. Otherwise they are just listed out of order. */
  get didClockRestart(): boolean {
    if (!this.needsSorting) return false;
    // Runs overlap in a shuffled table too, and labels do where a label is used again.
    const byLabel = [...Map.groupBy(this.runs, ({ trial }) => trial).values()].map(spanOf);
    return anyOverlap(this.runs) && anyOverlap(byLabel);
  }
}
