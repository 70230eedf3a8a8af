import { fileError } from '../../../shared/common/errors.ts';
import type { Size } from '../../../shared/common/math/geometry.ts';
import { quantile } from '../../../shared/common/math/statistics.ts';
import { framePeriodMs } from '../../../shared/screen-map/scroll/video-track.ts';
import { errorLinesIn, keepFrameTimes, logFrameTimes, pipeFromFfmpeg } from './ffmpeg.ts';
import { FrameLog } from './frame-log.ts';

/** The size is that of the first frame, after rotation. */
export interface VideoInfo extends Size {
  container: string;
  codec: string;
  pixelFormat: string;
  /** Whether the file has rotation metadata, as videos from phones do. */
  isRotated: boolean;
  /** Every frame's time, the first at 0. */
  frameTimesMs: Float64Array;
  /** The file's own time of the first frame. */
  firstFrameMs: number;
  durationMs: number;
  /** The usual number of frames from one keyframe to the next. */
  keyframeInterval: number;
  /** The ffmpeg options that pass every frame through once. */
  passthrough: string[];
  timeLogger: string;
  warnings: string[];
}

const KEYFRAME = 1;
const DISCARDED = 4;

interface Packet {
  timeMs: number;
  hasShowTime: boolean;
  isKeyframe: boolean;
}

function parsePackets(listing: string): Packet[] {
  const [, numerator, denominator] = /^#tb 0: (\d+)\/(\d+)/m.exec(listing) ?? [];
  const msPerTick = (1000 * Number(numerator)) / Number(denominator);
  const lines = listing.split('\n').filter((line) => line.startsWith('0,'));
  return lines.flatMap((line) => {
    const [, decodeTime, showTime, , bytes] = line.split(',').map(Number);
    const flags = Number(/F=(0x\w+)/.exec(line)?.[1] ?? KEYFRAME);
    // AVI stores no presentation times, and marks a dropped frame with an empty packet.
    const hasShowTime = Math.abs(showTime!) < 2 ** 62;
    const ticks = hasShowTime ? showTime! : decodeTime!;
    if (flags & DISCARDED || bytes === 0) return [];
    return [{ timeMs: ticks * msPerTick, hasShowTime, isKeyframe: (flags & KEYFRAME) > 0 }];
  });
}

function cutOffWarning(file: string, log: string, firstFrameMs: number, endMs: number): string[] {
  const [, hours, minutes, seconds] = /^ {2}Duration: (\d+):(\d+):([\d.]+)/m.exec(log) ?? [];
  const statedMs = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  const hasErrors = /prematurely|partial file|truncat|corrupt|Invalid data/i.test(
    errorLinesIn(log, file),
  );
  // Some containers count their duration from 0, however late the first frame comes.
  const plausibleMs = Math.max(0, firstFrameMs) + endMs * 1.25 + 2000;
  if (!hasErrors && !(statedMs > plausibleMs)) return [];
  return [
    `The video is cut off or damaged: its frames end at ${(endMs / 1000).toFixed(1)} s. Later gaze gets no scroll position from it. Copy the file again if you can.`,
  ];
}

/** Only decoding gives a frame's size after rotation, and its time in an AVI file. */
async function decodeFrames(file: string, options: { input: string[]; output: string[] }) {
  const log = new FrameLog();
  const frames: (Size & { timeMs: number })[] = [];
  await pipeFromFfmpeg({
    file,
    inputOptions: ['-copyts', ...options.input],
    outputOptions: ['-map', '0:v:0', ...options.output, '-f', 'null'],
    onData() {},
    onLogLine(line) {
      const frame = log.read(line);
      const [, width, height] = / s:(\d+)x(\d+)/.exec(line) ?? [];
      if (frame)
        frames.push({ width: Number(width), height: Number(height), timeMs: frame.timeMs });
      return line.includes('Parsed_showinfo');
    },
  });
  return frames;
}

const FIRST_FRAME = { input: ['-threads', '1'], output: ['-vf', 'showinfo', '-frames:v', '1'] };

/**
 * Where frames are stored out of order and without the times to show them, each gets the time of a
 * later packet. At an even rate, that only moves the start. Otherwise all frames must be decoded.
 */
async function listTimesMs(
  file: string,
  packets: Packet[],
  firstFrameMs: number,
  software: string,
) {
  const listed = Float64Array.from(packets, ({ timeMs }) => timeMs).sort();
  const stepMs = listed[1]! - listed[0]!;
  const isEven = listed.every((timeMs, at) => Math.abs(timeMs - listed[0]! - at * stepMs) < 0.01);
  const isDelayed = firstFrameMs > listed[0]! + 0.01 && packets.some((each) => !each.hasShowTime);
  if (isEven || !isDelayed) return listed;
  const output = ['-vf', logFrameTimes(software), ...keepFrameTimes(software)];
  const frames = await decodeFrames(file, { input: [], output });
  return Float64Array.from(frames, ({ timeMs }) => timeMs).sort();
}

/** Lists a video's packets and as a rule decodes one, so it needs no ffprobe and little time. */
export async function probeVideo(file: string): Promise<VideoInfo> {
  const chunks: Buffer[] = [];
  const log = await pipeFromFfmpeg({
    file,
    outputOptions: ['-map', '0:v:0', '-c', 'copy', '-copyts', '-f', 'framecrc'],
    onData: (chunk) => chunks.push(chunk),
  });
  const listing = Buffer.concat(chunks).toString();
  const packets = parsePackets(listing);
  const [first] = packets.length > 0 ? await decodeFrames(file, FIRST_FRAME) : [];
  if (!first?.width) {
    throw fileError(file, 'the video holds no frames, or is cut off.', 'Copy or export it again.');
  }

  const software = /^#software: .*/m.exec(listing)?.[0] ?? '';
  const times = await listTimesMs(file, packets, first.timeMs, software);
  const frameTimesMs = times.map((timeMs) => timeMs - times[0]!);
  const durationMs = frameTimesMs.at(-1)! + framePeriodMs(frameTimesMs);
  const keyframes = [...packets.keys()].filter((index) => packets[index]!.isKeyframe);
  const gaps = keyframes.map((index, at) => (keyframes[at + 1] ?? packets.length) - index);
  return {
    width: first.width,
    height: first.height,
    container: /^Input #0, ([^ ]+), from/m.exec(log)?.[1] ?? '',
    codec: /^#codec_id 0: (\S+)/m.exec(listing)?.[1] ?? '',
    pixelFormat: /^ +Stream #.*?: Video: .*?, (\w+)[(,]/m.exec(log)?.[1] ?? '',
    isRotated: /^ +display ?matrix: rotation of (?!-?0\.00)/im.test(log),
    frameTimesMs,
    firstFrameMs: first.timeMs,
    durationMs,
    keyframeInterval: quantile(gaps, 0.8) || packets.length,
    passthrough: keepFrameTimes(software),
    timeLogger: logFrameTimes(software),
    warnings: cutOffWarning(file, log, first.timeMs, durationMs),
  };
}
