// Counted time is the part of a segment that is used in results. It is not excluded, is within the
// gaze file, shows the page at a known position, and was not already counted for that page.
import { cutTo, lengthMs, totalMs, type TimeRange } from '../../common/math/time-ranges.ts';
import { formatSeconds } from '../../common/text/numbers.ts';
import type { CorrectionPlan } from '../plan.ts';

export const COUNTED_DEFINITION =
  'The time that is used in results: within the gaze file, with the page on screen at a known position, and not counted in an earlier segment.';

/** By segment id, when its own time starts: after any earlier segment on the same page ends. */
export function ownStartsMs(
  segments: readonly (TimeRange & { id: string; pageId: string | null })[],
): Map<string, number> {
  const takenUntilMs = new Map<string | null, number>();
  const starts = new Map<string, number>();
  const inOrder = segments.toSorted((a, b) => a.startMs - b.startMs || a.stopMs - b.stopMs);
  for (const { id, pageId, startMs, stopMs } of inOrder) {
    const ownStartMs = Math.max(startMs, takenUntilMs.get(pageId) ?? startMs);
    starts.set(id, ownStartMs);
    takenUntilMs.set(pageId, Math.max(ownStartMs, stopMs));
  }
  return starts;
}

/** The plan for the time that can count: the segment's own, within the file. */
export function countable(
  plan: CorrectionPlan,
  ownStartMs: number,
  file: TimeRange,
): CorrectionPlan {
  const startMs = Math.max(ownStartMs, file.startMs);
  const stopMs = Math.min(plan.stopMs, file.stopMs);
  const isEmpty = !(stopMs > startMs);
  return isEmpty ? { ...plan, startMs: plan.stopMs } : { ...plan, startMs, stopMs };
}

/** A smaller difference is usual between a mark and the nearest sample. */
const NOTABLE_MS = 250;

export function countedTimeWarnings(
  segment: TimeRange,
  ownStartMs: number,
  file: TimeRange,
): string[] {
  const beyondMs = lengthMs(segment) - totalMs(cutTo([segment], [file]));
  const repeatedMs = Math.min(ownStartMs, segment.stopMs) - segment.startMs;
  return [
    beyondMs > NOTABLE_MS &&
      `${formatSeconds(beyondMs)} of its ${formatSeconds(lengthMs(segment))} are outside the time of the gaze file, and do not count.`,
    repeatedMs > NOTABLE_MS &&
      `Its first ${formatSeconds(repeatedMs)} overlap an earlier segment on the same page, and count only there.`,
  ].filter((warning) => warning !== false);
}
