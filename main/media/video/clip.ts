import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Point } from '../../../shared/common/math/geometry.ts';
import { lastAtOrBefore } from '../../../shared/common/math/search.ts';
import type { TimeRange } from '../../../shared/common/math/time-ranges.ts';
import { claimPartial, discardPartial } from '../../system/files/partials.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { writeAtomically } from '../../system/files/write-file.ts';
import { transcode } from './ffmpeg.ts';
import { FILE_TIMES, keepFrames, keepSize, soundFrom, startAt } from './filters.ts';
import { evenSize, H264_OPTIONS } from './previews.ts';
import type { VideoInfo } from './probe.ts';

export interface ClipRequest extends TimeRange {
  file: string;
  video: VideoInfo;
  output: string;
  /** The gaze at a time. */
  dotAt(timeMs: number): Dot | undefined;
}

type Yuv = [luma: number, blue: number, red: number];

const WHITE: Yuv = [235, 128, 128];
/** Orange, violet and a hollow grey ring, each with a white rim so that it shows on any page. */
const DOTS = {
  plain: { colour: [150, 60, 190], holeShare: 0 },
  overlay: { colour: [105, 200, 150], holeShare: 0 },
  unplaced: { colour: [80, 128, 128], holeShare: 0.6 },
} satisfies Record<string, { colour: Yuv; holeShare: number }>;

/** In the video's pixels. */
export interface Dot extends Point {
  kind: keyof typeof DOTS;
}

const OUT_OF_SIGHT = { x: -9999, y: -9999 };
const RIM_PX = 3;

function dotFilter(kind: Dot['kind'], size: number): string {
  const { colour, holeShare } = DOTS[kind];
  const radius = size / 2;
  const distance = `hypot(X-${(size - 1) / 2},Y-${(size - 1) / 2})`;
  const [lum, cb, cr] = colour.map(
    (value, channel) => `'if(lt(${distance},${radius - RIM_PX}),${value},${WHITE[channel]})'`,
  );
  const hole = (radius - RIM_PX) * holeShare;
  const alpha = `'200*clip(${radius}-${distance},0,1)*gte(${distance},${hole.toFixed(1)})'`;
  return `color=s=${size}x${size}:d=1:r=1,format=yuva444p,geq=lum=${lum}:cb=${cb}:cr=${cr}:a=${alpha}`;
}

/** Moves the dot of one kind, frame by frame. Older ffmpegs can move a picture but not change it. */
function scriptFor(kind: Dot['kind'], size: number, frames: { atMs: number; dot?: Dot }[]): string {
  const commands = frames.map(({ atMs, dot }) => {
    const { x, y } = dot?.kind === kind ? dot : OUT_OF_SIGHT;
    // A little early, so that rounding never leaves a frame with the dot of the frame before.
    const seconds = Math.max(0, atMs - 2) / 1000;
    const [left, top] = [Math.round(x - size / 2), Math.round(y - size / 2)];
    return `${seconds.toFixed(4)} overlay@${kind} x ${left}, overlay@${kind} y ${top};`;
  });
  return commands.join('\n');
}

/** Cuts a time range out of a video, with its sound, and draws the gaze on every frame. */
export async function writeClip(request: ClipRequest, progress: Progress): Promise<void> {
  const { file, video } = request;
  const { frameTimesMs } = video;
  const [first, last] = [request.startMs, request.stopMs].map((ms) =>
    Math.max(0, lastAtOrBefore(frameTimesMs, ms)),
  ) as [number, number];
  const [startMs, stopMs] = [frameTimesMs[first]!, frameTimesMs[last + 1] ?? video.durationMs];
  const size = Math.round(video.width / 90) * 2;
  const frames = Array.from(frameTimesMs.subarray(first, last + 1), (frameMs) => ({
    atMs: frameMs - startMs,
    dot: request.dotAt(frameMs),
  }));
  const kinds = [...new Set(frames.flatMap(({ dot }) => dot?.kind ?? []))];
  const graph = [
    `[0:v:0]${keepFrames(video, first, last)},${startAt(video, startMs)},${keepSize(video)}[drawn0]`,
    ...kinds.flatMap((kind, index) => [
      `${dotFilter(kind, size)}[${kind}]`,
      `[drawn${index}]sendcmd=f=${kind}.txt[under${index}]`,
      `[under${index}][${kind}]overlay@${kind}=x=${OUT_OF_SIGHT.x}[drawn${index + 1}]`,
    ]),
    `[drawn${kinds.length}]${evenSize(video)}[clip]`,
  ].join(';');

  // The scripts get plain names in a folder of their own, so no path needs escaping for a filter.
  const folder = claimPartial(os.tmpdir());
  try {
    fs.mkdirSync(folder, { mode: 0o700 });
    for (const kind of kinds)
      fs.writeFileSync(path.join(folder, `${kind}.txt`), scriptFor(kind, size, frames));
    await writeAtomically(request.output, (output) =>
      transcode({
        file,
        output,
        folder,
        inputOptions: [FILE_TIMES],
        outputOptions: [
          ['-filter_complex', graph, '-map', '[clip]', ...video.passthrough],
          soundFrom(video, startMs, stopMs),
          [...H264_OPTIONS, '-preset', 'veryfast', '-crf', '22', '-f', 'mp4'],
        ].flat(),
        onTime: (doneMs) => progress(doneMs / (request.stopMs - request.startMs)),
      }),
    );
  } finally {
    discardPartial(folder);
  }
}
