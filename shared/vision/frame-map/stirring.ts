import { TUNING } from '../../screen-map/tuning.ts';
import type { Observation } from './observation.ts';

const { settledMs, transitionMs } = TUNING.times;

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
      if (timeMs - lastMs[tile]! > 2 * transitionMs) changes[tile] = animated[tile] = 0;
      if (!changed[tile]) continue;
      if (changes[tile]!++ === 0) firstMs[tile] = timeMs;
      lastMs[tile] = timeMs;
      const isLasting = timeMs - firstMs[tile]! >= transitionMs;
      if (isLasting && changes[tile]! >= Math.floor(transitionMs / settledMs)) animated[tile] = 1;
    }
  }
}
