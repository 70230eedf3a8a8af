import { BLOCKS_ACROSS } from './blocks.ts';

/** A block matches the page if its correlation is at least this. */
const MIN_CORRELATION = 0.8;
const NEIGHBOURS_ACROSS = 1;
const NEIGHBOURS_DOWN = 2;
const MIN_NEIGHBOUR_SHARE = 0.85;

/**
 * The share of blocks that match and whose neighbours match too. A pop-up hides one area and the
 * rest still matches. Another page of the same design matches only in scattered blocks.
 */
export function contiguousShare(
  similarities: Float32Array,
  isJudged: (block: number) => boolean,
): number {
  const blocksDown = similarities.length / BLOCKS_ACROSS;
  // Summed-area tables, so that the sum over any neighbourhood takes four look-ups.
  const stride = BLOCKS_ACROSS + 1;
  const judgedSums = new Int16Array(stride * (blocksDown + 1));
  const agreeingSums = new Int16Array(judgedSums.length);
  const agreeingBlocks: number[] = [];
  for (let block = 0; block < similarities.length; block++) {
    const judged = similarities[block]! >= 0 && isJudged(block) ? 1 : 0;
    const agrees = judged && similarities[block]! >= MIN_CORRELATION ? 1 : 0;
    if (agrees) agreeingBlocks.push(block);
    const at = block + Math.floor(block / BLOCKS_ACROSS) + stride + 1;
    const extend = (sums: Int16Array) =>
      sums[at - 1]! + sums[at - stride]! - sums[at - stride - 1]!;
    judgedSums[at] = judged + extend(judgedSums);
    agreeingSums[at] = agrees + extend(agreeingSums);
  }

  let contiguous = 0;
  for (const block of agreeingBlocks) {
    const [column, row] = [block % BLOCKS_ACROSS, Math.floor(block / BLOCKS_ACROSS)];
    const left = Math.max(0, column - NEIGHBOURS_ACROSS);
    const right = Math.min(BLOCKS_ACROSS, column + NEIGHBOURS_ACROSS + 1);
    const top = Math.max(0, row - NEIGHBOURS_DOWN) * stride;
    const bottom = Math.min(blocksDown, row + NEIGHBOURS_DOWN + 1) * stride;
    const within = (sums: Int16Array) =>
      sums[bottom + right]! - sums[bottom + left]! - sums[top + right]! + sums[top + left]!;
    if (within(agreeingSums) >= within(judgedSums) * MIN_NEIGHBOUR_SHARE) contiguous++;
  }
  return contiguous / Math.max(1, judgedSums.at(-1)!);
}
