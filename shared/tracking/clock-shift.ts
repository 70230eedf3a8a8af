import type { GazeEvent } from '../gaze/gaze-data.ts';
import { firstAtOrAfter, lastAtOrBefore } from '../math/search.ts';
import { maxBy, median, spread } from '../math/statistics.ts';
import {
  BURST_GAP_MS,
  burstStarts,
  JITTER_MS,
  movementsIn,
  pairUp,
  scrollInputsOf,
} from './movements.ts';
import { framePeriodMs, type VideoTrack } from './video-track.ts';

/** The lag that eyeScrollR advises for a 60 Hz screen. */
export const USUAL_SCROLL_LAG_MS = 25;
export const SHIFT_TOLERANCE_MS = 80;
const MIN_BURSTS = 2;
const MIN_SCORE = 7;
const MAX_BURSTS_TRIED = 60;

/**
 * The tracker's time at the video's first frame, from lining up logged input with the scrolling
 * in the video. Null where the evidence is thin, or fits two shifts about as well.
 */
export function estimateTimeShiftMs(
  track: VideoTrack,
  events: readonly GazeEvent[],
  scrollLagMs = USUAL_SCROLL_LAG_MS,
): number | null {
  const inputs = scrollInputsOf(events);
  const movements = movementsIn(track);
  const [inputBursts, movementBursts] = [burstStarts(inputs), burstStarts(movements)];
  const periodMs = framePeriodMs(track.timeMs);
  const withinMs = JITTER_MS + periodMs;

  // Any offset is possible, so every pairing of two bursts proposes one. Those that recur are tried.
  const proposals = spread(movementBursts, MAX_BURSTS_TRIED)
    .flatMap((seen) =>
      inputBursts
        .filter(({ direction }) => direction === seen.direction)
        .map(({ timeMs }) => timeMs - seen.timeMs),
    )
    .sort((a, b) => a - b);
  const support = (shiftMs: number) =>
    firstAtOrAfter(proposals, shiftMs + withinMs) - firstAtOrAfter(proposals, shiftMs - withinMs);
  const candidates = proposals
    .toSorted((a, b) => support(b) - support(a))
    .slice(0, 400)
    .map((shiftMs) => {
      const pairs = pairUp(inputBursts, movementBursts, shiftMs, withinMs);
      const answered = pairUp(inputs, movements, shiftMs, withinMs).length;
      return { shiftMs, pairs, score: pairs.length * 2 + answered };
    });

  const best = maxBy(candidates, ({ score }) => score);
  if (!best || best.pairs.length < MIN_BURSTS || best.score < MIN_SCORE) return null;
  const rivals = candidates.filter(
    ({ shiftMs }) => Math.abs(shiftMs - best.shiftMs) > 3 * withinMs,
  );
  if (
    rivals.some(({ score, pairs }) => score > best.score * 0.85 || pairs.length > best.pairs.length)
  )
    return null;

  // By chance, a few bursts of an unrelated log line up too. A true shift explains a good share.
  const [firstMs, lastMs] = [movements[0]!.timeMs, movements.at(-1)!.timeMs];
  const overlapping = inputBursts.filter(({ timeMs }) => {
    const videoMs = timeMs - best.shiftMs;
    return videoMs >= firstMs - withinMs && videoMs <= lastMs + withinMs;
  });
  if (best.pairs.length < Math.min(overlapping.length, movementBursts.length) * 0.55) return null;

  // A change is on the screen after the lag, and is captured half a frame later on average.
  return Math.round(median(best.pairs) + scrollLagMs + periodMs / 2);
}

/** How far one notch scrolls, from bursts of notches that the video shows from rest to rest. */
function estimateScrollPixels(
  track: VideoTrack,
  events: readonly GazeEvent[],
  timeShiftMs: number,
): number | null {
  const notches = scrollInputsOf(events.filter(({ kind }) => kind === 'wheel'));
  const offsetAt = (timeMs: number) =>
    track.scrollY[lastAtOrBefore(track.timeMs, timeMs - timeShiftMs)];
  const starts = burstStarts(notches).map((start) => notches.indexOf(start));
  const distances = starts.map((first, burst) => {
    const end = starts[burst + 1] ?? notches.length;
    const before = offsetAt(notches[first]!.timeMs - JITTER_MS) ?? NaN;
    const after = offsetAt(notches[end - 1]!.timeMs + BURST_GAP_MS) ?? NaN;
    return Math.round(Math.abs(after - before) / (end - first));
  });
  const typical = maxBy(distances, (px) =>
    px > 0 ? distances.filter((other) => other === px).length : 0,
  );
  return typical && distances.filter((px) => px === typical).length >= 2 ? typical : null;
}

/** The clock shift, and the track's calibration with pixels per notch where it had none. */
export function readTiming(track: VideoTrack, events: readonly GazeEvent[], scrollLagMs?: number) {
  const timeShiftMs = estimateTimeShiftMs(track, events, scrollLagMs);
  const measured = timeShiftMs === null ? null : estimateScrollPixels(track, events, timeShiftMs);
  const calibration = track.calibration && {
    ...track.calibration,
    scroll_pixels: track.calibration.scroll_pixels ?? measured,
  };
  return { timeShiftMs, calibration };
}

/** A warning where the video contradicts a shift by more than its own estimate can be off. */
export function shiftDisagreement(usedMs: number, seenMs: number | null): string[] {
  if (seenMs === null || Math.abs(seenMs - usedMs) <= SHIFT_TOLERANCE_MS) return [];
  return [
    `The clock shift is ${Math.round(usedMs)} ms, but the scrolling in the video suggests ${seenMs} ms.`,
  ];
}
