// Whether the logged wheel events and the video can be of one session, on one clock.
import { firstIndexWhere } from '../../common/math/search.ts';
import { maxBy, roundTo, spread } from '../../common/math/statistics.ts';
import { MAX_DRIFT_PPM, toVideoTime, type Clock } from '../../gaze/samples/clock.ts';
import type { GazeData, GazeEvent } from '../../gaze/samples/gaze-data.ts';
import {
  burstStarts,
  JITTER_MS,
  movementsIn,
  pairUp,
  scrollInputsOf,
  type Movement,
} from '../../screen-map/scroll/movements.ts';
import { framePeriodMs, type VideoTrack } from '../../screen-map/scroll/video-track.ts';
import {
  findShift,
  SHIFT_TOLERANCE_MS,
  shiftDisagreement,
  USUAL_SCROLL_LAG_MS,
} from '../clock/clock-shift.ts';

/** Fewer bursts of scrolling can miss or meet by chance. */
const MIN_BURSTS = 5;
const MIN_MET_SHARE = 0.4;
const MIN_FITTED_SHARE = 0.7;
const MAX_STARTS_TRIED = 40;
const SPEEDS = { least: 0.4, most: 2.5 };

interface Fit {
  /** The tracker's milliseconds in one of the video's. */
  speed: number;
  met: number;
}

/** Goes on from two pairs of bursts, and corrects the speed with each further one that it meets. */
function followFrom(
  inputs: Movement[],
  seen: Movement[],
  from: number,
  at: number,
  speed: number,
  withinMs: number,
): Fit {
  const [input, first] = [inputs[from]!, seen[at]!];
  const fit = { speed, met: 1 };
  const byNearness = inputs.toSorted(
    (a, b) => Math.abs(a.timeMs - input.timeMs) - Math.abs(b.timeMs - input.timeMs),
  );
  for (const { timeMs, direction } of byNearness.slice(1)) {
    const dueMs = first.timeMs + (timeMs - input.timeMs) / fit.speed;
    const next =
      seen[firstIndexWhere(seen.length, (index) => seen[index]!.timeMs >= dueMs - withinMs)];
    if (next?.direction !== direction || next.timeMs > dueMs + withinMs || next === first) continue;
    fit.speed = (timeMs - input.timeMs) / (next.timeMs - first.timeMs);
    fit.met++;
  }
  return fit;
}

/** The speed at which the video's scrolling fits the log, if there is one. */
function fittingSpeed(inputs: Movement[], seen: Movement[], withinMs: number): number | undefined {
  const starts = spread([...inputs.keys()].slice(0, -1), MAX_STARTS_TRIED);
  const fits = starts.flatMap((from) =>
    seen.slice(0, -1).flatMap(({ timeMs, direction }, at) => {
      const speed =
        (inputs[from + 1]!.timeMs - inputs[from]!.timeMs) / (seen[at + 1]!.timeMs - timeMs);
      const isPossible =
        direction === inputs[from]!.direction && speed > SPEEDS.least && speed < SPEEDS.most;
      return isPossible ? [followFrom(inputs, seen, from, at, speed, withinMs)] : [];
    }),
  );
  const best = maxBy(fits, ({ met }) => met);
  const needed = Math.max(MIN_BURSTS + 1, Math.min(inputs.length, seen.length) * MIN_FITTED_SHARE);
  return best && best.met >= needed ? best.speed : undefined;
}

function speedAdvice(speed: number | undefined): string {
  const driftPpm = ((speed ?? 1) - 1) * 1e6;
  if (speed === undefined || Math.abs(driftPpm) < 100)
    return 'Check that the video is of this recording, and the clock shift.';
  if (Math.abs(driftPpm) <= MAX_DRIFT_PPM)
    return `They fit with a drift of about ${roundTo(driftPpm / 10, 0) * 10} ppm. Set that, and check the clock shift.`;
  const factor = roundTo(speed, 3);
  return `They fit if the video runs at ${factor} times its true speed, as when a recorder drops frames. Retime it (ffmpeg -itsscale ${factor} -i OLD -c copy NEW).`;
}

/** Without a clock, the best shift is meant. Keys are left out: typing a space scrolls nothing. */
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
  if (possible < MIN_BURSTS) return [];
  const withinMs = JITTER_MS + framePeriodMs(track.timeMs);
  if (clock) {
    const onVideo = inputs.map((input) => ({
      ...input,
      timeMs: toVideoTime(clock, input.timeMs) + lagMs,
    }));
    if (pairUp(onVideo, seen, 0, withinMs + SHIFT_TOLERANCE_MS).length >= possible * MIN_MET_SHARE)
      return [];
  }
  const fitted = fittingSpeed(inputs, seen, withinMs);
  const isTrueSpeed =
    Math.abs((fitted ?? NaN) - 1) * (seen.at(-1)!.timeMs - seen[0]!.timeMs) <= withinMs;
  // Scrolling at a steady beat fits several shifts, which is no sign of another video.
  if (isTrueSpeed && !clock) return [];
  return [
    `The scrolling in the video does not line up with the logged wheel events, so gaze may land on the wrong content. ${speedAdvice(isTrueSpeed ? undefined : fitted)}`,
  ];
}

/** What speaks against this clock, or against there being any that fits. */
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
