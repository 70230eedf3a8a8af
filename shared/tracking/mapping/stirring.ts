import type { Observation } from './observation.ts';

/** Longer than a fade, or than a section takes to open. */
const ANIMATED_AFTER_MS = 400;

function offsetsOf({ places: [main], parts }: Observation): string {
  const placed = parts.filter(({ kind }) => kind === 'placed');
  return [main, ...placed].map((each) => `${each?.dx} ${each?.dy}`).join();
}

/** Finds the tiles that change by themselves: frame after frame, while every offset stays. */
export class Stirring {
  private readonly tiles: Uint8Array;
  private readonly none: Uint8Array;
  private offsets = '';
  private sinceMs = Infinity;

  constructor(tileCount: number) {
    this.tiles = new Uint8Array(tileCount);
    this.none = new Uint8Array(tileCount);
  }

  /** `isContinued` is false if the picture has rested since the last look. */
  add(observation: Observation, changed: Uint8Array, timeMs: number, isContinued: boolean): void {
    const offsets = offsetsOf(observation);
    if (isContinued && observation.move === 0 && offsets === this.offsets) {
      for (let tile = 0; tile < changed.length; tile++) this.tiles[tile]! |= changed[tile]!;
    } else {
      this.tiles.fill(0);
      this.sinceMs = timeMs;
    }
    this.offsets = offsets;
  }

  /** 1 for each such tile. */
  animatedAt(timeMs: number): Uint8Array {
    return timeMs - this.sinceMs >= ANIMATED_AFTER_MS ? this.tiles : this.none;
  }
}
