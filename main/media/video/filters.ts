// ffmpeg rebuilds its filters when a video changes size, which resets their frame counters. Frames
// are therefore selected by time, never by number or order.
import type { VideoInfo } from './probe.ts';

/** An input option that keeps the file's own times, which all filters here rely on. */
export const FILE_TIMES = '-copyts';

/** Less than the time between any two frames, and more than the rounding error of a time. */
const MARGIN_MS = 0.4;
const SOUND_RATE_HZ = 48_000;
/** The encoder puts this much silence first. With no edit list to skip it, it must start at 0. */
const AAC_LEAD_SAMPLES = 1024;

function seconds(ms: number, digits = 6): string {
  return (ms / 1000).toFixed(digits);
}

/** From the video's clock, where the first frame is at 0, to the file's. */
function fileSeconds(video: VideoInfo, timeMs: number, digits?: number): string {
  return seconds(video.firstFrameMs + timeMs, digits);
}

/**
 * Input options that start at a keyframe near this time. The filters drop the frames before it:
 * ffmpeg's own way of doing that goes wrong in a file whose clock does not start at 0.
 */
export function seekTo(video: VideoInfo, timeMs: number): string[] {
  return ['-noaccurate_seek', '-seek_timestamp', '1', '-ss', fileSeconds(video, timeMs)];
}

/**
 * Input options for filters that count frames, which a change of size would restart. Filters are
 * rebuilt only for a rotated video.
 */
export function unbrokenFilters(video: VideoInfo): string[] {
  return [FILE_TIMES, ...(video.isRotated ? [] : ['-reinit_filter', '0'])];
}

/** Frames of another size are stretched to the first frame's. The rest pass untouched. */
export function keepSize({ width, height }: VideoInfo): string {
  return `scale=${width}:${height}`;
}

/** Makes this time of the video the output's 0. */
export function startAt(video: VideoInfo, timeMs: number): string {
  return `setpts='round(PTS-(${fileSeconds(video, timeMs)})/TB)'`;
}

/** From one frame to another, both included. */
export function keepFrames(video: VideoInfo, first: number, last: number): string {
  const before = (frame: number) => fileSeconds(video, video.frameTimesMs[frame]! - MARGIN_MS);
  const end = last + 1 < video.frameTimesMs.length ? `:end=${before(last + 1)}` : '';
  return `trim=start=${before(first)}${end}`;
}

/** A search tree, because ffmpeg limits how deep a flat sum of terms may go. */
function isAmong(times: string[]): string {
  if (times.length === 1) return `between(t-(${times[0]}),0,${seconds(2 * MARGIN_MS, 4)})`;
  const half = Math.floor(times.length / 2);
  return `if(lt(t,${times[half]}),${isAmong(times.slice(0, half))},${isAmong(times.slice(half))})`;
}

/** Of two frames with one time, the first is taken. */
export function pickFrames(video: VideoInfo, frames: number[]): string {
  const times = frames.map((frame) =>
    fileSeconds(video, video.frameTimesMs[frame]! - MARGIN_MS, 4),
  );
  return `select='not(eq(t,prev_selected_t))*${isAmong(times)}'`;
}

/** Output options for the sound, if there is any, moved just as `startAt` moves the picture. */
export function soundFrom(video: VideoInfo, startMs: number, stopMs?: number): string[] {
  const end = stopMs === undefined ? '' : `:end=${fileSeconds(video, stopMs)}`;
  const filters = [
    `atrim=start=${fileSeconds(video, startMs)}${end}`,
    `asetpts='round(PTS-(${fileSeconds(video, startMs)})/TB)'`,
    `aresample=${SOUND_RATE_HZ}`,
    // Silence fills a late start and any gap, since players take sound as one unbroken run.
    `aresample=async=1:first_pts=${AAC_LEAD_SAMPLES}`,
  ];
  // Sound that starts late has many frames waiting for it.
  const queue = ['-max_muxing_queue_size', '1000000'];
  return ['-map', '0:a:0?', '-af', filters.join(','), '-c:a', 'aac', ...queue];
}
