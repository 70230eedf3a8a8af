// What stays the same through all kept frames of a video.
import type { Size } from '../../common/math/geometry.ts';
import { maxBy } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { BLOCK_ROWS, blocksOf, markChangedBlocks } from './blocks.ts';

const { noiseShare } = TUNING.shares;
const { changedGrey } = TUNING.greys;

type Frames = readonly Uint8Array[];

/** Marks the blocks that have an edge at one place in the first frame and in nearly all others. */
export function lastingEdges(frames: Frames, size: Size): Uint8Array {
  const { width, height } = blocksOf(size);
  const marks = new Uint8Array(width * height);
  const mayMiss = frames.length * noiseShare;
  function lasts(at: number, beside: number): boolean {
    const hasEdge = (pixels: Uint8Array) => Math.abs(pixels[at]! - pixels[beside]!) >= changedGrey;
    return hasEdge(frames[0]!) && frames.filter((pixels) => !hasEdge(pixels)).length <= mayMiss;
  }
  for (let y = 2; y < height * BLOCK_ROWS; y += 2) {
    for (let x = 0, at = y * width; x < width; x++, at++) {
      const block = Math.floor(y / BLOCK_ROWS) * width + x;
      if (!marks[block] && (lasts(at, at - 2 * width) || (x > 0 && lasts(at, at - 1))))
        marks[block] = 1;
    }
  }
  return marks;
}

function commonGrey(pixels: Uint8Array): number {
  const counts = new Uint32Array(256);
  for (const grey of pixels) counts[grey]!++;
  return maxBy([...counts.keys()], (grey) => counts[grey]!)!;
}

/**
 * Marks the blocks that nearly all frames show as the first does, such as the wall behind a person.
 * The first frame's background is left out, since the margins of a page often have the same grey.
 */
export function lastingGreys(frames: Frames, size: Size): Uint8Array {
  const blocks = blocksOf(size);
  const first = frames[0]!;
  const changed = new Uint8Array(blocks.width * blocks.height);
  const misses = new Uint32Array(changed.length);
  for (const pixels of frames) {
    markChangedBlocks(first, pixels, blocks, changed);
    changed.forEach((mark, block) => (misses[block]! += mark));
  }
  markChangedBlocks(first, new Uint8Array(first.length).fill(commonGrey(first)), blocks, changed);
  const mayMiss = frames.length * noiseShare;
  return changed.map((standsOut, block) => (misses[block]! <= mayMiss ? standsOut : 0));
}
