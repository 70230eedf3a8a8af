import { median } from '../math/statistics.ts';
import { BLOCK_COLUMNS, BLOCK_ROWS, BLOCKS_ACROSS } from './blocks.ts';
import type { Frame } from './frame.ts';
import type { PageIndex } from './page-index.ts';
import type { Match } from './search.ts';
import { COLUMNS } from './strips.ts';

/** The correlations from which a block agrees with the page: for a sharp video, and for worse. */
export const STRICTNESS = [0.92, 0.8, 0.62] as const;
const NEIGHBOURS_ACROSS = 1;
const NEIGHBOURS_DOWN = 2;
const MIN_NEIGHBOUR_SHARE = 0.85;

/** How well a frame fits a place, at one strictness. */
export interface Fit {
  /** The share of blocks with content that agree. */
  agreeing: number;
  /**
   * The share that agree along with their neighbours. A pop-up spoils one patch and leaves the
   * rest whole, while another page of the same design agrees only here and there.
   */
  solid: number;
}

export function measureFit(
  similarities: Float32Array,
  isJudged: (block: number) => boolean,
  strictness: number,
): Fit {
  const blocksDown = similarities.length / BLOCKS_ACROSS;
  // Running sums over rows and columns, so that any neighbourhood takes four look-ups.
  const stride = BLOCKS_ACROSS + 1;
  const judgedSums = new Int16Array(stride * (blocksDown + 1));
  const agreeingSums = new Int16Array(judgedSums.length);
  const agreeingBlocks: number[] = [];
  for (let block = 0; block < similarities.length; block++) {
    const judged = similarities[block]! >= 0 && isJudged(block) ? 1 : 0;
    const agrees = judged && similarities[block]! >= strictness ? 1 : 0;
    if (agrees) agreeingBlocks.push(block);
    const at = block + Math.floor(block / BLOCKS_ACROSS) + stride + 1;
    const extend = (sums: Int16Array) =>
      sums[at - 1]! + sums[at - stride]! - sums[at - stride - 1]!;
    judgedSums[at] = judged + extend(judgedSums);
    agreeingSums[at] = agrees + extend(agreeingSums);
  }

  let solid = 0;
  for (const block of agreeingBlocks) {
    const [column, row] = [block % BLOCKS_ACROSS, Math.floor(block / BLOCKS_ACROSS)];
    const left = Math.max(0, column - NEIGHBOURS_ACROSS);
    const right = Math.min(BLOCKS_ACROSS, column + NEIGHBOURS_ACROSS + 1);
    const top = Math.max(0, row - NEIGHBOURS_DOWN) * stride;
    const bottom = Math.min(blocksDown, row + NEIGHBOURS_DOWN + 1) * stride;
    const within = (sums: Int16Array) =>
      sums[bottom + right]! - sums[bottom + left]! - sums[top + right]! + sums[top + left]!;
    if (within(agreeingSums) >= within(judgedSums) * MIN_NEIGHBOUR_SHARE) solid++;
  }
  const judgedCount = Math.max(1, judgedSums.at(-1)!);
  return { agreeing: agreeingBlocks.length / judgedCount, solid: solid / judgedCount };
}

/** Whether the parts that agree are darker or paler than the page, as behind a modal dialog. */
export function isVeiled(frame: Frame, page: PageIndex, match: Match): boolean {
  const differences: number[] = [];
  match.similarities.forEach((similarity, block) => {
    if (!(similarity >= STRICTNESS[1])) return;
    const at = frame.grid.firstCellOf(block) + (BLOCK_ROWS / 2) * COLUMNS + BLOCK_COLUMNS / 2;
    differences.push(Math.abs(frame.strips[at]! - page.strips[at + match.shift * COLUMNS]!));
  });
  return median(differences) > 30;
}
