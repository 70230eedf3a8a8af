import { useSyncExternalStore } from 'react';
import { lastAtOrBefore } from '../../../shared/common/math/search.ts';
import { clamp } from '../../../shared/common/math/statistics.ts';
import type { TimeRange } from '../../../shared/common/math/time-ranges.ts';

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8];
/** Times are shown and typed in whole ms, so a time this close to a frame means that frame. */
export const ROUNDING_MS = 0.6;
/** Video players round times. Seeking this far into a frame always shows that frame. */
const INTO_FRAME_MS = 2;
/** A shorter seek needs no sign of waiting. */
const SLOW_SEEK_MS = 150;
const STEP_WITHOUT_VIDEO_MS = 1000 / 30;

/**
 * The replay's current time. With a video it is always the time of a frame, so stepping, seeking
 * and playing show the same frame at the same time, also at a variable frame rate.
 */
export class Playhead {
  readonly range: TimeRange;
  readonly frameTimesMs: readonly number[] | undefined;
  timeMs: number;
  isPlaying = false;
  isReversed = false;
  speed = 1;
  /** Whether the video still shows another frame, after a seek that takes long. */
  isWaiting = false;
  video: HTMLVideoElement | undefined;
  private readonly listeners = new Set<() => void>();
  private wantsSeek = false;
  private animation = 0;
  private slowSeekTimer = 0;

  constructor(range: TimeRange, frameTimesMs?: readonly number[]) {
    this.range = range;
    this.frameTimesMs = frameTimesMs;
    this.timeMs = range.startMs;
  }

  readonly subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  frameAt(timeMs: number): number {
    return Math.max(0, lastAtOrBefore(this.frameTimesMs ?? [], timeMs + ROUNDING_MS));
  }

  snap(timeMs: number): number {
    return (
      this.frameTimesMs?.[this.frameAt(timeMs)] ??
      Math.round(clamp(timeMs, this.range.startMs, this.range.stopMs))
    );
  }

  /** Whether the current frame is in a time range. */
  isWithin({ startMs, stopMs }: TimeRange): boolean {
    return this.timeMs >= this.snap(startMs) && this.timeMs <= stopMs;
  }

  seek(timeMs: number): void {
    this.timeMs = this.snap(timeMs);
    this.showFrame();
    this.notify();
  }

  /** The first frame at or after a time. A change between two frames first shows in the second. */
  snapOnward(timeMs: number): number {
    return (
      this.frameTimesMs?.find((frameMs) => frameMs >= timeMs - ROUNDING_MS) ?? Math.ceil(timeMs)
    );
  }

  step(frames: number): void {
    this.pause();
    const times = this.frameTimesMs;
    this.seek(
      times
        ? times[clamp(this.frameAt(this.timeMs) + frames, 0, times.length - 1)]!
        : this.timeMs + frames * STEP_WITHOUT_VIDEO_MS,
    );
  }

  toggle(): void {
    if (this.isPlaying) this.pause();
    else this.play();
  }

  play(isReversed = false): void {
    this.pause();
    if (!isReversed && this.timeMs >= this.snap(this.range.stopMs)) this.seek(this.range.startMs);
    this.isReversed = isReversed;
    this.isPlaying = true;
    this.notify();
    this.run();
  }

  pause(): void {
    if (!this.isPlaying) return;
    this.isPlaying = false;
    cancelAnimationFrame(this.animation);
    this.video?.pause();
    // The player may have run a frame past the last one that it reported.
    this.seek(this.timeMs);
  }

  setSpeed(speed: number): void {
    this.speed = speed;
    if (this.video) this.video.playbackRate = speed;
    this.notify();
  }

  /** Drives a video element until the returned function is called. */
  attach(video: HTMLVideoElement): () => void {
    const listening = new AbortController();
    const { signal } = listening;
    const onFrame = (_: number, { mediaTime }: VideoFrameCallbackMetadata) => {
      if (signal.aborted) return;
      video.requestVideoFrameCallback(onFrame);
      if (!this.isPlaying || video.paused || video.seeking || this.wantsSeek) return;
      this.timeMs = this.snap(mediaTime * 1000 + INTO_FRAME_MS);
      this.notify();
    };
    const onReady = () => {
      video.playbackRate = this.speed;
      this.showFrame();
      if (this.isPlaying) this.run();
    };
    const onSeeked = () => {
      this.stopWaiting();
      if (this.wantsSeek) this.showFrame();
      this.notify();
    };
    this.video = video;
    video.requestVideoFrameCallback(onFrame);
    video.addEventListener('loadedmetadata', onReady, { signal });
    video.addEventListener('seeked', onSeeked, { signal });
    video.addEventListener('ended', () => this.isPlaying && this.finish(), { signal });
    return () => {
      listening.abort();
      this.stopWaiting();
      this.video = undefined;
    };
  }

  private finish(): void {
    this.timeMs = this.range.stopMs;
    this.pause();
  }

  /** Waits for a running seek. A new one would cancel it, and scrubbing would show no frames. */
  private showFrame(): void {
    const { video } = this;
    if (!video || video.readyState === 0) return;
    this.wantsSeek = video.seeking;
    if (video.seeking) return;
    video.currentTime = (this.timeMs + INTO_FRAME_MS) / 1000;
    this.stopWaiting();
    this.slowSeekTimer = window.setTimeout(() => {
      this.isWaiting = true;
      this.notify();
    }, SLOW_SEEK_MS);
  }

  private stopWaiting(): void {
    clearTimeout(this.slowSeekTimer);
    this.isWaiting = false;
  }

  /** A player cannot run backward, so that is done by seeking, like playing without a video. */
  private run(): void {
    cancelAnimationFrame(this.animation);
    // Pausing before playback has begun rejects the promise, which is not an error.
    if (this.video && !this.isReversed) return void this.video.play().catch(() => {});
    let lastMs = performance.now();
    let exactMs = this.timeMs;
    const tick = (nowMs: number) => {
      if (this.video && !this.isReversed) return;
      const wasMoved = this.snap(exactMs) !== this.timeMs;
      exactMs =
        (wasMoved ? this.timeMs : exactMs) +
        Math.max(0, nowMs - lastMs) * (this.isReversed ? -this.speed : this.speed);
      lastMs = nowMs;
      if (exactMs >= this.range.stopMs) return this.finish();
      this.seek(exactMs);
      if (exactMs < this.range.startMs) return this.pause();
      this.animation = requestAnimationFrame(tick);
    };
    this.animation = requestAnimationFrame(tick);
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}

/** Renders again only when the chosen value changes. */
export function usePlayhead<Value>(
  playhead: Playhead,
  select: (playhead: Playhead) => Value,
): Value {
  return useSyncExternalStore(playhead.subscribe, () => select(playhead));
}

export function useTime(playhead: Playhead): number {
  return usePlayhead(playhead, ({ timeMs }) => timeMs);
}
