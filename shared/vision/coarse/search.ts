// Coarse search for a frame's vertical shift: Hough voting, then hill climbing on the normalised
// cross-correlation of the blocks.

import { spread, sum } from '../../common/math/statistics.ts';
import { COLUMNS, peakKind } from '../pixels/strips.ts';
import { BLANK_ENERGY } from './blocks.ts';
import type { CoarseFrame } from './coarse-frame.ts';
import type { PageIndex } from './page-index.ts';

/** One possible position of a frame on a page. */
export interface CoarseMatch {
  pageIndex: number;
  /** Page row minus screen row. */
  shift: number;
  /** The weighted number of matching blocks, minus a small penalty for the others. */
  score: number;
  similarities: Float32Array;
}

const VOTING_PEAKS = 400;
const MAX_PLACES = 10;
/** A shift is scored only if it has this share of the highest vote count. */
const MIN_VOTE_SHARE = 0.75;
/** Shifts that differ by less than this count as the same. */
const SAME_PLACE_ROWS = 4;
const MISMATCH_PENALTY = 0.15;

interface VoteCount {
  pageIndex: number;
  shift: number;
  votes: number;
}

/** Each peak of the frame votes for every shift that puts it on a page peak of the same kind. */
function vote(
  frame: CoarseFrame,
  peaks: number[],
  page: PageIndex,
  pageIndex: number,
): VoteCount[] {
  const screenRows = frame.strips.length / COLUMNS;
  const votes = new Uint16Array(page.height + screenRows + 2);
  for (const at of peaks) {
    const offset = screenRows - ((at / COLUMNS) | 0);
    const rows = page.peakRows[peakKind(frame.edges, at)]!;
    for (let index = 0; index < rows.length; index++) votes[rows[index]! + offset]!++;
  }
  // Noise can move a peak by one row, so neighbouring bins count too.
  const around = (bin: number) => votes[bin - 1]! + votes[bin]! * 2 + votes[bin + 1]!;
  let most = 1;
  for (let bin = 1; bin < votes.length - 1; bin++) most = Math.max(most, around(bin));

  const candidates: VoteCount[] = [];
  for (let bin = 2; bin < votes.length - 2; bin++) {
    const count = around(bin);
    if (count < most * MIN_VOTE_SHARE || count <= around(bin - 1) || count < around(bin + 1))
      continue;
    candidates.push({ pageIndex, shift: bin - screenRows, votes: count });
  }
  return candidates;
}

function scoreAt(
  frame: CoarseFrame,
  pages: readonly PageIndex[],
  { pageIndex, shift }: Pick<CoarseMatch, 'pageIndex' | 'shift'>,
  weights: Float32Array,
): CoarseMatch {
  const similarities = frame.similarities(pages[pageIndex]!, shift);
  let score = 0;
  for (let block = 0; block < similarities.length; block++) {
    const similarity = similarities[block]!;
    // Any two lines of text correlate a little. The fourth power rewards only a close match.
    if (similarity >= 0)
      score += weights[block]! * ((similarity * similarity) ** 2 - MISMATCH_PENALTY);
  }
  return { pageIndex, shift, score, similarities };
}

function hillClimb(
  frame: CoarseFrame,
  pages: readonly PageIndex[],
  start: CoarseMatch,
  weights: Float32Array,
): CoarseMatch {
  let best = start;
  for (const step of [1, -1]) {
    for (let moves = 0; moves < SAME_PLACE_ROWS; moves++) {
      const next = scoreAt(frame, pages, { ...best, shift: best.shift + step }, weights);
      if (next.score <= best.score) break;
      best = next;
    }
    if (best !== start) break;
  }
  return best;
}

export function isSamePlace(a: Omit<VoteCount, 'votes'>, b: Omit<VoteCount, 'votes'>): boolean {
  return a.pageIndex === b.pageIndex && Math.abs(a.shift - b.shift) < SAME_PLACE_ROWS;
}

/**
 * The matches of a frame on all pages, best first. Each frame is matched against the pages, not
 * against the previous frame, so errors do not add up.
 */
export function findMatches(
  frame: CoarseFrame,
  pages: readonly PageIndex[],
  weights: Float32Array,
): CoarseMatch[] {
  const textured = (block: number) => frame.energy[block]! >= BLANK_ENERGY;
  const totalWeight = sum(weights.filter((_, block) => textured(block)));
  const heavy = frame.peaks((block) => weights[block] === 1 && textured(block));
  const usable = heavy.length > 40 ? heavy : frame.peaks((block) => weights[block]! > 0);
  const peaks = spread(usable, VOTING_PEAKS);

  const all = pages.flatMap((page, pageIndex) => vote(frame, peaks, page, pageIndex));
  all.sort((a, b) => b.votes - a.votes);
  const candidates = all.filter(({ votes }) => votes >= all[0]!.votes * MIN_VOTE_SHARE);

  const rough = candidates
    .slice(0, MAX_PLACES)
    .map((place) => scoreAt(frame, pages, place, weights))
    .sort((a, b) => b.score - a.score);
  const matches: CoarseMatch[] = [];
  for (const match of rough) {
    if (matches.some((other) => isSamePlace(match, other))) continue;
    const isContender = match.score > rough[0]!.score - totalWeight * 0.4;
    matches.push(isContender ? hillClimb(frame, pages, match, weights) : match);
  }
  return matches.sort((a, b) => b.score - a.score);
}
