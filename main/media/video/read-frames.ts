import { fileError } from '../../../shared/common/errors.ts';
import type { PixelRect, Size } from '../../../shared/common/math/geometry.ts';
import { firstAtOrAfter } from '../../../shared/common/math/search.ts';
import type { TimeRange } from '../../../shared/common/math/time-ranges.ts';
import { hasFeature } from './ffmpeg-features.ts';
import { pipeFromFfmpeg } from './ffmpeg.ts';
import { FILE_TIMES, keepFrames, keepSize, pickFrames, seekTo } from './filters.ts';
import { FrameLog } from './frame-log.ts';
import { FrameQueue, type OnFrame } from './frame-queue.ts';
import type { VideoInfo } from './probe.ts';

/** The options of a further output, which shares the decoding. */
export interface Beside {
  inputOptions: string[];
  outputOptions: string[];
  /** The open file that it is written to, if it names none. */
  descriptor?: number;
}

export interface FrameRequest {
  file: string;
  video: VideoInfo;
  /** The part of the video to read, in its own pixels. */
  crop: PixelRect;
  /** The size to scale that part to. */
  size: Size;
  colour?: boolean;
  /** Only these frames, by rising index into the video's frame times. */
  only?: number[];
  /**
   * With `only`: an open file, which ends with the frames afterwards. They do not go to `onFrame`,
   * so ffmpeg need not wait while this process is busy.
   */
  appendTo?: number;
  /** Only the first frame at or after this time, found by seeking. */
  atMs?: number;
  /** Only the frames from the first to the last of these, found by seeking. */
  run?: [first: number, last: number];
  beside?: Beside;
  /** For a whole video in grey: a frame that hardly differs from the last may come as its repeat. */
  mayRepeat?: boolean;
  onFrame: OnFrame;
  /** True ends the reading early. */
  hasEnough?(): boolean;
}

const QUEUE_BYTES = 48e6;
const SAME_TIME_MS = 0.5;

/** Drops a frame if no 8 × 8 block differs by more than 1.5 grey levels on average. */
const DROP_REPEATS = 'mpdecimate=hi=96:lo=96';

