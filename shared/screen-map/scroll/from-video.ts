import type { PixelRect } from '../../common/math/geometry.ts';
import { firstAtOrAfter } from '../../common/math/search.ts';
import { toVideoTime, type Clock } from '../../gaze/samples/clock.ts';
import type { GazeEvent } from '../../gaze/samples/gaze-data.ts';
import { withoutDrawnIn } from '../drawn-in.ts';
import { pushStep, type MapStep, type ScreenMap, type ScrollStatus } from '../screen-map.ts';
import { carryParts } from './between-frames/carry-parts.ts';
import { passagesOfCurve } from './between-frames/curve.ts';
import { passagesOfJumps, type LoggedMoments } from './between-frames/jumps.ts';
import { findMoves, MAX_ERROR_PX } from './between-frames/moves.ts';
import { REFRESH_MS, type Stage } from './between-frames/passage.ts';
import { scrollInputsOf } from './movements.ts';
import { DOUBTFUL_BELOW, framePeriodMs, UNCLEAR, type VideoTrack } from './video-track.ts';

export interface VideoSettings {
  /** The index of the page among those that the video was tracked against. */
  pageIndex: number;
  clock: Clock;
  scrollLagMs: number;
  /** What the recorder drew into the video. */
  drawnIn?: readonly PixelRect[];
}

function statusOf(video: VideoTrack, frame: number, pageIndex: number): ScrollStatus {
  const page = video.page[frame];
  if (page === pageIndex) return video.confidence[frame]! < DOUBTFUL_BELOW ? 'doubtful' : 'ok';
  return page === UNCLEAR ? 'unknown' : 'off_page';
}

function stepOfFrame(video: VideoTrack, frame: number, pageIndex: number): MapStep {
  const isOnPage = video.page[frame] === pageIndex;
  const parts = video.layout[frame] ? video.layouts[video.layout[frame]]! : [];
  return {
    timeMs: video.timeMs[frame]!,
    scrollY: isOnPage ? video.scrollY[frame]! : NaN,
    status: statusOf(video, frame, pageIndex),
    ...(isOnPage && video.scrollX[frame] && { scrollX: video.scrollX[frame] }),
    ...(isOnPage && parts.length > 0 && { parts }),
  };
}

/** The track of what the participant saw. */
function asSeen(track: VideoTrack, drawnIn: readonly PixelRect[]): VideoTrack {
  if (drawnIn.length === 0) return track;
  return { ...track, layouts: track.layouts.map((parts) => withoutDrawnIn(parts, drawnIn)) };
}

function mapOf(video: VideoTrack, stepsOf: (frame: number) => MapStep[]): ScreenMap {
  const map: ScreenMap = [{ timeMs: -Infinity, scrollY: NaN, status: 'unknown' }];
  for (let frame = 0; frame < video.timeMs.length; frame++) {
    for (const step of stepsOf(frame)) {
      // The way to a frame starts before any repeats of the frame before it.
      while (map.at(-1)!.timeMs > step.timeMs) map.pop();
      pushStep(map, step);
    }
  }
  pushStep(map, { timeMs: video.endMs, scrollY: NaN, status: 'unknown' });
  return map;
}

/** Only what the frames show: each applies until the next. */
export function mapFromFrames(
  track: VideoTrack,
  pageIndex: number,
  drawnIn: readonly PixelRect[] = [],
): ScreenMap {
  const video = asSeen(track, drawnIn);
  return mapOf(video, (frame) => [stepOfFrame(video, frame, pageIndex)]);
}

function loggedMomentsOf(events: readonly GazeEvent[], settings: VideoSettings): LoggedMoments {
  const inputs = scrollInputsOf(events);
  const showsAtMs = inputs.map(
    ({ timeMs }) => toVideoTime(settings.clock, timeMs) + settings.scrollLagMs,
  );
  return ({ earliestMs, timeMs, dy }) => {
    const [first, end] = [firstAtOrAfter(showsAtMs, earliestMs), firstAtOrAfter(showsAtMs, timeMs)];
    return showsAtMs
      .slice(first, end)
      .filter((_, index) => inputs[first + index]!.direction === Math.sign(dy));
  };
}

/** The stages of each change of offset, by the frame that shows it. */
function findPassages(video: VideoTrack, pageIndex: number, loggedMoments: LoggedMoments) {
  const passages = findMoves(video, pageIndex).flatMap((move) =>
    move.isSmooth ? passagesOfCurve(move) : passagesOfJumps(move, loggedMoments),
  );
  return new Map(passages.map(({ change, stages }) => [change.frame, stages]));
}

function stepBetween(from: MapStep, to: MapStep, stage: Stage): MapStep {
  const { timeMs, shareX, shareY, isUnsure } = stage;
  if (shareX === 1 && shareY === 1 && !isUnsure) return { ...to, timeMs };
  const [fromX, toX] = [from.scrollX ?? 0, to.scrollX ?? 0];
  const scrollX = fromX + Math.round((toX - fromX) * shareX);
  const share = to.scrollY === from.scrollY ? shareX : shareY;
  const hasSureEnds = (from.status === 'ok' || share === 1) && (to.status === 'ok' || share === 0);
  const step: MapStep = {
    timeMs,
    scrollY: from.scrollY + Math.round((to.scrollY - from.scrollY) * shareY),
    status: hasSureEnds && !isUnsure ? 'ok' : 'doubtful',
    ...(scrollX && { scrollX }),
    ...(hasSureEnds && isUnsure && { isUnsureBetweenFrames: true }),
  };
  const parts = share <= 0.5 ? carryParts(from, to, step) : carryParts(to, from, step);
  return parts ? { ...step, parts } : step;
}

/**
 * The frames, and what the screen showed between them. Smooth scrolling is interpolated, and a jump
 * stays a jump. A step is `doubtful` where the page may have been far from its offset.
 */
export function mapFromVideo(
  track: VideoTrack,
  events: readonly GazeEvent[],
  settings: VideoSettings,
): ScreenMap {
  const { pageIndex, drawnIn = [] } = settings;
  const video = asSeen(track, drawnIn);
  const passages = findPassages(video, pageIndex, loggedMomentsOf(events, settings));
  const periodMs = framePeriodMs(video.timeMs);
  const stepOf = (frame: number) => stepOfFrame(video, frame, pageIndex);

  /** A fast scroll can blur frames. It began some time after the last clear one. */
  function stepsIntoBlur(frame: number) {
    if (video.page[frame] !== UNCLEAR || video.page[frame - 1] !== pageIndex) return undefined;
    let clear = frame;
    while (video.page[clear] === UNCLEAR) clear++;
    const [from, to] = [stepOf(frame - 1), stepOf(clear)];
    const frameMs = video.timeMs[frame]!;
    const timeMs = Math.max(from.timeMs, frameMs - periodMs) + REFRESH_MS / 2;
    if (!(Math.abs(to.scrollY - from.scrollY) > MAX_ERROR_PX) || timeMs >= frameMs)
      return undefined;
    return [stepBetween(from, to, { timeMs, shareX: 0, shareY: 0, isUnsure: true }), stepOf(frame)];
  }

  return mapOf(video, (frame) => {
    const own = stepOf(frame);
    const stages = passages.get(frame);
    if (!stages) return stepsIntoBlur(frame) ?? [own];
    const before = stepOf(frame - 1);
    return stages.map((stage) => stepBetween(before, own, stage));
  });
}
