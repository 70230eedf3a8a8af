// The still frames that pages are stitched from. They wait on disk, so that each video is read once.
import { sizeOf, type PixelRect } from '../../shared/common/math/geometry.ts';
import type { VideoStillFrame } from '../../shared/vision/discovery/page-fragment.ts';
import { toVideoRect, type ScreenLayout } from '../../shared/vision/screen/screen-layout.ts';
import type { VideoInfo } from '../media/video/probe.ts';
import { readFrames } from '../media/video/read-frames.ts';
import type { Progress } from '../system/files/read-file.ts';
import { FrameStore } from './frame-store.ts';

export interface Footage {
  file: string;
  video: VideoInfo;
  layout: ScreenLayout;
}

/** Starting ffmpeg costs about as much as decoding this many frames. */
const START_FRAMES = 100;

/** Groups nearby frames into batches. Each batch takes one seek and one run of ffmpeg. */
function inBatches(frames: number[], { keyframeInterval }: VideoInfo): number[][] {
  const batches: number[][] = [];
  for (const frame of [...new Set(frames)].sort((a, b) => a - b)) {
    const last = batches.at(-1)?.at(-1) ?? -Infinity;
    if (frame - last > keyframeInterval + START_FRAMES) batches.push([]);
    batches.at(-1)!.push(frame);
  }
  return batches;
}

export class PickedFrames {
  private readonly footage: readonly Footage[];
  private readonly viewport: PixelRect;
  private readonly picks: readonly VideoStillFrame[][];
  /** By the index of the video. */
  private readonly stores = new Map<number, FrameStore>();
  private readonly readings = new Map<number, Promise<void>>();
  private lastReading: Promise<void> = Promise.resolve();

  /** `picks` has the frames of each page. */
  constructor(footage: readonly Footage[], viewport: PixelRect, picks: VideoStillFrame[][]) {
    this.footage = footage;
    this.viewport = viewport;
    this.picks = picks;
  }

  /**
   * Pages are prepared in order. The videos of the next page are read while this one is worked on,
   * and those that only earlier pages needed leave the disk.
   */
  async prepare(pageIndex: number, progress: Progress): Promise<void> {
    const needed = this.videosOf(pageIndex, Infinity);
    for (const [video, store] of this.stores) {
      if (needed.has(video)) continue;
      store[Symbol.dispose]();
      this.stores.delete(video);
    }
    for (const video of this.videosOf(pageIndex, 2)) this.startReading(video);
    const videosSoFar = [...this.videosOf(0, pageIndex + 1)];
    const stepCount = this.videosOf(0, Infinity).size + this.picks.length;
    const doneCount = this.videosOf(0, pageIndex).size;
    for (const [at, video] of videosSoFar.slice(doneCount).entries()) {
      await this.readings.get(video);
      progress((doneCount + at + 1 + pageIndex) / stepCount);
    }
    progress((videosSoFar.length + pageIndex) / stepCount);
  }

  read({ video, frame }: VideoStillFrame): Uint8Array {
    return this.stores.get(video)!.read(String(frame));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    const stores = [...this.stores.values()];
    this.stores.clear();
    await this.lastReading.catch(() => {});
    for (const store of stores) store[Symbol.dispose]();
  }

  private videosOf(firstPage: number, pageCount: number): Set<number> {
    const picks = this.picks.slice(firstPage, firstPage + pageCount).flat();
    return new Set(picks.map(({ video }) => video));
  }

  /** One video is read at a time. A failure is thrown to the first page that waits for it. */
  private startReading(index: number): void {
    if (this.readings.has(index)) return;
    const { width, height } = sizeOf(this.viewport);
    this.stores.set(index, new FrameStore(width * height * 3));
    this.lastReading = this.lastReading.then(() => this.readVideo(index));
    this.lastReading.catch(() => {});
    this.readings.set(index, this.lastReading);
  }

  private async readVideo(index: number): Promise<void> {
    const { file, video, layout } = this.footage[index]!;
    const [crop, size] = [toVideoRect(layout, this.viewport), sizeOf(this.viewport)];
    const own = this.picks.flat().filter((pick) => pick.video === index);
    const frames = own.map(({ frame }) => frame);
    for (const only of inBatches(frames, video)) {
      await this.stores
        .get(index)
        ?.addAll(only.map(String), (appendTo) =>
          readFrames({ file, video, crop, size, colour: true, only, appendTo, onFrame() {} }),
        );
    }
  }
}
