import { filmstripLayout } from '../../../shared/project/media.ts';
import { framePeriodMs } from '../../../shared/screen-map/scroll/video-track.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { asUrl, transcode } from './ffmpeg.ts';
import { FILE_TIMES, soundFrom, startAt, unbrokenFilters } from './filters.ts';
import type { VideoInfo } from './probe.ts';

/**
 * Seeking decodes from the previous keyframe. Above about this many pixels, the delay is
 * noticeable.
 */
const MAX_SEEK_PIXELS = 24 * 1920 * 1080;

export const H264_OPTIONS = [
  ['-c:v', 'libx264', '-pix_fmt', 'yuv420p', '-enc_time_base:v', '1:90000'],
  ['-movflags', '+faststart'],
  // Some builds of ffmpeg end the edit list before the last frame, which then never shows.
  // Without that list, the first frame is at 0 only if no frames are stored out of order.
  ['-use_editlist', '0', '-avoid_negative_ts', 'disabled', '-bf', '0'],
].flat();

/** H.264 needs even sizes. */
export function evenSize({ width, height }: VideoInfo): string {
  return `scale=${width - (width % 2)}:${height - (height % 2)}`;
}

/** Decided from the probe: Chromium plays only the sound of some files, and reports no error. */
export function playbackOf(
  video: Omit<VideoInfo, 'frameTimesMs'>,
): 'direct' | 'slow-seeking' | 'needs-copy' {
  const isPlayable =
    /mp4|matroska/.test(video.container) &&
    ['h264', 'vp8', 'vp9'].includes(video.codec) &&
    /^yuvj?420p$/.test(video.pixelFormat) &&
    !video.isRotated &&
    Math.abs(video.firstFrameMs) < 1 &&
    video.warnings.length === 0;
  if (!isPlayable) return 'needs-copy';
  return video.keyframeInterval * video.width * video.height > MAX_SEEK_PIXELS
    ? 'slow-seeking'
    : 'direct';
}

/** The same frames and sound at the same times, in a form that plays anywhere and seeks at once. */
export function makePlayableCopy(
  file: string,
  video: VideoInfo,
  output: string,
  progress: Progress,
): Promise<void> {
  return transcode({
    file,
    output,
    inputOptions: [FILE_TIMES],
    outputOptions: [
      ['-map', '0:v:0', '-vf', `${startAt(video, 0)},${evenSize(video)}`, ...video.passthrough],
      soundFrom(video, 0),
      [...H264_OPTIONS, '-preset', 'superfast', '-tune', 'fastdecode', '-crf', '25', '-g', '15'],
    ].flat(),
    onTime: (doneMs) => progress(doneMs / video.durationMs),
  });
}

function filmstripOptions(video: VideoInfo) {
  const { stepMs, columns, rows, width, height } = filmstripLayout(video);
  const filters = `${startAt(video, 0)},fps=1000/${stepMs}:round=up,scale=${width}:${height},tile=${columns}x${rows}`;
  return {
    inputOptions: unbrokenFilters(video),
    outputOptions: ['-map', '0:v:0', '-vf', filters, '-frames:v', '1', '-q:v', '5', '-update', '1'],
  };
}

/** Options for `readFrames`, which then makes the filmstrip in the same decoding pass. */
export function filmstripBeside(video: VideoInfo, output: string) {
  const { inputOptions, outputOptions } = filmstripOptions(video);
  return { inputOptions, outputOptions: [...outputOptions, '-y', asUrl(output)] };
}

export function makeFilmstrip(file: string, video: VideoInfo, output: string): Promise<void> {
  const { stepMs } = filmstripLayout(video);
  const { inputOptions, outputOptions } = filmstripOptions(video);
  const keyframesSuffice = video.keyframeInterval * framePeriodMs(video.frameTimesMs) <= stepMs * 2;
  const skipping =
    keyframesSuffice && video.frameTimesMs.length > 1000 ? ['-skip_frame', 'nokey'] : [];
  return transcode({ file, output, inputOptions: [...inputOptions, ...skipping], outputOptions });
}
