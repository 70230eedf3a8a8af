import { maxBy } from '../../math/statistics.ts';
import { PeakIndex } from './peaks.ts';
import { likeness } from './search.ts';
import type { View } from './view.ts';

const VOTERS = 200;
const MIN_SHARED_VOTERS = 10;
const MIN_SHARED_SHARE = 0.15;
const MIN_LIKENESS = 0.5;
/** A scroll that goes on is so likely that a playing video may spoil most of the likeness. */
const MIN_GOING_ON_LIKENESS = 0.15;

/** How these tiles of a view have moved since the view before. A move is rows scrolled down. */
export class MoveSearch {
  private readonly before: View;
  private readonly after: View;
  private readonly voters: number[];

  constructor(before: View, after: View, tiles: readonly number[]) {
    this.before = before;
    this.after = after;
    this.voters = after.voters(tiles, VOTERS);
  }

  /** The one of these moves that the two views bear out best, if they bear out any. */
  among(moves: readonly number[], lastMove = NaN): number | undefined {
    const { image } = this.after;
    const sheet = { image: this.before.image, columnShift: 0 };
    const rated = [...new Set(moves)].map((move) => {
      const isShared = (at: number) =>
        at + move * image.width >= 0 && at + move * image.width < image.pixels.length;
      const shared = this.voters.filter(isShared);
      const needed = Math.max(MIN_SHARED_VOTERS, this.voters.length * MIN_SHARED_SHARE);
      return { move, likeness: shared.length >= needed ? likeness(image, shared, sheet, move) : 0 };
    });
    const best = maxBy(rated, (each) => each.likeness);
    if (!best) return undefined;
    const goesOn = best.move / lastMove > 1 / 3 && best.move / lastMove < 3;
    return best.likeness >= (goesOn ? MIN_GOING_ON_LIKENESS : MIN_LIKENESS) ? best.move : undefined;
  }

  anywhere(lastMove: number): number | undefined {
    const ballots = new PeakIndex(this.before.image).vote(this.after.image, this.voters, 0, 0.6);
    const moves = ballots.slice(0, 5).flatMap(({ dy }) => [dy, dy - 1, dy + 1]);
    return this.among(moves, lastMove);
  }
}
