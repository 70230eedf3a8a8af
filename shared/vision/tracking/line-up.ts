// Checks that the logged wheel events and the video are from one session and on one clock.
import { firstIndexWhere } from '../../common/math/search.ts';
import { maxBy, roundTo, spread } from '../../common/math/statistics.ts';
import { MAX_DRIFT_PPM, toVideoTime, type Clock } from '../../gaze/samples/clock.ts';
import type { GazeData, GazeEvent } from '../../gaze/samples/gaze-data.ts';
import {
  burstStarts,
  movementsIn,
  pairUp,
  scrollInputsOf,
  USUAL_SCROLL_LAG_MS,
  type Movement,
} from '../../screen-map/scroll/movements.ts';
import { framePeriodMs, type VideoTrack } from '../../screen-map/scroll/video-track.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { findShift, shiftDisagreement } from '../clock/clock-shift.ts';

const { mostShare } = TUNING.shares;
const {
  jitterMs,
  shiftToleranceMs,
  triedBursts,
  minComparedBursts,
  minMatchedShare,
  maxSpeedRatio,
} = TUNING.clock;

interface Fit {
  /** Eye tracker milliseconds per video millisecond. */
  speed: number;
  matchCount: number;
}

/** Starts from one pair of bursts and a speed, and refines the speed with each further match. */
function followFrom(
  inputs: Movement[],
  seen: Movement[],
  from: number,
  at: number,
  speed: number,
  withinMs: number,
): Fit {
  const [input, first] = [inputs[from]!, seen[at]!];
  const fit = { speed, matchCount: 1 };
  const byNearness = inputs.toSorted(
    (a, b) => Math.abs(a.timeMs - input.timeMs) - Math.abs(b.timeMs - input.timeMs),
  );
  for (const { timeMs, direction } of byNearness.slice(1)) {
    const dueMs = first.timeMs + (timeMs - input.timeMs) / fit.speed;
    const next =
      seen[firstIndexWhere(seen.length, (index) => seen[index]!.timeMs >= dueMs - withinMs)];
    if (next?.direction !== direction || next.timeMs > dueMs + withinMs || next === first) continue;
    fit.speed = (timeMs - input.timeMs) / (next.timeMs - first.timeMs);
    fit.matchCount++;
  }
  return fit;
}

/** The speed at which the video's scrolling matches the log, if there is one. */
function fittingSpeed(inputs: Movement[], seen: Movement[], withinMs: number): number | undefined {
  const starts = spread([...inputs.keys()].slice(0, -1), triedBursts);
  const fits = starts.flatMap((from) =>
    seen.slice(0, -1).flatMap(({ timeMs, direction }, at) => {
      const speed =
        (inputs[from + 1]!.timeMs - inputs[from]!.timeMs) / (seen[at + 1]!.timeMs - timeMs);
      const isPossible =
        direction === inputs[from]!.direction && speed > 1 / maxSpeedRatio && speed < maxSpeedRatio;
      return isPossible ? [followFrom(inputs, seen, from, at, speed, withinMs)] : [];
    }),
  );
  const best = maxBy(fits, ({ matchCount }) => matchCount);
  const needed = Math.max(minComparedBursts + 1, Math.min(inputs.length, seen.length) * mostShare);
  return best && best.matchCount >= needed ? best.speed : undefined;
}

function speedAdvice(speed: number | undefined): string {
  const driftPpm = ((speed ?? 1) - 1) * 1e6;
  if (speed === undefined || Math.abs(driftPpm) < 100)
    return 'Check that the video belongs to this recording. Also check the clock shift.';
  if (Math.abs(driftPpm) <= MAX_DRIFT_PPM)
    return `They match with a clock drift of about ${roundTo(driftPpm / 10, 0) * 10} ppm. Set this drift, and check the clock shift.`;
  const factor = roundTo(speed, 3);
  return `They match if the video runs at ${factor} times its true speed. This can happen when a recorder drops frames. Correct the video's speed (ffmpeg -itsscale ${factor} -i OLD -c copy NEW).`;
}

/**
 * Without a clock, the best shift is assumed. Keys are ignored, because a typed space does not
 * scroll.
 */
export function mismatchWarnings(
  track: VideoTrack,
  events: readonly GazeEvent[],
  clock: Clock | undefined,
  lagMs: number,
): string[] {
  const inputs = burstStarts(scrollInputsOf(events.filter(({ kind }) => kind === 'wheel')));
  const movements = movementsIn(track);
  const seen = burstStarts(movements);
  const possible = Math.min(inputs.length, seen.length);
  if (possible < minComparedBursts) return [];
  const withinMs = jitterMs + framePeriodMs(track.timeMs);
  if (clock) {
    const onVideo = inputs.map((input) => ({
      ...input,
      timeMs: toVideoTime(clock, input.timeMs) + lagMs,
    }));
    if (pairUp(onVideo, seen, 0, withinMs + shiftToleranceMs).length >= possible * minMatchedShare)
      return [];
  }
  const fitted = fittingSpeed(inputs, seen, withinMs);
  const isTrueSpeed =
    Math.abs((fitted ?? NaN) - 1) * (seen.at(-1)!.timeMs - seen[0]!.timeMs) <= withinMs;
  // Scrolling in a regular rhythm matches several shifts. That does not suggest a wrong video.
  if (isTrueSpeed && !clock) return [];
  return [
    `The scrolling in the video does not match the logged wheel events, so gaze may be placed on the wrong content. ${speedAdvice(isTrueSpeed ? undefined : fitted)}`,
  ];
}

/** Warnings that this clock is wrong, or that no clock matches. */
export function lineUpWarnings(
  track: VideoTrack,
  data: GazeData,
  clock: Clock | undefined,
  lagMs = USUAL_SCROLL_LAG_MS,
  seen = findShift(track, data, lagMs),
): string[] {
  if (!seen || clock?.driftPpm) return mismatchWarnings(track, data.events, clock, lagMs);
  return clock ? shiftDisagreement(clock.timeShiftMs, seen) : [];
}
