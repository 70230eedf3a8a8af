import { fileError } from '../../shared/errors.ts';
import type { Rect, Size } from '../../shared/math/geometry.ts';
import { hasFeature } from './ffmpeg-features.ts';
import { pipeFromFfmpeg } from './ffmpeg.ts';
import { FrameQueue, type OnFrame } from './frame-queue.ts';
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
  /** For a whole video in grey: a frame that hardly differs from the last may come as its repeat. */
  mayRepeat?: boolean;
  onFrame: OnFrame;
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

/** No 8 × 8 cells differ by more than a grey and a half, on average. */
const DROP_REPEATS = 'mpdecimate=hi=96:lo=96';

/** The first logger tells of every frame, and a second of those that are no repeats. */
function filtersFor(request: FrameRequest, dropsRepeats: boolean): string {
  const { video, size, colour, only } = request;
  const [left, top, right, bottom] = request.crop;
  const [width, height] = [right - left + 1, bottom - top + 1];
  const isWhole = width === video.width && height === video.height;
  const grey = dropsRepeats ? 'yuv420p' : 'gray';
  const scale = (rows: number, flags: string) =>
    `scale=${size.width}:${rows}:flags=${flags},format=${colour ? 'rgb24' : grey}`;
  return [
    only && `select='${selectExpression(only)}'`,
    !isWhole && `crop=${width}:${height}:${left}:${top}:exact=1`,
    // Averaging suits narrowing, but is blocky for the rows of a video that was scaled down.
    colour ? scale(size.height, 'bicubic+accurate_rnd+full_chroma_int') : scale(height, 'area'),
    !colour && height !== size.height && scale(size.height, 'bicubic'),
    video.timeLogger,
    dropsRepeats && `${DROP_REPEATS},${video.timeLogger},format=gray`,
  ]
    .filter(Boolean)
    .join(',');
}

/** With a queue, ffmpeg decodes on while the reader is busy. A pipe holds less than one frame. */
async function rawOutput(queuedFrames: number): Promise<string[]> {
  if (queuedFrames < 2 || !(await hasFeature('muxers', 'fifo'))) return ['-f', 'rawvideo'];
  const queue = ['-f', 'fifo', '-fifo_format', 'rawvideo', '-queue_size', String(queuedFrames)];
  return ['-c:v', 'rawvideo', ...queue];
}

/** Decodes a video, streaming its frames, and returns their times with the first at 0. */
export async function readFrames(request: FrameRequest): Promise<Float64Array> {
  const { file, video, size, only, atMs } = request;
  const frameBytes = size.width * size.height * (request.colour ? 3 : 1);
  const limit = atMs === undefined ? only?.length : 1;
  const [dropsRepeats, output] = await Promise.all([
    !!request.mayRepeat && hasFeature('filters', 'mpdecimate'),
    rawOutput(limit ? 0 : Math.floor(QUEUE_BYTES / frameBytes)),
  ]);
  const frames = new FrameQueue(frameBytes, request.onFrame);
  const timesMs: number[] = [];
  let msPerTick = NaN;
  let firstLogger: string | undefined;
  let isCutShort = false;

  await pipeFromFfmpeg({
    file,
    inputOptions: ['-filter_threads', '1', ...(atMs ? ['-ss', (atMs / 1000).toFixed(3)] : [])],
    outputOptions: [
      ['-map', '0:v:0', '-vf', filtersFor(request, dropsRepeats), ...video.passthrough],
      limit ? ['-frames:v', String(limit)] : [],
      output,
    ].flat(),
    onData(chunk) {
      frames.addBytes(chunk);
      frames.flush();
    },
    hasEnough: () => (isCutShort = !!request.hasEnough?.()),
    onLogLine(line) {
      // The ticks are exact, while the printed seconds have six digits.
      const [, logger, tick] = /(Parsed_showinfo_\d+).*\bn:\s*\d+ pts:\s*(-?\d+)/.exec(line) ?? [];
      const timeBase = logger ? null : /config in time_base: (\d+)\/(\d+)/.exec(line);
      if (timeBase) msPerTick = (1000 * Number(timeBase[1])) / Number(timeBase[2]);
      if (!logger) return line.includes('Parsed_showinfo');
      const isFirst = logger === (firstLogger ??= logger);
      if (isFirst) timesMs.push(Number(tick) * msPerTick);
      if (!isFirst || !dropsRepeats) frames.addIndex(timesMs.lastIndexOf(Number(tick) * msPerTick));
      return true;
    },
  });
  frames.flush();

  if (isCutShort) timesMs.length = frames.count;
  else if (limit === undefined) {
    if (frames.count === 0 || !frames.isEven) {
      throw fileError(
        file,
        'its frames could not be read with their times.',
        'Convert the video to MP4.',
      );
    }
    frames.repeatUpTo(timesMs.length);
  }
  return Float64Array.from(timesMs, (timeMs) => timeMs - timesMs[0]!);
}
