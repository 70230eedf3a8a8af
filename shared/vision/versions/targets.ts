// Gives each token of the version its box on the page, also those that no run has paired.
import {
  boxArea,
  boxHeight,
  boxHolds,
  boxWidth,
  centreOf,
  overlap,
  roundBox,
  type Box,
} from '../../common/math/boxes.ts';
import { maxBy, sum } from '../../common/math/statistics.ts';
import type { Card } from '../layout/cards.ts';
import { boxOfTokens, type Block, type Layout, type Line, type Token } from '../layout/layout.ts';
import { shapeOf } from '../layout/shapes.ts';
import type { Choice } from './choose-runs.ts';
import { MAX_ASPECT_RATIO, weightOf, wordLikeness, type Pair, type Pairing } from './pairs.ts';
import { colourLikeness } from './pictures.ts';
import { nearestPair, type Run } from './runs.ts';

const SAME_PIXELS = 0.8;
const SAME_SHAPE = 0.72;
/** A shorter mark has too little shape to compare. */
const MIN_WORD_WEIGHT = 0.8;
const AROUND_PX = 6;
/** Up to this weight, what differs is a detail of its surroundings: a count, a date or noise. */
const MAX_DETAIL_WEIGHT = 4.5;
/** With these shares of its words different, a card may be another item, or is one. */
const [DOUBTFUL_SHARE, OTHER_SHARE] = [0.15, 0.5];
const MAX_DETAIL_IN_CARD = 3;
const NEIGHBOURS = 12;

export interface Target {
  /** The same content on the version and on the page. Joined tokens share their boxes. */
  from: Box;
  to: Box;
  line: Line;
  /** Undefined where the box only follows that of a neighbour. */
  pair?: Pair;
  /** Whether the page shows the same there. */
  isSame: boolean;
  isDoubtful: boolean;
}

function distanceBetween(a: Box, b: Box): number {
  const across = Math.max(0, a.left - b.right, b.left - a.right);
  return Math.hypot(across, Math.max(0, a.top - b.bottom, b.top - a.bottom));
}

function lineAt(layout: Layout, box: Box, block: Block = layout.whole): Line {
  const point = centreOf(box);
  const part =
    block.parts.find(({ area }) => boxHolds(area, point)) ??
    maxBy(block.parts, ({ area }) => -distanceBetween(area, box));
  return part ? lineAt(layout, box, part) : layout.tokens[block.first]!.line;
}

export class Targets {
  /** For each token of the version. Undefined if the page does not have it. */
  readonly all: (Target | undefined)[];
  private readonly pairing: Pairing;
  private readonly choices: readonly Choice[];
  private readonly zoom: number;

  constructor(pairing: Pairing, choices: readonly Choice[], cards: readonly Card[], zoom: number) {
    this.pairing = pairing;
    this.choices = choices;
    this.zoom = zoom;
    this.all = choices.map(({ pair, isDoubtful }) => pair && this.ofPair(pair, isDoubtful));
    const followers = choices.map((_, index) => this.withinRun(index));
    followers.forEach((target, index) => (this.all[index] = target ?? this.all[index]));
    for (const { block } of cards) this.judgeCard(block);
    this.judgeDifferences(cards);
    this.recover(pairing.version.whole, new Set(cards.map(({ block }) => block)));
  }

  private ofPair(pair: Pair, isDoubtful: boolean): Target {
    const { version, page } = this.pairing;
    const from = boxOfTokens(version, pair.first, pair.end);
    const to = boxOfTokens(page, pair.pageFirst, pair.pageEnd);
    return { from, to, line: page.tokens[pair.pageFirst]!.line, pair, isSame: true, isDoubtful };
  }