/** The first logger lists every frame. A second one lists the frames that are not repeats. */
function filtersFor(request: FrameRequest, dropsRepeats: boolean): string {
  const { video, size, colour, only } = request;
  const [left, top, right, bottom] = request.crop;
  const [width, height] = [right - left + 1, bottom - top + 1];
  const isWhole = width === video.width && height === video.height;
  const grey = dropsRepeats ? 'yuv420p' : 'gray';
  const scale = (rows: number, flags: string) =>
    `scale=${size.width}:${rows}:flags=${flags},format=${colour ? 'rgb24' : grey}`;
  return [
    only && pickFrames(video, only),
    request.run && keepFrames(video, ...request.run),
    !isWhole && keepSize(video),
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

/** With a queue, ffmpeg keeps decoding while the reader is busy. A pipe holds less than a frame. */
async function rawOutput(queuedFrames: number): Promise<string[]> {
  if (queuedFrames < 2 || !(await hasFeature('muxers', 'fifo'))) return ['-f', 'rawvideo'];
  const queue = ['-f', 'fifo', '-fifo_format', 'rawvideo', '-queue_size', String(queuedFrames)];
  return ['-c:v', 'rawvideo', ...queue];
}

/**
 * The input options to try in turn. A seek can end after its frame, where a file has no index or
 * indexes the times of decoding. The last try starts at the beginning.
 */
function seeksFor(video: VideoInfo, first: number): string[][] {
  const before = video.container.startsWith('mpeg') ? [] : [first - 1];
  const frames = [...before, first - 1 - 2 * video.keyframeInterval].filter((frame) => frame > 0);
  return [...frames.map((frame) => seekTo(video, video.frameTimesMs[frame]!)), []];
}

/** From the frame at or after a time to the end. Beyond the end, that is the last frame alone. */
function framesFrom({ frameTimesMs }: VideoInfo, timeMs: number): [number, number] {
  const last = frameTimesMs.length - 1;
  return [Math.min(firstAtOrAfter(frameTimesMs, timeMs - SAME_TIME_MS), last), last];
}

/** Decodes a video, streaming its frames, and returns their times with the first at 0. */
export async function readFrames(request: FrameRequest): Promise<Float64Array> {
  const { video, atMs } = request;
  const run = atMs === undefined ? request.run : framesFrom(video, atMs);
  const first = run?.[0] ?? request.only?.[0] ?? 0;
  // A damaged video may lack the frames that it lists. Any still near the time will do.
  const mustHit = video.warnings.length === 0;
  const seeks = mustHit || atMs !== undefined ? seeksFor(video, first) : [[]];
  for (const seeking of seeks) {
    const isChecked = mustHit && seeking.length > 0;
    const firstMs = isChecked ? video.firstFrameMs + video.frameTimesMs[first]! : undefined;
    const timesMs = await decode({ ...request, run }, seeking, firstMs);
    if (timesMs) return timesMs;
  }
  throw unreadable(request.file);
}

function unreadable(file: string): Error {
  return fileError(
    file,
    'its frames could not be read with their times.',
    'Convert the video to MP4.',
  );
}

/** The first and last frame that start within a time range. */
function framesOf({ frameTimesMs }: VideoInfo, { startMs, stopMs }: TimeRange): [number, number] {
  return [firstAtOrAfter(frameTimesMs, startMs), firstAtOrAfter(frameTimesMs, stopMs) - 1];
}

/**
 * Reads the time ranges in turn, or else the whole video. Indexes and times are the whole video's.
 */
export async function readTimeRanges(
  request: FrameRequest,
  timeRanges: readonly TimeRange[] | undefined,
): Promise<Float64Array> {
  if (!timeRanges) return readFrames(request);
  const { video } = request;
  const timesMs: number[] = [];
  for (const [first, last] of timeRanges.map((timeRange) => framesOf(video, timeRange))) {
    if (last < first) continue;
    const own = await readFrames({
      ...request,
      run: [first, last],
      onFrame: (pixels, index, isRepeat) => request.onFrame(pixels, first + index, isRepeat),
    });
    for (const timeMs of own) timesMs.push(video.frameTimesMs[first]! + timeMs);
  }
  return Float64Array.from(timesMs);
}

/** If the first frame is not at `firstMs` on the file's clock, nothing is passed on or returned. */
async function decode(
  request: FrameRequest,
  seeking: string[],
  firstMs: number | undefined,
): Promise<Float64Array | undefined> {
  const { file, video, size, only, atMs } = request;
  const frameBytes = size.width * size.height * (request.colour ? 3 : 1);
  const limit = atMs === undefined ? only?.length : 1;
  const [dropsRepeats, output] = await Promise.all([
    !!request.mayRepeat && hasFeature('filters', 'mpdecimate'),
    rawOutput(limit ? 0 : Math.floor(QUEUE_BYTES / frameBytes)),
  ]);
  const frames = new FrameQueue(frameBytes, request.onFrame);
  const timesMs: number[] = [];
  const log = new FrameLog();
  let firstLogger: string | undefined;
  let isCutShort = false;
  const isMissed = () =>
    firstMs !== undefined && !(Math.abs(timesMs[0]! - firstMs) <= SAME_TIME_MS);

  await pipeFromFfmpeg({
    file,
    inputOptions: [
      ['-filter_threads', '1'],
      seeking,
      (only ?? request.run) ? [FILE_TIMES] : [],
      request.beside?.inputOptions ?? [],
    ].flat(),
    outputOptions: [
      request.beside?.outputOptions ?? [],
      ['-map', '0:v:0', '-vf', filtersFor(request, dropsRepeats), ...video.passthrough],
      limit ? ['-frames:v', String(limit)] : [],
      output,
    ].flat(),
    outputDescriptor: request.appendTo,
    sideDescriptor: request.beside?.descriptor,
    onData(chunk) {
      frames.addBytes(chunk);
      if (!isMissed()) frames.flush();
    },
    hasEnough: () => (isMissed() ? timesMs.length > 0 : (isCutShort = !!request.hasEnough?.())),
    onLogLine(line) {
      const frame = log.read(line);
      if (!frame) return line.includes('Parsed_showinfo');
      const isFirst = frame.logger === (firstLogger ??= frame.logger);
      if (isFirst) timesMs.push(frame.timeMs);
      if (!isFirst || !dropsRepeats) frames.addIndex(timesMs.lastIndexOf(frame.timeMs));
      return true;
    },
  }).catch((error: unknown) => {
    if (!isMissed()) throw error;
  });
  if (isMissed()) return undefined;
  frames.flush();

  const count = request.appendTo === undefined ? frames.count : timesMs.length;
  const isIncomplete = limit === undefined ? count === 0 || !frames.isEven : only && count < limit;
  if (isCutShort) timesMs.length = frames.count;
  else if (isIncomplete) throw unreadable(file);
  else if (limit === undefined) frames.repeatUpTo(timesMs.length);
  return Float64Array.from(timesMs, (timeMs) => timeMs - timesMs[0]!);
}
