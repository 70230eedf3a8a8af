import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Point } from '../../shared/math/geometry.ts';
import { lastAtOrBefore } from '../../shared/math/search.ts';
import type { Stretch } from '../../shared/screen-map/screen-map.ts';
import type { Progress } from '../files/read-file.ts';
import { writeAtomically } from '../files/write-file.ts';
import { transcode } from './ffmpeg.ts';
import { EVEN_SIZE_FILTER, H264_OPTIONS } from './previews.ts';
import type { VideoInfo } from './probe.ts';

export interface ClipRequest extends Stretch {
  file: string;
  video: VideoInfo;
  output: string;
  /** Where the gaze is at a time, in the video's pixels. */
  gazeAt(timeMs: number): Point | undefined;
}

const OUT_OF_SIGHT = { x: -9999, y: -9999 };

/** An orange disc with a white rim, which shows on any page. */
function dotFilter(size: number): string {
  const distance = `hypot(X-${(size - 1) / 2},Y-${(size - 1) / 2})`;
  const channel = (disc: number, rim: number) =>
    `'if(lt(${distance},${size / 2 - 3}),${disc},${rim})'`;
  const alpha = `'200*clip(${size / 2}-${distance},0,1)'`;
  return `color=s=${size}x${size}:d=1:r=1,format=yuva444p,geq=lum=${channel(150, 235)}:cb=${channel(60, 128)}:cr=${channel(190, 128)}:a=${alpha}`;
}

/** Cuts a stretch out of a video and draws the gaze on every frame. */
export async function writeClip(request: ClipRequest, progress: Progress): Promise<void> {
  const { file, video } = request;
  const { frameTimesMs } = video;
  const [first, last] = [request.startMs, request.stopMs].map((ms) =>
    Math.max(0, lastAtOrBefore(frameTimesMs, ms)),
  ) as [number, number];
  const size = Math.round(video.width / 90) * 2;
  const commands = Array.from(frameTimesMs.subarray(first, last + 1), (frameMs) => {
    const { x, y } = request.gazeAt(frameMs) ?? OUT_OF_SIGHT;
    // A little early, so that rounding never leaves a frame with the dot of the frame before.
    const seconds = Math.max(0, frameMs - frameTimesMs[first]! - 2) / 1000;
    return `${seconds.toFixed(4)} overlay x ${Math.round(x - size / 2)}, overlay y ${Math.round(y - size / 2)};`;
  });

  // The script gets a plain name in a folder of its own, so no path needs escaping for a filter.
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'unscroll-clip-'));
  const cut = `trim=start_frame=${first}:end_frame=${last + 1},setpts=PTS-STARTPTS`;

  const graph = `${dotFilter(size)}[dot];[0:v:0]${cut},sendcmd=f=gaze.txt[screen];[screen][dot]overlay=x=${OUT_OF_SIGHT.x},${EVEN_SIZE_FILTER}`;
  try {
    fs.writeFileSync(path.join(folder, 'gaze.txt'), commands.join('\n'));
    await writeAtomically(request.output, (output) =>
      transcode({
        file,
        output,
        folder,
        outputOptions: [
          [
            '-filter_complex',
            graph,
            '-an',
            '-frames:v',
            String(commands.length),
            ...video.passthrough,
          ],
          [...H264_OPTIONS, '-preset', 'veryfast', '-crf', '22', '-f', 'mp4'],
        ].flat(),
        onTime: (doneMs) => progress(doneMs / (request.stopMs - request.startMs)),
      }),
    );
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
