import fs from 'node:fs';
import os from 'node:os';
import { onFile } from '../system/files/file-errors.ts';
import { claimPartial, discardPartial } from '../system/files/partials.ts';

/**
 * Frames of one size, kept on disk. They show participants' screens, so their file loses its name
 * as soon as it is open. The system then frees it when the process ends, also after a kill.
 */
export class FrameStore {
  private readonly frameBytes: number;
  private readonly file = claimPartial(os.tmpdir());
  private readonly descriptor: number;
  private readonly positions = new Map<string, number>();

  constructor(frameBytes: number) {
    this.frameBytes = frameBytes;
    this.descriptor = onFile(os.tmpdir(), () => fs.openSync(this.file, 'ax+', 0o600));
    discardPartial(this.file);
  }

  add(key: string, pixels: Uint8Array): void {
    this.positions.set(key, fs.fstatSync(this.descriptor).size);
    onFile(os.tmpdir(), () => fs.appendFileSync(this.descriptor, pixels));
  }

  /** `append` writes the frames straight to the end of the open file, in the order of their keys. */
  async addAll(keys: readonly string[], append: (descriptor: number) => Promise<unknown>) {
    await append(this.descriptor);
    const start = fs.fstatSync(this.descriptor).size - keys.length * this.frameBytes;
    keys.forEach((key, index) => this.positions.set(key, start + index * this.frameBytes));
  }

  read(key: string): Uint8Array {
    const pixels = new Uint8Array(this.frameBytes);
    const position = this.positions.get(key)!;
    onFile(os.tmpdir(), () => fs.readSync(this.descriptor, pixels, { position }));
    return pixels;
  }

  [Symbol.dispose](): void {
    fs.closeSync(this.descriptor);
    // Some file systems remove a file only once it is closed.
    discardPartial(this.file);
  }
}
