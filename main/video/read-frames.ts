import { fileError } from '../../shared/errors.ts';
import type { Rect, Size } from '../../shared/math/geometry.ts';
import { pipeFromFfmpeg, rawFrames } from './ffmpeg.ts';
import type { VideoInfo } from './probe.ts';

export interface FrameRequest {
  file: string;
  video: VideoInfo;
  /** The part of the video to read, in its own pixels. */
  crop: Rect;
  /** The size to scale that part to. */
  size: Size;
  colour?: boolean;
  /** Only these frames, by rising index. */
  only?: number[];
  /** Only the frame that shows at this time, found by seeking. */
  atMs?: number;
  /** The pixels are valid until the call returns. */
  onFrame(pixels: Uint8Array, index: number): void;
  /** True ends the reading early. */
  hasEnough?(): boolean;
}

const QUEUE_BYTES = 48e6;

/** A search tree, because ffmpeg limits how deep a flat sum of terms may go. */
function selectExpression(frames: number[]): string {
  if (frames.length === 1) return `eq(n,${frames[0]})`;
  const half = Math.floor(frames.length / 2);
  const [low, high] = [frames.slice(0, half), frames.slice(half)].map(selectExpression);
  return `if(lt(n,${frames[half]}),${low},${high})`;
}

function filtersFor({
  video,
  crop: [left, top, right, bottom],
  size,
  colour,
  only,
}: FrameRequest): string {
  const [width, height] = [right - left + 1, bottom - top + 1];
  const format = colour ? 'rgb24' : 'gray';
  const isWhole = width === video.width && height === video.height;
  const scale = (rows: number, flags: string) =>
    `scale=${size.width}:${rows}:flags=${flags},format=${format}`;
  return [
    only && `select='${selectExpression(only)}'`,
    !isWhole && `crop=${width}:${height}:${left}:${top}:exact=1`,
    // Averaging suits narrowing, but is blocky for the rows of a video that was scaled down.
    colour ? scale(size.height, 'bicubic+accurate_rnd+full_chroma_int') : scale(height, 'area'),
    !colour && height !== size.height && scale(size.height, 'bicubic'),
    video.timeLogger,
  ]
    .filter(Boolean)
    .join(',');
}

/** Decodes a video, streaming its frames, and returns their times with the first at 0. */
export async function readFrames(request: FrameRequest): Promise<Float64Array> {
  const { file, video, size, only, atMs } = request;
  const frame = new Uint8Array(size.width * size.height * (request.colour ? 3 : 1));
  const timesMs: number[] = [];
  const limit = atMs === undefined ? only?.length : 1;
  let msPerTick = NaN;
  let filled = 0;
  let count = 0;
  let isCutShort = false;

  await pipeFromFfmpeg({
    file,
    inputOptions: ['-filter_threads', '1', ...(atMs ? ['-ss', (atMs / 1000).toFixed(3)] : [])],
    outputOptions: [
      ['-map', '0:v:0', '-vf', filtersFor(request), ...video.passthrough],
      limit ? ['-frames:v', String(limit)] : [],
      await rawFrames(limit ? 0 : Math.floor(QUEUE_BYTES / frame.length)),
    ].flat(),
    hasEnough: () => (isCutShort = timesMs.length >= count && !!request.hasEnough?.()),
    onData(chunk) {
      for (let from = 0; from < chunk.length;) {
        const part = chunk.subarray(from, from + frame.length - filled);
        frame.set(part, filled);
        from += part.length;
        filled = (filled + part.length) % frame.length;
        if (filled === 0) request.onFrame(frame, count++);
      }
    },
    onLogLine(line) {
      // The ticks are exact, while the printed seconds have six digits.
      const ticks = /\bn:\s*\d+ pts:\s*(-?\d+)/.exec(line);
      const timeBase = ticks ? null : /config in time_base: (\d+)\/(\d+)/.exec(line);
      if (ticks) timesMs.push(Number(ticks[1]) * msPerTick);
      if (timeBase) msPerTick = (1000 * Number(timeBase[1])) / Number(timeBase[2]);
      return line.includes('Parsed_showinfo');
    },
  });

  if (isCutShort) timesMs.length = count;
  if (limit === undefined && (count === 0 || timesMs.length !== count)) {
    throw fileError(
      file,
      'its frames could not be read with their times.',
      'Convert the video to MP4.',
    );
  }
  return Float64Array.from(timesMs, (timeMs) => timeMs - timesMs[0]!);
}
