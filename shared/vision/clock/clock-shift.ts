// Estimates the clock shift by aligning logged scroll input with the scrolling in the video. Pairs
// of bursts vote for shifts, and the best shift is tested against chance.

import { firstAtOrAfter, lastAtOrBefore } from '../../common/math/search.ts';
import { maxBy, median, spread } from '../../common/math/statistics.ts';
import type { GazeData, GazeEvent } from '../../gaze/samples/gaze-data.ts';
import { inScreenPixels } from '../../screen-map/calibration/calibration.ts';
import {
  burstsOf,
  burstStarts,
  movementsIn,
  pairUp,
  scrollInputsOf,
  USUAL_SCROLL_LAG_MS,
} from '../../screen-map/scroll/movements.ts';
import { framePeriodMs, type VideoTrack } from '../../screen-map/scroll/video-track.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { shiftFromClicks, shiftFromTrace } from './blob-shift.ts';
import { chanceOfMatch } from './chance.ts';

const { nearlyAllShare } = TUNING.shares;
const { burstGapMs, jitterMs, shiftToleranceMs, minBursts, minShiftScore, triedBursts, maxChance } =
  TUNING.clock;

/**
 * The eye tracker's time at the video's first frame, from logged input and the video's scrolling.
 * Null if the evidence is weak, or if two shifts match about equally well.
 */
function shiftFromScrolling(
  track: VideoTrack,
  events: readonly GazeEvent[],
  scrollLagMs = USUAL_SCROLL_LAG_MS,
): SeenShift | null {
  const inputs = scrollInputsOf(events);
  const movements = movementsIn(track);
  const [inputBursts, movementBursts] = [burstsOf(inputs), burstsOf(movements)];
  const periodMs = framePeriodMs(track.timeMs);
  const withinMs = jitterMs + periodMs;

  // Any shift is possible, so every pair of bursts proposes one. The most frequent ones are tried.
  const proposals = spread(movementBursts, triedBursts)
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
      const matched = pairUp(inputs, movements, shiftMs, withinMs).length;
      return { shiftMs, pairs, score: pairs.length * 2 + matched };
    });

  const best = maxBy(candidates, ({ score }) => score);
  if (!best || best.pairs.length < minBursts || best.score < minShiftScore) return null;
  const rivals = candidates.filter(
    ({ shiftMs }) => Math.abs(shiftMs - best.shiftMs) > 3 * withinMs,
  );
  if (
    rivals.some(({ score, pairs }) => score > best.score * 0.85 || pairs.length > best.pairs.length)
  )
    return null;

  // A few bursts of an unrelated log match by chance. A true shift matches more than half.
  const [firstMs, lastMs] = [movements[0]!.timeMs, movements.at(-1)!.timeMs];
  const overlapping = inputBursts.filter(({ timeMs }) => {
    const videoMs = timeMs - best.shiftMs;
    return videoMs >= firstMs - withinMs && videoMs <= lastMs + withinMs;
  });
  if (best.pairs.length < Math.min(overlapping.length, movementBursts.length) * 0.55) return null;

  const pairCount = best.pairs.length;
  const chance = chanceOfMatch(overlapping, movementBursts, best.shiftMs, withinMs);
  return {
    // A change appears after the scroll lag, and on average is captured half a frame later.
    timeShiftMs: Math.round(median(best.pairs) + scrollLagMs + periodMs / 2),
    source: 'scrolling',
    withinMs: shiftToleranceMs,
    isFirm:
      chance * proposals.length < maxChance ||
      pairCount >= Math.max(overlapping.length, movementBursts.length) * nearlyAllShare,
  };
}

export const SHIFT_SOURCES = {
  scrolling: 'the scrolling',
  pointer: 'the pointer',
  dot: 'the gaze dot',
  clicks: 'the clicks',
};

/** A clock shift estimated from the video. */
export interface SeenShift {
  timeShiftMs: number;
  source: keyof typeof SHIFT_SOURCES;
  /** Its maximum error. */
  withinMs: number;
  /** False if another session's log could have matched as well. */
  isFirm: boolean;
}

function shiftFromBlobs(track: VideoTrack, raw: GazeData): SeenShift | null {
  const seen = (source: SeenShift['source'], timeShiftMs: number | null) =>
    timeShiftMs === null ? null : { timeShiftMs, source, withinMs: shiftToleranceMs, isFirm: true };
  if (!track.calibration) return null;
  const { timeMs, pointer, gaze, fixation, events } = inScreenPixels(raw, track.calibration);
  const ofClicks = () => {
    const range = shiftFromClicks(track, events);
    return (
      range && {
        ...seen('clicks', range.timeShiftMs)!,
        withinMs: Math.max(shiftToleranceMs, range.withinMs),
      }
    );
  };
  return (
    seen('pointer', shiftFromTrace(track, timeMs, pointer, 'pointer')) ??
    seen('dot', shiftFromTrace(track, timeMs, gaze ?? fixation, 'gaze')) ??
    ofClicks()
  );
}

/** Tries scrolling, the pointer, the gaze dot and clicks, in this order. */
export function findShift(track: VideoTrack, raw: GazeData, lagMs?: number): SeenShift | null {
  const ofScrolling = shiftFromScrolling(track, raw.events, lagMs);
  if (ofScrolling?.isFirm) return ofScrolling;
  const ofBlobs = shiftFromBlobs(track, raw);
  if (!ofScrolling || !ofBlobs) return ofScrolling ?? ofBlobs;
  const isConfirmed = Math.abs(ofScrolling.timeShiftMs - ofBlobs.timeShiftMs) <= ofBlobs.withinMs;
  return isConfirmed ? { ...ofScrolling, isFirm: true } : ofBlobs;
}

/** Pixels per wheel notch, from the scroll position before and after each burst of notches. */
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
    const before = offsetAt(notches[first]!.timeMs - jitterMs) ?? NaN;
    const after = offsetAt(notches[end - 1]!.timeMs + burstGapMs) ?? NaN;
    return Math.round(Math.abs(after - before) / (end - first));
  });
  const typical = maxBy(distances, (px) =>
    px > 0 ? distances.filter((other) => other === px).length : 0,
  );
  return typical && distances.filter((px) => px === typical).length >= 2 ? typical : null;
}

/** The clock shift, and the track's calibration with pixels per notch where it had none. */
export function readTiming(track: VideoTrack, data: GazeData | undefined, scrollLagMs?: number) {
  const seen = data ? findShift(track, data, scrollLagMs) : null;
  const measured = seen && estimateScrollPixels(track, data!.events, seen.timeShiftMs);
  const calibration = track.calibration && {
    ...track.calibration,
    scroll_pixels: track.calibration.scroll_pixels ?? measured,
  };
  return { seen, calibration };
}

/**
 * A warning if the shift in use differs from the video's estimate by more than its maximum error.
 */
export function shiftDisagreement(usedMs: number, seen: SeenShift | null): string[] {
  if (!seen || Math.abs(seen.timeShiftMs - usedMs) <= seen.withinMs) return [];
  return [
    `The clock shift is ${Math.round(usedMs)} ms, but ${SHIFT_SOURCES[seen.source]} in the video ${seen.source === 'clicks' ? 'suggest' : 'suggests'} ${seen.timeShiftMs} ms.`,
  ];
}
