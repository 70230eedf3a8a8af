import type { Size } from '../../common/math/geometry.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { blocksOf, markChangedBlocks } from './blocks.ts';

const { smallShare, mostShare } = TUNING.shares;
const { lookEveryMs, livePeriodMs, minPeriods, keptFrames } = TUNING.drawnIn;

export interface KeptFrame {
  timeMs: number;
  pixels: Uint8Array;
}

/** Notes which blocks of the screen keep changing by themselves, and keeps a few narrow frames. */
export class ScreenLog {
  readonly size: Size;
  readonly blocks: Size;
  /** Spread evenly over the video, from its first frame on. */
  kept: KeptFrame[] = [];
  private keepEveryMs = lookEveryMs;
  private last: KeptFrame | undefined;
  private readonly changed: Uint8Array;
  /** For each block, the latest period in which it changed, and the number of such periods. */
  private readonly latestPeriod: Int32Array;
  private readonly periodCounts: Uint32Array;
  private readonly scrollingPeriods = new Set<number>();
  private readonly stillPeriods = new Set<number>();

  constructor(size: Size) {
    this.size = size;
    this.blocks = blocksOf(size);
    const count = this.blocks.width * this.blocks.height;
    this.changed = new Uint8Array(count);
    this.latestPeriod = new Int32Array(count).fill(-1);
    this.periodCounts = new Uint32Array(count);
  }

  add(pixels: Uint8Array, timeMs: number): void {
    if (!Number.isFinite(timeMs) || timeMs - (this.last?.timeMs ?? -Infinity) < lookEveryMs) return;
    const frame = { timeMs, pixels: Uint8Array.from(pixels) };
    if (this.last) this.countChanges(this.last, frame);
    this.last = frame;
    if (timeMs - (this.kept.at(-1)?.timeMs ?? -Infinity) < this.keepEveryMs) return;
    this.kept.push(frame);
    if (this.kept.length <= keptFrames) return;
    this.kept = this.kept.filter((_, index) => index % 2 === 0);
    this.keepEveryMs *= 2;
  }

  /** Marks the blocks that change throughout the video, also while the rest of the screen is still. */
  liveBlocks(): Uint8Array {
    const all = Math.floor((this.last?.timeMs ?? 0) / livePeriodMs) + 1;
    const neverStill = [...this.scrollingPeriods].filter((each) => !this.stillPeriods.has(each));
    const periods = all - neverStill.length;
    const isLive = (count: number) => periods >= minPeriods && count >= periods * mostShare;
    return Uint8Array.from(this.periodCounts, (count) => Number(isLive(count)));
  }

  private countChanges(before: KeptFrame, after: KeptFrame): void {
    const { changed, latestPeriod, periodCounts } = this;
    const period = Math.floor(after.timeMs / livePeriodMs);
    const count = markChangedBlocks(before.pixels, after.pixels, this.blocks, changed);
    if (count > changed.length * smallShare) return void this.scrollingPeriods.add(period);
    this.stillPeriods.add(period);
    for (let block = changed.indexOf(1); block >= 0; block = changed.indexOf(1, block + 1)) {
      if (latestPeriod[block] !== period) periodCounts[block]!++;
      latestPeriod[block] = period;
    }
  }
}
