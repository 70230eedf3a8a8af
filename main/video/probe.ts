import { fileError } from '../../shared/errors.ts';
import type { Size } from '../../shared/math/geometry.ts';
import { quantile } from '../../shared/math/statistics.ts';
import { framePeriodMs } from '../../shared/tracking/video-track.ts';
import { keepFrameTimes, logFrameTimes, pipeFromFfmpeg } from './ffmpeg.ts';

export interface VideoInfo extends Size {
  container: string;
  codec: string;
  pixelFormat: string;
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

function parsePackets(listing: string) {
  const [, numerator, denominator] = /^#tb 0: (\d+)\/(\d+)/m.exec(listing) ?? [];
  const msPerTick = (1000 * Number(numerator)) / Number(denominator);
  const lines = listing.split('\n').filter((line) => line.startsWith('0,'));
  return lines.flatMap((line) => {
    const [, decodeTime, showTime, , bytes] = line.split(',').map(Number);
    const flags = Number(/F=(0x\w+)/.exec(line)?.[1] ?? KEYFRAME);
    // AVI stores no presentation times, and marks a dropped frame with an empty packet.
    const ticks = Math.abs(showTime!) < 2 ** 62 ? showTime! : decodeTime!;
    if (flags & DISCARDED || bytes === 0) return [];
    return [{ timeMs: ticks * msPerTick, isKeyframe: (flags & KEYFRAME) > 0 }];
  });
}

function cutOffWarning(log: string, endMs: number): string[] {
  const [, hours, minutes, seconds] = /Duration: (\d+):(\d+):([\d.]+)/.exec(log) ?? [];
  const statedMs = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  const complains = /prematurely|partial file|truncat|corrupt|Invalid data/i.test(log);
  if (!complains && !(statedMs > endMs * 1.25 + 2000)) return [];
  return [
    `The video is cut off or damaged: its pictures end at ${(endMs / 1000).toFixed(1)} s. Later gaze gets no scroll position from it. Copy the file again if you can.`,
  ];
}

/** Lists a video's packets without decoding them, so it needs no ffprobe and little time. */
export async function probeVideo(file: string): Promise<VideoInfo> {
  const chunks: Buffer[] = [];
  const log = await pipeFromFfmpeg({
    file,
    outputOptions: ['-map', '0:v:0', '-c', 'copy', '-copyts', '-f', 'framecrc'],
    onData: (chunk) => chunks.push(chunk),
  });
  const listing = Buffer.concat(chunks).toString();
  const packets = parsePackets(listing);
  const [, width, height] = /^#dimensions 0: (\d+)x(\d+)/m.exec(listing) ?? [];
  if (packets.length === 0 || !Number(width)) {
    throw fileError(
      file,
      'the video holds no pictures, or is cut off.',
      'Copy or export it again.',
    );
  }

  const times = Float64Array.from(packets, ({ timeMs }) => timeMs).sort();
  const frameTimesMs = times.map((timeMs) => timeMs - times[0]!);
  const durationMs = frameTimesMs.at(-1)! + framePeriodMs(frameTimesMs);
  const keyframes = [...packets.keys()].filter((index) => packets[index]!.isKeyframe);
  const gaps = keyframes.map((index, at) => (keyframes[at + 1] ?? packets.length) - index);
  const software = /^#software: .*/m.exec(listing)?.[0] ?? '';
  return {
    width: Number(width),
    height: Number(height),
    container: /^Input #0, ([^ ]+), from/m.exec(log)?.[1] ?? '',
    codec: /^#codec_id 0: (\S+)/m.exec(listing)?.[1] ?? '',
    pixelFormat: /Video: .*?, (\w+)[(,]/.exec(log)?.[1] ?? '',
    frameTimesMs,
    firstFrameMs: times[0]!,
    durationMs,
    keyframeInterval: quantile(gaps, 0.8) || packets.length,
    passthrough: keepFrameTimes(software),
    timeLogger: logFrameTimes(software),
    warnings: cutOffWarning(log, durationMs),
  };
}
