import fs from 'node:fs';
import os from 'node:os';
import { rectHeight, rectWidth } from '../../../shared/common/math/geometry.ts';
import { onFile } from '../../system/files/file-errors.ts';
import { claimPartial, discardPartial } from '../../system/files/partials.ts';
import { hasFeature } from './ffmpeg-features.ts';
import { pipeFromFfmpeg, SIDE_OUTPUT } from './ffmpeg.ts';
import { keepSize, startAt, unbrokenFilters } from './filters.ts';
import { FrameQueue } from './frame-queue.ts';
import type { Beside, FrameRequest } from './read-frames.ts';

export type CopiedArea = Pick<FrameRequest, 'crop' | 'size'>;

/** Quick to write and to read, and nearly without loss. */
const ENCODING = [
  ['-c:v', 'libx264', '-preset', 'ultrafast', '-qp', '16'],
  ['-g', '9999', '-threads', '1', '-f', 'h264'],
].flat();

/**
 * A small grey copy of a video with a few frames a second. It is written while the video is decoded
 * for something else, which saves a second decoding. It shows a participant's screen, so its file
 * loses its name as soon as it is open. The system then frees it, also after a kill.
 */
export class SparseCopy {
  private readonly source: Pick<FrameRequest, 'file' | 'video'>;
  private readonly stepMs: number;
  private readonly file = claimPartial(os.tmpdir());
  private readonly writing: number;
  private readonly reading: number;
  private area: CopiedArea | undefined;

  constructor(source: Pick<FrameRequest, 'file' | 'video'>, stepMs: number) {
    this.source = source;
    this.stepMs = stepMs;
    this.writing = onFile(os.tmpdir(), () => fs.openSync(this.file, 'wx', 0o600));
    this.reading = onFile(os.tmpdir(), () => fs.openSync(this.file, 'r'));
    discardPartial(this.file);
  }

  /** Options for `readFrames` that write the copy, and keep any other further output. */
  async beside(area: CopiedArea, other?: Beside): Promise<Beside | undefined> {
    if (!(await hasFeature('encoders', 'libx264'))) return other;
    const { video } = this.source;
    const { crop, size } = (this.area = area);
    const isWhole = rectWidth(crop) === video.width && rectHeight(crop) === video.height;
    const filters = [
      startAt(video, 0),
      // Each copied frame is the one that is on the screen at a multiple of the step.
      `fps=1000/${this.stepMs}:round=up`,
      !isWhole && keepSize(video),
      !isWhole && `crop=${rectWidth(crop)}:${rectHeight(crop)}:${crop[0]}:${crop[1]}:exact=1`,
      `scale=${size.width}:${size.height}:flags=area,format=gray`,
    ];
    const own = ['-map', '0:v:0', '-vf', filters.filter(Boolean).join(','), ...ENCODING];
    return {
      inputOptions: unbrokenFilters(video),
      outputOptions: [...(other?.outputOptions ?? []), ...own, SIDE_OUTPUT],
      descriptor: this.writing,
    };
  }

  /** Can be called once. False if this area was not copied, or frames are missing or too many. */
  async read(
    area: CopiedArea,
    onFrame: (pixels: Uint8Array, timeMs: number) => void,
  ): Promise<boolean> {
    const isCopied = JSON.stringify(area) === JSON.stringify(this.area);
    if (!isCopied || fs.fstatSync(this.reading).size === 0) return false;
    const { file, video } = this.source;
    const frameBytes = area.size.width * area.size.height;
    const frames = new FrameQueue(frameBytes, (pixels, index) =>
      onFrame(pixels, index * this.stepMs),
    );
    let [bytes, count] = [0, 0];
    await pipeFromFfmpeg({
      file,
      inputDescriptor: this.reading,
      inputOptions: ['-threads', '1', '-f', 'h264'],
      outputOptions: ['-vf', 'extractplanes=y', ...video.passthrough, '-f', 'rawvideo'],
      onData(chunk) {
        frames.addBytes(chunk);
        bytes += chunk.length;
        while ((count + 1) * frameBytes <= bytes) frames.addIndex(count++);
        frames.flush();
      },
    });
    const stepsToEnd = (timeMs: number) => timeMs / this.stepMs;
    return (
      count >= stepsToEnd(video.frameTimesMs.at(-1)!) - 1 &&
      count <= stepsToEnd(video.durationMs) + 2
    );
  }

  [Symbol.dispose](): void {
    fs.closeSync(this.writing);
    fs.closeSync(this.reading);
    // Some file systems remove a file only once it is closed.
    discardPartial(this.file);
  }
}
