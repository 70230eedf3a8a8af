/** The pixels are valid until the call returns. `isRepeat` says that they are the last frame's. */
export type OnFrame = (pixels: Uint8Array, index: number, isRepeat: boolean) => void;

/**
 * Assembles frames from ffmpeg's output, which may leave out repeats. The log gives the index of
 * each frame. The two arrive through different pipes, so either may have to wait for the other.
 */
export class FrameQueue {
  /** How many frames have been passed to `onFrame`. */
  count = 0;
  private readonly onFrame: OnFrame;
  private readonly indexes: number[] = [];
  private readonly waiting: Uint8Array[] = [];
  private readonly spare: Uint8Array[] = [];
  private filling: Uint8Array;
  private filledBytes = 0;
  private last: Uint8Array | undefined;

  constructor(frameBytes: number, onFrame: OnFrame) {
    this.filling = new Uint8Array(frameBytes);
    this.onFrame = onFrame;
  }

  /** Whether pictures and indexes have paired up. */
  get isEven(): boolean {
    return this.waiting.length === 0 && this.indexes.length === 0;
  }

  addIndex(index: number): void {
    this.indexes.push(index);
  }

  addBytes(chunk: Uint8Array): void {
    const frameBytes = this.filling.length;
    for (let from = 0; from < chunk.length;) {
      const part = chunk.subarray(from, from + frameBytes - this.filledBytes);
      this.filling.set(part, this.filledBytes);
      from += part.length;
      this.filledBytes = (this.filledBytes + part.length) % frameBytes;
      if (this.filledBytes > 0) continue;
      this.waiting.push(this.filling);
      this.filling = this.spare.pop() ?? new Uint8Array(frameBytes);
    }
  }

  /** Passes on each frame whose index is known, after the repeats before it. */
  flush(): void {
    while (this.waiting.length > 0 && this.indexes.length > 0) {
      this.repeatUpTo(this.indexes.shift()!);
      if (this.last) this.spare.push(this.last);
      this.last = this.waiting.shift()!;
      this.onFrame(this.last, this.count++, false);
    }
  }

  repeatUpTo(count: number): void {
    while (this.last && this.count < count) this.onFrame(this.last, this.count++, true);
  }
}
