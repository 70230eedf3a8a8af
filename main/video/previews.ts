import { filmstripLayout } from '../../shared/project/media.ts';
import { framePeriodMs } from '../../shared/tracking/video-track.ts';
import type { Progress } from '../files/read-file.ts';
import { transcode } from './ffmpeg.ts';
import type { VideoInfo } from './probe.ts';

/** Seeking decodes from the keyframe before, which is felt beyond about this many pixels. */
const MAX_SEEK_PIXELS = 24 * 1920 * 1080;

export const H264_OPTIONS = [
  '-c:v',
  'libx264',
  '-pix_fmt',
  'yuv420p',
  '-enc_time_base:v',
  '1:90000',
  '-movflags',
  '+faststart',
];
/** H.264 needs even sizes. */
export const EVEN_SIZE_FILTER = 'scale=trunc(iw/2)*2:trunc(ih/2)*2';

/** Decided from the probe, since Chromium plays some files' sound and reports no error. */
export function playbackOf(
  video: Omit<VideoInfo, 'frameTimesMs'>,
): 'direct' | 'slow-seeking' | 'needs-copy' {
  const isPlayable =
    /mp4|matroska/.test(video.container) &&
    ['h264', 'vp8', 'vp9'].includes(video.codec) &&
    /^yuvj?420p$/.test(video.pixelFormat) &&
    Math.abs(video.firstFrameMs) < 1 &&
    video.warnings.length === 0;
  if (!isPlayable) return 'needs-copy';
  return video.keyframeInterval * video.width * video.height > MAX_SEEK_PIXELS
    ? 'slow-seeking'
    : 'direct';
}

/** The same frames at the same times, in a form that plays anywhere and seeks at once. */
export function makePlayableCopy(
  file: string,
  video: VideoInfo,
  output: string,
  progress: Progress,
): Promise<void> {
  return transcode({
    file,
    output,
    outputOptions: [
      ['-map', '0:v:0', '-map', '0:a:0?', '-c:a', 'aac', ...video.passthrough],
      ['-vf', `setpts=PTS-STARTPTS,${EVEN_SIZE_FILTER}`, ...H264_OPTIONS],
      ['-preset', 'superfast', '-tune', 'fastdecode', '-crf', '25', '-g', '15', '-bf', '0'],
      // Old builds of ffmpeg end the edit list before the last frame, which then never shows.
      ['-use_editlist', '0', '-avoid_negative_ts', 'disabled'],
    ].flat(),
    onTime: (doneMs) => progress(doneMs / video.durationMs),
  });
}

export function makeFilmstrip(file: string, video: VideoInfo, output: string): Promise<void> {
  const { stepMs, columns, rows, width, height } = filmstripLayout(video);
  const keyframesSuffice = video.keyframeInterval * framePeriodMs(video.frameTimesMs) <= stepMs * 2;
  const filters = `setpts=PTS-STARTPTS,fps=1000/${stepMs}:round=up,scale=${width}:${height},tile=${columns}x${rows}`;
  return transcode({
    file,
    output,
    inputOptions:
      keyframesSuffice && video.frameTimesMs.length > 1000 ? ['-skip_frame', 'nokey'] : [],
    outputOptions: ['-map', '0:v:0', '-vf', filters, '-frames:v', '1', '-q:v', '5', '-update', '1'],
  });
}
