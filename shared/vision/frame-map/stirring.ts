import type { Observation } from './observation.ts';

/** Longer than a fade, or than a section takes to open. */
const ANIMATED_AFTER_MS = 400;
const MIN_CHANGES = 4;
const STOPPED_AFTER_MS = 1000;

function offsetsOf({ places: [main], parts }: Observation): string {
  const placed = parts.filter(({ kind }) => kind === 'placed');
  return [main, ...placed].map((each) => `${each?.dx} ${each?.dy}`).join();
}

/** Finds the tiles that change by themselves: again and again, while every offset stays. */
export class Stirring {
  /** 1 for each such tile. */
  readonly animated: Uint8Array;
  private readonly changes: Uint16Array;
  private readonly firstMs: Float64Array;
  private readonly lastMs: Float64Array;
  private offsets = '';

  constructor(tileCount: number) {
    this.animated = new Uint8Array(tileCount);
    this.changes = new Uint16Array(tileCount);
    this.firstMs = new Float64Array(tileCount);
    this.lastMs = new Float64Array(tileCount);
  }

  add(observation: Observation, changed: Uint8Array, timeMs: number): void {
    const { animated, changes, firstMs, lastMs } = this;
    const offsets = offsetsOf(observation);
    const hasMoved = observation.move !== 0 || offsets !== this.offsets;
    this.offsets = offsets;
    if (hasMoved) {
      animated.fill(0);
      changes.fill(0);
      return;
    }
    for (let tile = 0; tile < changed.length; tile++) {
      if (timeMs - lastMs[tile]! > STOPPED_AFTER_MS) changes[tile] = animated[tile] = 0;
      if (!changed[tile]) continue;
      if (changes[tile]!++ === 0) firstMs[tile] = timeMs;
      lastMs[tile] = timeMs;
      const isLasting = timeMs - firstMs[tile]! >= ANIMATED_AFTER_MS;
      if (isLasting && changes[tile]! >= MIN_CHANGES) animated[tile] = 1;
    }
  }
}