  /** The token where it would be if it had moved with its neighbour. */
  private following(index: number, neighbour: Target): Target {
    const { version, page } = this.pairing;
    const from = version.tokens[index]!.box;
    const [own, other] = [centreOf(neighbour.from), centreOf(neighbour.to)];
    const moved = ({ left, top, right, bottom }: Box) => ({
      left: other.x + (left - own.x) / this.zoom,
      top: other.y + (top - own.y) / this.zoom,
      right: other.x + (right - own.x) / this.zoom,
      bottom: other.y + (bottom - own.y) / this.zoom,
    });
    const around = {
      left: from.left - AROUND_PX,
      top: from.top - AROUND_PX,
      right: from.right + AROUND_PX,
      bottom: from.bottom + AROUND_PX,
    };
    const likeness = colourLikeness(
      { surfaces: version.surfaces, box: around },
      { surfaces: page.surfaces, box: moved(around) },
    );
    const to = moved(from);
    return {
      from,
      to,
      line: lineAt(page, to),
      isSame: likeness >= SAME_PIXELS && this.hasSameShape(index, to),
      isDoubtful: neighbour.isDoubtful,
    };
  }

  /** By their colours, all words look alike. */
  private hasSameShape(index: number, target: Box): boolean {
    const { version, page } = this.pairing;
    const { isPicture, shape } = version.tokens[index]!;
    if (isPicture || weightOf(version.tokens[index]!) < MIN_WORD_WEIGHT) return true;
    const box = overlap(roundBox(target), page.whole.area);
    return !!box && wordLikeness(shape, shapeOf(page.surfaces, box)) >= SAME_SHAPE;
  }

  /** The nearest paired token among those around this one in reading order. Words are more exact. */
  private neighbourOf(index: number, isAllowed: (other: number) => boolean): Target | undefined {
    const { tokens } = this.pairing.version;
    const near = Array.from(
      { length: 2 * NEIGHBOURS + 1 },
      (_, at) => index - NEIGHBOURS + at,
    ).filter((other) => other !== index && this.all[other]?.pair && isAllowed(other));
    const words = near.filter((other) => !tokens[other]!.isPicture);
    const nearest = maxBy(
      words.length > 0 ? words : near,
      (other) => -distanceBetween(tokens[other]!.box, tokens[index]!.box),
    );
    return nearest === undefined ? undefined : this.all[nearest];
  }

  /** Words that a run passes over in both images are spread over each other, if about as long. */
  private inPlaceOfOthers(index: number, run: Run): Target | undefined {
    const { version, page } = this.pairing;
    const after = nearestPair(run, index);
    const before = run[run.indexOf(after) - 1];
    if (!before || after.first < index) return undefined;
    const own = version.tokens.slice(before.end, after.first);
    const others = page.tokens.slice(before.pageEnd, after.pageFirst);
    const lengthOf = (tokens: Token[]) => sum(tokens.map(({ box }) => boxWidth(box)));
    const scale = lengthOf(others) / lengthOf(own);
    const hasPicture = [...own, ...others].some(({ isPicture }) => isPicture);
    const paragraphs = [before.pageEnd - 1, after.pageFirst].map(
      (at) => page.tokens[at]!.line.paragraph,
    );
    if (hasPicture || others.some(({ line }) => !paragraphs.includes(line.paragraph)))
      return undefined;
    if (!(Math.abs(Math.log(scale * this.zoom)) < Math.log(MAX_ASPECT_RATIO))) return undefined;
    const from = version.tokens[index]!.box;
    const halfPx = (boxWidth(from) * scale) / 2;
    let alongPx = lengthOf(own.slice(0, index - before.end)) * scale + halfPx;
    const { box, line } =
      others.find((other) => (alongPx -= boxWidth(other.box)) <= 0) ?? others.at(-1)!;
    const left = Math.max(line.box.left, box.right + alongPx - halfPx);
    const to = { ...box, left, right: Math.min(line.box.right, box.right + alongPx + halfPx) };
    return { from, to, line, isSame: false, isDoubtful: this.choices[index]!.isDoubtful };
  }

