// Estimates the vertical motion between two frames: Hough voting, checked by normalised
// correlation.

import { moveBox } from '../../common/math/boxes.ts';
import { maxBy, sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { PeakIndex } from './peaks.ts';
import { likeness } from './search.ts';
import type { View } from './view.ts';

const { noiseShare, smallShare, fairShare } = TUNING.shares;
const { neutralCorrelation, candidateCount, lineSupport } = TUNING.matching;

/**
 * Finds how far these tiles have moved since the previous view. A move is in rows scrolled down.
 */
export class MoveSearch {
  private readonly before: View;
  private readonly after: View;
  private readonly tiles: readonly number[];
  private readonly keypoints: number[];

  constructor(before: View, after: View, tiles: readonly number[]) {
    this.before = before;
    this.after = after;
    this.tiles = tiles;
    this.keypoints = after.keypoints(tiles);
  }

  /** The best of these moves, if it matches most of the tiles. */
  among(moves: readonly number[]): number | undefined {
    const best = maxBy(new Set(moves), (move) => this.correlationOf(move));
    const isFound = best !== undefined && this.correlationOf(best) >= neutralCorrelation;
    return isFound && !this.losesContent(best) ? best : undefined;
  }

  anywhere(): number | undefined {
    const candidates = new PeakIndex(this.before.image).vote(
      this.after.image,
      this.keypoints,
      0,
      fairShare,
    );
    const moves = candidates
      .slice(0, candidateCount / 2)
      .map(({ dy }) => maxBy([dy, dy - 1, dy + 1], (move) => this.correlationOf(move))!);
    return this.among(moves);
  }

  /**
   * A few words can match a full screen by chance. Real scrolling would keep the other content too.
   */
  private losesContent(move: number): boolean {
    const { before, after } = this;
    if (after.content >= before.content * smallShare) return false;
    const { grid } = before;
    const staying = grid.tilesWithin(moveBox(grid.whole, 0, move));
    const isChanged = new Set(this.tiles);
    const kept = staying.filter((tile) => isChanged.has(tile));
    return after.content < sum(kept.map((tile) => before.weights[tile]!)) * smallShare;
  }

  private correlationOf(move: number): number {
    const { image } = this.after;
    const cells = move * image.width;
    const shared = this.keypoints.filter(
      (at) => at + cells >= 0 && at + cells < image.pixels.length,
    );
    const needed = Math.max(lineSupport, this.keypoints.length * noiseShare);
    const sheet = { image: this.before.image, columnShift: 0 };
    return shared.length >= needed ? likeness(image, shared, sheet, move) : 0;
  }
}
