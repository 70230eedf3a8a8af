// Chooses among ambiguous offsets with the Viterbi algorithm. It runs forwards and backwards, so
// that each choice also gets a margin over the next best.

import { TUNING } from '../../screen-map/tuning.ts';
import type { Place } from '../frame-map/main-offset.ts';
import type { Observation } from '../frame-map/observation.ts';

const { rivalWithin, turnPrice, maxFramesInOneMove } = TUNING.deciding;

export interface Choice {
  place: Place;
  /** How much cheaper the best path through this place is than the best path through any other. */
  margin: number;
}

/** A transition to a place from one place of the previous observation. */
interface Transition {
  cost: number;
  /** Rows moved. NaN at the start and after a change of page. */
  move: number;
}

/**
 * The cost is distance plus change of speed, each capped at one screen. With distance alone, fast
 * scrolling over repeated cards would look like slow scrolling backwards (the wagon-wheel effect).
 */
function bestTransition(
  from: Place,
  incoming: Transition[],
  to: Place,
  isAdjacent: boolean,
  screenRows: number,
): Transition {
  const move = from.pageIndex === to.pageIndex ? to.dy - from.dy : NaN;
  const screens = (rows: number) => Math.min(1, Math.abs(rows) / screenRows);
  const costs = incoming.map(({ cost, move: lastMove }) => {
    if (Number.isNaN(move)) return cost + rivalWithin;
    // After a pause, the last move had to stop and this one to start.
    const speedChange = isAdjacent
      ? screens(move - (lastMove || 0))
      : screens(move) + screens(lastMove || 0);
    // People do not reverse their scrolling from one frame to the next.
    const turnsBack = isAdjacent && move * lastMove < 0;
    return cost + screens(move) + speedChange + (turnsBack ? turnPrice : 0);
  });
  return { cost: Math.min(...costs) + to.deficit, move };
}

/** For each place of each observation, the cost of the cheapest path from the first observation. */
function viterbiCosts(run: readonly Observation[], screenRows: number): number[][] {
  let transitions: Transition[][] = [];
  return run.map(({ frame, places }, index) => {
    const before = run[index - 1];
    const isAdjacent = Math.abs(frame - (before?.frame ?? Infinity)) <= maxFramesInOneMove;
    transitions = places.map((place) =>
      before
        ? before.places.map((from, i) =>
            bestTransition(from, transitions[i]!, place, isAdjacent, screenRows),
          )
        : [{ cost: place.deficit, move: NaN }],
    );
    return transitions.map((incoming) => Math.min(...incoming.map(({ cost }) => cost)));
  });
}

/** Where frames match at several places, chooses the places that give the smoothest scrolling. */
export function chooseByContinuity(run: readonly Observation[], screenRows: number): Choice[] {
  const forward = viterbiCosts(run, screenRows);
  const backward = viterbiCosts(run.toReversed(), screenRows).reverse();
  return run.map(({ places }, index) => {
    const [best, next] = places
      .map((place, i) => ({
        place,
        cost: forward[index]![i]! + backward[index]![i]! - place.deficit,
      }))
      .sort((a, b) => a.cost - b.cost);
    return { place: best!.place, margin: next ? next.cost - best!.cost : Infinity };
  });
}