  /** For a token that its run passes over, and for a picture, whose edges are seldom exact. */
  private withinRun(index: number): Target | undefined {
    const { run, pair, isDoubtful } = this.choices[index]!;
    const token = this.pairing.version.tokens[index]!;
    if (!run || (pair && !token.isPicture)) return undefined;
    const neighbour = this.neighbourOf(index, (other) => this.choices[other]!.run === run);
    const target = neighbour && { ...this.following(index, neighbour), isDoubtful };
    if (!pair) return target?.isSame ? target : (this.inPlaceOfOthers(index, run) ?? target);
    const { version, page } = this.pairing;
    const fitsAsWell =
      target &&
      colourLikeness(
        { surfaces: version.surfaces, box: target.from },
        { surfaces: page.surfaces, box: target.to },
      ) >=
        pair.likeness - 0.03;
    return fitsAsWell ? { ...this.all[index]!, to: target.to } : undefined;
  }

  /** Two cards can share a picture or an author, so their words decide. */
  private judgeCard({ first, end }: Block): void {
    const { tokens } = this.pairing.version;
    const words = [...tokens.keys()].slice(first, end).filter((index) => !tokens[index]!.isPicture);
    const weigh = (indexes: number[]) => sum(indexes.map((index) => weightOf(tokens[index]!)));
    const different = weigh(words.filter((index) => !this.all[index]?.isSame));
    if (different <= MAX_DETAIL_IN_CARD) return;
    const share = different / weigh(words);
    if (share >= OTHER_SHARE) this.all.fill(undefined, first, end);
    else if (share >= DOUBTFUL_SHARE) this.doubt(first, end);
  }

  private doubt(first: number, end: number): void {
    for (const target of this.all.slice(first, end)) if (target) target.isDoubtful = true;
  }

  /** More than a detail differs: in a card that may be a carousel, and elsewhere other content. */
  private judgeDifferences(cards: readonly Card[]): void {
    const { tokens } = this.pairing.version;
    for (let first = 0; first < tokens.length; first++) {
      let end = first;
      while (this.all[end]?.isSame === false) end++;
      if (this.pairing.weightOf({ first, end }) > MAX_DETAIL_WEIGHT) {
        const isInCard = cards.some(({ block }) => block.first <= first && block.end >= end);
        const hasPicture = tokens.slice(first, end).some(({ isPicture }) => isPicture);
        if (isInCard || !hasPicture) this.doubt(first, end);
        else this.all.fill(undefined, first, end);
      }
      first = end;
    }
  }

  /** Words and pictures are not always found alike in both images. Their pixels still agree. */
  private recover(block: Block, cards: ReadonlySet<Block>): void {
    const { first, end, parts } = block;
    const own = this.all.slice(first, end);
    if (own.every(Boolean)) return;
    if (own.some(Boolean) && parts.length > 0)
      return parts.forEach((part) => this.recover(part, cards));
    const { tokens } = this.pairing.version;
    const missing = [...own.keys()].map((at) => first + at).filter((index) => !this.all[index]);
    const weight = sum(missing.map((index) => weightOf(tokens[index]!)));
    const neighbours = [
      this.neighbourOf(missing[0]!, () => true),
      this.neighbourOf(missing[0]!, (other) => other < first),
      this.neighbourOf(missing.at(-1)!, (other) => other >= end),
    ].filter((neighbour) => neighbour !== undefined);
    const tries = neighbours.map((neighbour) =>
      missing.map((index) => this.following(index, neighbour)),
    );
    const isSmall = ({ from }: Target) =>
      Math.min(boxWidth(from), boxHeight(from)) < 3 * AROUND_PX && boxArea(from) < 2000;
    const found =
      tries.find((targets) => targets.every(({ isSame }) => isSame)) ??
      (weight <= MAX_DETAIL_WEIGHT && !cards.has(block) && tries[0]?.every(isSmall)
        ? tries[0]
        : undefined);
    found?.forEach((target, at) => (this.all[missing[at]!] = target));
  }
}
