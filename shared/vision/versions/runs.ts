// Finds runs of tokens that follow each other in both images (seed and extend, as for genes).
// Reading order hides line breaks, and a card that moved is a run of its own.
import { firstIndexWhere } from '../../common/math/search.ts';
import { median } from '../../common/math/statistics.ts';
import type { Card } from '../layout/cards.ts';
import type { Block } from '../layout/layout.ts';
import { CHANCE_LIKENESS, weightOf, type Pair, type Pairing } from './pairs.ts';
import { MIN_SEED_WEIGHT, Seeds } from './seeds.ts';

const MIN_SEED_LIKENESS = 0.7;
/** Within a long run, only some tokens look for a second place that fits as well. */
const LONG_RUN = { pairs: 12, seedEvery: 4 };
/** A run passes over this many tokens that differ, such as a count or a date. */
const MAX_SKIPPED = 6;
const SKIP_PRICE = 0.15;
/** Scores are weights times the likeness above chance. A clear word has about 0.4. */
const MIN_SCORE_TO_SKIP = 0.55;
const MAX_BELOW_USUAL = 0.21;
const MAX_DROP = 1.2;
/** A run that has met another need not repeat all of it. */
const MAX_REPEATED_PAIRS = 12;

/** Its pairs are in order in both images. */
export type Run = Pair[];

/** The pair that holds a token of the version, or else the next one, or else the last. */
export function nearestPair(run: Run, index: number): Pair {
  return run[firstIndexWhere(run.length, (at) => run[at]!.end > index)] ?? run.at(-1)!;
}

const SKIPS = Array.from({ length: (MAX_SKIPPED + 1) ** 2 }, (_, at) => ({
  own: at % (MAX_SKIPPED + 1),
  other: Math.floor(at / (MAX_SKIPPED + 1)),
}))
  .map((skip) => ({
    ...skip,
    price:
      SKIP_PRICE * Math.max(skip.own, skip.other) +
      (SKIP_PRICE * Math.abs(skip.own - skip.other)) / 2,
  }))
  .sort((a, b) => a.price - b.price);

class RunFinder {
  readonly runs: Run[] = [];
  private readonly pairing: Pairing;
  private readonly seeds: Seeds;
  private readonly paired = new Set<number>();
  private readonly isInLongRun: Uint8Array;

  constructor(pairing: Pairing) {
    this.pairing = pairing;
    this.seeds = new Seeds(pairing);
    this.isInLongRun = new Uint8Array(pairing.version.tokens.length);
  }

  growFrom(index: number): void {
    const token = this.pairing.version.tokens[index]!;
    const isKnown = this.isInLongRun[index] && index % LONG_RUN.seedEvery !== 0;
    if (!token.isPicture && (isKnown || weightOf(token) < MIN_SEED_WEIGHT)) return;
    this.grow(index, this.seeds.best(index));
  }

  /** Where every sentence is in many cards, only trying all places of some word finds the right one. */
  growThroughout({ first, end }: Block): void {
    for (const { index, places } of this.seeds.rarest(first, end)) this.grow(index, places);
  }

  private grow(index: number, places: readonly number[]): void {
    for (const pageIndex of places) {
      if (this.paired.has(this.keyOf(index, pageIndex))) continue;
      const seed = this.pairing.single(index, pageIndex);
      if (seed.likeness < MIN_SEED_LIKENESS) continue;
      const before = this.extend(seed, -1, this.scoreOf(seed));
      const after = this.extend(seed, 1, before.score);
      // What follows the seed may give the run enough evidence to pass over a difference before it.
      const earlier = after.pairs.length > 0 ? this.extend(seed, -1, after.score) : before;
      this.keep([...earlier.pairs.toReversed(), seed, ...after.pairs]);
    }
  }

  private keyOf(index: number, pageIndex: number): number {
    return index * this.pairing.page.tokens.length + pageIndex;
  }

  private scoreOf(pair: Pair): number {
    return this.pairing.weightOf(pair) * (pair.likeness - CHANCE_LIKENESS);
  }

  /** The next pair, and what it adds to the score. */
  private next(last: Pair, step: 1 | -1, maySkip: boolean) {
    const [index, pageIndex] =
      step > 0 ? [last.end, last.pageEnd] : [last.first - 1, last.pageFirst - 1];
    let best: { pair: Pair; gain: number } | undefined;
    for (const { own, other, price } of maySkip ? SKIPS : SKIPS.slice(0, 1)) {
      const pair = this.pairing.at(index + own * step, pageIndex + other * step, step);
      if (!pair) continue;
      const gain = this.scoreOf(pair) - price;
      if (price === 0) return { pair, gain };
      if (!best || gain > best.gain) best = { pair, gain };
      if (gain > 0) break;
    }
    return best;
  }

  /** Goes on until the score has dropped too far, and ends where it was highest. */
  private extend(seed: Pair, step: 1 | -1, startScore: number) {
    const pairs: Pair[] = [];
    const best = { count: 0, score: startScore };
    let [score, repeated] = [startScore, 0];
    while (score > best.score - MAX_DROP && repeated < MAX_REPEATED_PAIRS) {
      const next = this.next(pairs.at(-1) ?? seed, step, score >= MIN_SCORE_TO_SKIP);
      if (!next) break;
      pairs.push(next.pair);
      score += next.gain;
      repeated = this.paired.has(this.keyOf(next.pair.first, next.pair.pageFirst))
        ? repeated + 1
        : 0;
      if (score > best.score) Object.assign(best, { count: pairs.length, score });
    }
    return { pairs: pairs.slice(0, best.count), score: best.score };
  }

  private keep(run: Run): void {
    this.runs.push(run);
    for (const { first, end, pageFirst } of run) {
      this.paired.add(this.keyOf(first, pageFirst));
      if (run.length >= LONG_RUN.pairs) this.isInLongRun.fill(1, first, end);
    }
  }
}

/**
 * Without the pairs of words that are far less alike than most of the `chosen` ones. How alike the
 * same word is depends on the font, the zoom and the compression.
 */
export function withoutChancePairs(
  { version }: Pairing,
  runs: readonly Run[],
  chosen: readonly Pair[],
): Run[] {
  const isWord = ({ first }: Pair) => !version.tokens[first]!.isPicture;
  const least = median(chosen.filter(isWord).map(({ likeness }) => likeness)) - MAX_BELOW_USUAL;
  return runs
    .map((run) => run.filter((pair) => !(isWord(pair) && pair.likeness < least)))
    .filter((run) => run.length > 0);
}

/** All runs, the false ones too: a part that all cards share is in many. */
export function findRuns(pairing: Pairing, cards: readonly Card[]): Run[] {
  const finder = new RunFinder(pairing);
  for (const { block } of cards) finder.growThroughout(block);
  for (const index of pairing.version.tokens.keys()) finder.growFrom(index);
  return finder.runs;
}
