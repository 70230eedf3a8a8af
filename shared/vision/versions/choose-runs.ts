// Chooses a run, or none, for each token of the version (Viterbi, with min-marginals for doubt).
// A change of run costs least at a clear break, so what all cards share goes with its own card.
import { boxHeight, boxWidth } from '../../common/math/boxes.ts';
import { clamp, maxBy, sum } from '../../common/math/statistics.ts';
import type { Card } from '../layout/cards.ts';
import { breakAt } from '../layout/layout.ts';
import { CHANCE_LIKENESS, weightOf, type Pair, type Pairing } from './pairs.ts';
import { nearestPair, type Run } from './runs.ts';

/** For a weight of 1: the gain of a clear match, and the loss of a token that a run passes over. */
const [MATCH_GAIN, SKIP_LOSS] = [2.5, 0.6];
const CLEAR_ABOVE_CHANCE = 0.2;
/** The same word is this much more or less alike by noise. Any more tells look-alikes apart. */
const NOISE = 0.05;
const LOSS_PER_LIKENESS = 7;
const MAX_LOSS = 1.5;
/** A change is free at a break this clear, and costs this much more for each factor e below it. */
const [FREE_AT_CLEARNESS, CHANGE_PRICE] = [300, 2];
const WITHIN_CARD_PRICE = 10;
const MIN_MARGIN = 0.45;

/** What a token of the version is. */
export interface Choice {
  /** Undefined if the page does not have it. */
  run?: Run;
  /** Undefined also where the run passes over it. */
  pair?: Pair;
  /** The evidence for it. */
  gain: number;
  /** Another choice is nearly as good. */
  isDoubtful: boolean;
  /** The pairs of those choices. */
  rivals: Pair[];
}

interface State extends Omit<Choice, 'isDoubtful' | 'rivals'> {
  /** From 1, and 0 for no run. */
  runNumber: number;
  /** The best totals of the tokens up to this one, and of those after it. */
  upTo: number;
  after: number;
}

function statesOf(
  pairing: Pairing,
  runs: readonly Run[],
  cardOf: readonly (Card | undefined)[],
): State[][] {
  function state(runNumber: number, run?: Run, pair?: Pair): State {
    return { runNumber, run, pair, gain: 0, upTo: 0, after: 0 };
  }
  const states = pairing.version.tokens.map(() => [state(0)]);
  for (const [at, run] of runs.entries()) {
    // A run answers for the whole of each card that it enters.
    let index = cardOf[run[0]!.first]?.block.first ?? run[0]!.first;
    for (const pair of run)
      for (; index < pair.end; index++)
        states[index]!.push(state(at + 1, run, index < pair.first ? undefined : pair));
    for (const end = cardOf[index - 1]?.block.end ?? 0; index < end; index++)
      states[index]!.push(state(at + 1, run));
  }
  states.forEach((own, index) => {
    const weight = weightOf(pairing.version.tokens[index]!);
    const best = Math.max(CHANCE_LIKENESS, ...own.map(({ pair }) => pair?.likeness ?? 0));
    const lossOf = (likeness: number) =>
      clamp((best - likeness - NOISE) * LOSS_PER_LIKENESS, 0, MAX_LOSS);
    const equals = own.filter(({ pair }) => pair && lossOf(pair.likeness) === 0);
    // What the page has many times says little about whether it has this card.
    const places = new Set(equals.map(({ pair }) => pair!.pageFirst)).size || 1;
    const clearness = Math.min(1, (best - CHANCE_LIKENESS) / CLEAR_ABOVE_CHANCE);
    const gain = (MATCH_GAIN * clearness) / Math.sqrt(places);
    for (const each of own.slice(1)) {
      each.gain =
        weight *
        (each.pair
          ? gain - lossOf(each.pair.likeness)
          : -Math.max(SKIP_LOSS, lossOf(0) * clearness));
    }
  });
  return states;
}

/** Fills in one of the two totals, going from one end of the version to the other. */
function addUp(
  states: State[][],
  runCount: number,
  priceBefore: (index: number) => number,
  isForward: boolean,
): void {
  // By the number of the run: its total, and the token at which it had that.
  const totals = new Float64Array(runCount + 1);
  const counts = new Int32Array(runCount + 1).fill(-2);
  let best = 0;
  for (let count = 0; count < states.length; count++) {
    const index = isForward ? count : states.length - 1 - count;
    const changed = count === 0 ? 0 : best - priceBefore(isForward ? index : index + 1);
    best = -Infinity;
    for (const state of states[index]!) {
      const { runNumber, gain } = state;
      const others =
        counts[runNumber] === count - 1 ? Math.max(changed, totals[runNumber]!) : changed;
      if (isForward) state.upTo = others + gain;
      else state.after = others;
      totals[runNumber] = others + gain;
      counts[runNumber] = count;
      best = Math.max(best, others + gain);
    }
  }
}

