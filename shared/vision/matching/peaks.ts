// Hough voting for a vertical offset. The keypoints are local extrema of edge strength ("peaks").

import { TUNING } from '../../screen-map/tuning.ts';
import type { CellImage } from './cells.ts';

const { minKeypointDetail } = TUNING.matching;

/** Whether a cell has more detail than those just above and below it. */
export function isPeak(detail: Int8Array, at: number, width: number): boolean {
  const here = detail[at]!;
  if (here >= minKeypointDetail) return here > detail[at - width]! && here >= detail[at + width]!;
  return here <= -minKeypointDetail && here < detail[at - width]! && here <= detail[at + width]!;
}

export interface VoteCount {
  /** The row in this image minus the row of the keypoints. */
  dy: number;
  votes: number;
}

/** An image's peaks by column and sign, so that keypoints of another image can vote for offsets. */
export class PeakIndex {
  private readonly starts: Int32Array;
  private readonly rows: Int32Array;
  private readonly width: number;
  private readonly height: number;

  constructor({ width, height, detail }: CellImage) {
    const peaks: number[] = [];
    const starts = new Int32Array(2 * width + 1);
    const kindOf = (at: number) => 2 * (at % width) + (detail[at]! > 0 ? 1 : 0);
    for (let at = width; at < detail.length - width; at++) {
      if (detail[at] === 0 || !isPeak(detail, at, width)) continue;
      peaks.push(at);
      starts[kindOf(at) + 1]!++;
    }
    for (let kind = 1; kind < starts.length; kind++) starts[kind]! += starts[kind - 1]!;
    const next = starts.slice();
    this.rows = new Int32Array(peaks.length);
    for (const at of peaks) this.rows[next[kindOf(at)]!++] = at / width;
    this.starts = starts;
    this.width = width;
    this.height = height;
  }

  /** Each keypoint votes for every offset that puts it on a peak of the same sign. Best first. */
  vote(
    from: CellImage,
    keypoints: readonly number[],
    columnShift: number,
    share: number,
  ): VoteCount[] {
    const { starts, rows } = this;
    const zero = from.height + 2;
    const votes = new Uint16Array(zero + this.height + 2);
    for (const at of keypoints) {
      const column = (at % from.width) + columnShift;
      if (column < 0 || column >= this.width) continue;
      const kind = 2 * column + (from.detail[at]! > 0 ? 1 : 0);
      const bin = zero - Math.floor(at / from.width);
      for (let index = starts[kind]!, end = starts[kind + 1]!; index < end; index++) {
        votes[rows[index]! + bin]!++;
      }
    }
    return countVotes(votes, zero, share);
  }
}

/** The local maxima that have at least `share` of the highest vote count. */
function countVotes(votes: Uint16Array, zero: number, share: number): VoteCount[] {
  // Noise can move a peak by one row, so neighbouring bins count too.
  const around = (bin: number) => votes[bin - 1]! + 2 * votes[bin]! + votes[bin + 1]!;
  const candidates: VoteCount[] = [];
  let needed = 4;
  for (let bin = 2; bin < votes.length - 2; bin++) {
    const count = around(bin);
    if (count < needed || count <= around(bin - 1) || count < around(bin + 1)) continue;
    candidates.push({ dy: bin - zero, votes: count });
    needed = Math.max(needed, count * share);
  }
  return candidates
    .filter((candidate) => candidate.votes >= needed)
    .sort((a, b) => b.votes - a.votes);
}
