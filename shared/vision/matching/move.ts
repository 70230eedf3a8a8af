// Estimates the vertical motion between two frames: Hough voting, checked by normalised
// correlation.

import { moveBox } from '../../common/math/boxes.ts';
import { maxBy, sum } from '../../common/math/statistics.ts';
import { TUNING } from '../tuning.ts';
import { Fit } from './fit.ts';
import { PeakIndex } from './peaks.ts';
import { likeness } from './search.ts';
import type { View } from './view.ts';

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
    const isFound =
      best !== undefined && this.correlationOf(best) >= TUNING.matching.neutralCorrelation;
    return isFound && !this.losesContent(best) ? best : undefined;
  }

  /** `mayBePartial` accepts a move that matches only some lines, as beside a playing video. */
  anywhere(mayBePartial: boolean): number | undefined {
    const candidates = new PeakIndex(this.before.image).vote(
      this.after.image,
      this.keypoints,
      0,
      TUNING.matching.poorShare,
    );
    const moves = candidates
      .slice(0, TUNING.matching.candidates / 2)
      .map(({ dy }) => maxBy([dy, dy - 1, dy + 1], (move) => this.correlationOf(move))!);
    const whole = this.among(moves);
    if (whole !== undefined || !mayBePartial) return whole;
    const sheet = { image: this.before.image, columnShift: 0 };
    const supported = moves.map((dy) => {
      const fit = new Fit(this.after, sheet, { pageIndex: 0, dx: 0, dy });
      return {
        dy,
        tiles: this.tiles.filter((tile) => fit.at(tile) > TUNING.matching.poorShare).length,
      };
    });
    const best = maxBy(supported, ({ tiles }) => tiles);
    return best && best.dy !== 0 && best.tiles >= TUNING.matching.lineSupport ? best.dy : undefined;
  }

  /**
   * A few words can match a full screen by chance. Real scrolling would keep the other content too.
   */
  private losesContent(move: number): boolean {
    const { before, after } = this;
    if (after.content >= before.content * TUNING.following.smallShare) return false;
    const { grid } = before;
    const staying = grid.tilesWithin(moveBox(grid.whole, 0, move));
    const isChanged = new Set(this.tiles);
    const kept = staying.filter((tile) => isChanged.has(tile));
    return (
      after.content < sum(kept.map((tile) => before.weights[tile]!)) * TUNING.following.smallShare
    );
  }

  private correlationOf(move: number): number {
    const { image } = this.after;
    const cells = move * image.width;
    const shared = this.keypoints.filter(
      (at) => at + cells >= 0 && at + cells < image.pixels.length,
    );
    const needed = Math.max(
      TUNING.matching.lineSupport,
      this.keypoints.length * TUNING.matching.noiseShare,
    );
    const sheet = { image: this.before.image, columnShift: 0 };
    return shared.length >= needed ? likeness(image, shared, sheet, move) : 0;
  }
}