/** A run that breaks off within a card may be followed by the same parts of another card. */
function keepTogether({ version, page }: Pairing, choices: Choice[], { block, frame }: Card): void {
  const own = choices.slice(block.first, block.end);
  const byRun = Map.groupBy(
    own.filter(({ pair }) => pair),
    ({ run }) => run,
  );
  const main = maxBy(byRun.values(), (some) => sum(some.map(({ gain }) => gain)))?.[0];
  if (!main) return;
  const shiftOf = ({ first, pageFirst }: Pair) => {
    const [from, to] = [version.tokens[first]!.box, page.tokens[pageFirst]!.box];
    return { x: to.left - from.left, y: to.top - from.top };
  };
  const shift = shiftOf(main.pair!);
  for (const choice of own) {
    if (choice.run === main.run) continue;
    const paired = byRun.get(choice.run) ?? [];
    // With much evidence of its own, it is rather a card of its own.
    if (sum(paired.map(({ gain }) => gain)) > 2 * WITHIN_CARD_PRICE) continue;
    const { x, y } = paired[0] ? shiftOf(paired[0].pair!) : { x: NaN, y: NaN };
    const isNear =
      Math.abs(x - shift.x) < boxWidth(frame) * 0.75 &&
      Math.abs(y - shift.y) < boxHeight(frame) / 2;
    if (!isNear) choices[block.first + own.indexOf(choice)] = { ...main, pair: undefined };
  }
}

/**
 * A sentence that the page's image hides may stand elsewhere in it too. That place belongs to the run
 * with more evidence. Between cards, `settleClaims` decides.
 */
function withoutRepeats(choices: Choice[], cardOf: readonly (Card | undefined)[]): Choice[] {
  const paired = choices.filter(({ pair }) => pair);
  const byRun = [...Map.groupBy(paired, ({ run }) => run)];
  const evidenceOf = (own: Choice[]) => sum(own.map(({ gain }) => gain));
  const taken = new Set<number>();
  const repeats = new Set<Run | undefined>();
  for (const [run, own] of byRun.sort((a, b) => evidenceOf(b[1]) - evidenceOf(a[1]))) {
    const places = own.map(({ pair }) => pair!.pageFirst);
    if (places.filter((place) => taken.has(place)).length > places.length / 2) repeats.add(run);
    for (const place of places) taken.add(place);
  }
  const none = { gain: 0, isDoubtful: false, rivals: [] };
  return choices.map((choice, index) =>
    repeats.has(choice.run) && !cardOf[index] ? none : choice,
  );
}

/** `orderPrice` is added to each change. It is how much the order of the page counts as evidence. */
export function chooseRuns(
  pairing: Pairing,
  runs: readonly Run[],
  cardOf: readonly (Card | undefined)[],
  orderPrice: number,
): Choice[] {
  const states = statesOf(pairing, runs, cardOf);
  function priceBefore(index: number): number {
    const { clearness } = breakAt(pairing.version, index);
    const card = cardOf[index];
    if (card?.block.first === index || cardOf[index - 1]?.block.end === index) return orderPrice;
    return (
      (card ? WITHIN_CARD_PRICE : orderPrice) +
      CHANGE_PRICE * Math.max(0, Math.log(FREE_AT_CLEARNESS / (clearness + 1)))
    );
  }
  addUp(states, runs.length, priceBefore, true);
  addUp(states, runs.length, priceBefore, false);

  const { tokens } = pairing.page;
  let last: Run | undefined;
  const choices = states.map((own, index): Choice => {
    // Among equals, the run of the token before goes on.
    const totalOf = ({ upTo, after, run }: State) => upTo + after + (run === last ? 1e-6 : 0);
    const best = own.reduce((a, b) => (totalOf(b) > totalOf(a) ? b : a));
    const lineOf = ({ run }: State) => run && tokens[nearestPair(run, index).pageFirst]!.line;
    const isOther = (state: State) => state.run !== best.run && lineOf(state) !== lineOf(best);
    const rivals = own.filter(
      (state) => totalOf(state) > totalOf(best) - MIN_MARGIN && isOther(state),
    );
    last = best.run;
    return {
      run: best.run,
      pair: best.pair,
      gain: best.gain,
      isDoubtful: rivals.length > 0,
      rivals: rivals.flatMap(({ pair }) => pair ?? []),
    };
  });
  for (const card of new Set(cardOf)) if (card) keepTogether(pairing, choices, card);
  return withoutRepeats(choices, cardOf);
}
