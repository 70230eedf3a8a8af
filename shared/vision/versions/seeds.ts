// For a token of the version, the tokens of the page from which a run may grow.
import { firstIndexWhere } from '../../common/math/search.ts';
import { keyLikeness } from '../layout/shapes.ts';
import { MAX_ASPECT_RATIO, weightOf, type Pairing } from './pairs.ts';

export const MIN_SEED_WEIGHT = 0.8;
const SEEDS_PER_TOKEN = 4;
const RARE_PER_CARD = 3;
const MAX_PLACES = 150;
/** The keys of one word are at least this alike, and differ from place to place by this much. */
const [MIN_SAME_KEY, KEY_NOISE] = [0.75, 0.1];

interface Ranked {
  indexes: number[];
  /** How many of the first are probably the same word. */
  sameCount: number;
}

export class Seeds {
  private readonly pairing: Pairing;
  /** The page's tokens by their aspect. */
  private readonly words: number[];
  private readonly pictures: number[];
  private readonly known: Ranked[] = [];

  constructor(pairing: Pairing) {
    const { tokens } = pairing.page;
    this.pairing = pairing;
    this.words = [...tokens.keys()].sort(
      (a, b) => tokens[a]!.shape.aspect - tokens[b]!.shape.aspect,
    );
    this.pictures = this.words.filter((index) => tokens[index]!.isPicture);
  }

  best(index: number): number[] {
    return this.ranked(index).indexes.slice(0, SEEDS_PER_TOKEN);
  }

  /** Those of these tokens that the page has least often, each with all its places. */
  rarest(first: number, end: number): { index: number; places: number[] }[] {
    const { tokens } = this.pairing.version;
    return Array.from({ length: end - first }, (_, at) => first + at)
      .filter((index) => weightOf(tokens[index]!) >= MIN_SEED_WEIGHT)
      .map((index) => ({ index, ...this.ranked(index) }))
      .filter(({ sameCount }) => sameCount > 0)
      .sort((a, b) => a.sameCount - b.sameCount)
      .slice(0, RARE_PER_CARD)
      .map(({ index, indexes, sameCount }) => ({ index, places: indexes.slice(0, 2 * sameCount) }));
  }

  private ranked(index: number): Ranked {
    if (this.known[index]) return this.known[index];
    const { version, page } = this.pairing;
    const { isPicture, shape } = version.tokens[index]!;
    const others = isPicture ? this.pictures : this.ofAspect(shape.aspect);
    const likenesses = others.map((other) =>
      isPicture
        ? this.pairing.single(index, other, false).likeness
        : keyLikeness(shape, page.tokens[other]!.shape),
    );
    const best = likenesses.reduce((a, b) => Math.max(a, b), 0);
    // Sorting all of them would take most of the time.
    const near = [...others.keys()]
      .filter((at) => isPicture || likenesses[at]! >= best - 2 * KEY_NOISE)
      .sort((a, b) => likenesses[b]! - likenesses[a]!)
      .slice(0, MAX_PLACES);
    const same = near.filter((at) => likenesses[at]! >= Math.max(MIN_SAME_KEY, best - KEY_NOISE));
    return (this.known[index] = { indexes: near.map((at) => others[at]!), sameCount: same.length });
  }

  private ofAspect(aspect: number): number[] {
    const { words, pairing } = this;
    const [first, end] = [MAX_ASPECT_RATIO ** -0.7, MAX_ASPECT_RATIO ** 0.7].map((ratio) =>
      firstIndexWhere(
        words.length,
        (at) => pairing.page.tokens[words[at]!]!.shape.aspect >= aspect * ratio,
      ),
    );
    return words.slice(first, end);
  }
}
