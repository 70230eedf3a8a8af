import { firstAtOrAfter } from '../../common/math/search.ts';
import { toVideoTime, type Clock } from '../../gaze/samples/clock.ts';
import type { GazeEvent } from '../../gaze/samples/gaze-data.ts';
import { pushStep, type ScreenMap, type ScrollStatus } from '../screen-map.ts';
import { scrollInputsOf } from './movements.ts';
import { DOUBTFUL_BELOW, framePeriodMs, UNCLEAR, type VideoTrack } from './video-track.ts';

export interface VideoSettings {
  /** The index of the page among those that the video was tracked against. */
  pageIndex: number;
  clock: Clock;
  scrollLagMs: number;
}

function statusOf(video: VideoTrack, frame: number, pageIndex: number): ScrollStatus {
  const page = video.page[frame];
  if (page === pageIndex) return video.confidence[frame]! < DOUBTFUL_BELOW ? 'doubtful' : 'ok';
  return page === UNCLEAR ? 'unknown' : 'off_page';
}

/**
 * A frame's offset applies until the next frame. The page really moved between two frames, so a
 * logged notch or key in that interval gives the exact time.
 */
export function mapFromVideo(
  video: VideoTrack,
  events: readonly GazeEvent[],
  { pageIndex, clock, scrollLagMs }: VideoSettings,
): ScreenMap {
  const inputs = scrollInputsOf(events);
  const showsAtMs = inputs.map(({ timeMs }) => toVideoTime(clock, timeMs) + scrollLagMs);
  const periodMs = framePeriodMs(video.timeMs);
  const { scrollY } = video;

  function momentOfJump(frame: number): number {
    const frameMs = video.timeMs[frame]!;
    const direction = Math.sign(scrollY[frame]! - scrollY[frame - 1]!);
    const wasStill = frame < 2 || scrollY[frame - 1] === scrollY[frame - 2];
    // With a variable frame rate, the previous frame may be old, because still frames are dropped.
    const earliestMs = Math.max(video.timeMs[frame - 1] ?? Infinity, frameMs - periodMs * 1.5);
    const index = firstAtOrAfter(showsAtMs, earliestMs);
    const isLogged = showsAtMs[index]! < frameMs && inputs[index]!.direction === direction;
    return wasStill && isLogged ? showsAtMs[index]! : frameMs;
  }

  const map: ScreenMap = [{ timeMs: -Infinity, scrollY: NaN, status: 'unknown' }];
  video.timeMs.forEach((frameMs, frame) => {
    const status = statusOf(video, frame, pageIndex);
    const isOnPage = video.page[frame] === pageIndex;
    const hasJumped =
      isOnPage && video.page[frame - 1] === pageIndex && scrollY[frame] !== scrollY[frame - 1];
    pushStep(map, {
      timeMs: hasJumped ? momentOfJump(frame) : frameMs,
      scrollY: isOnPage ? scrollY[frame]! : NaN,
      status,
      ...(isOnPage && video.scrollX[frame] && { scrollX: video.scrollX[frame] }),
      ...(isOnPage && video.layout[frame] && { parts: video.layouts[video.layout[frame]] }),
    });
  });
  pushStep(map, { timeMs: video.endMs, scrollY: NaN, status: 'unknown' });
  return map;
}
