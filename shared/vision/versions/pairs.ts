// Compares the tokens of a version with those of its page.
import { boxArea, boxHeight, type Box } from '../../common/math/boxes.ts';
import { clamp, ratioBetween } from '../../common/math/statistics.ts';
import { boxOfTokens, type Layout, type Token } from '../layout/layout.ts';
import { keyLikeness, shapeLikeness, shapeOf, type Shape } from '../layout/shapes.ts';
import { fitPictures } from './pictures.ts';

/** Two different words of the same length are seldom more alike than this. */
export const CHANCE_LIKENESS = 0.62;
const CLEAR_LIKENESS = 0.85;
const MIN_KEY_LIKENESS = 0.4;
/** Fonts differ in width, and a zoom or a narrow window changes sizes. */
export const MAX_ASPECT_RATIO = 1.35;
const MAX_SIZE_RATIO = 2.6;
const ASPECT_PRICE = 1.5;
const MIN_PICTURE_PX = 24;
/** A space can be missed or found falsely, so up to three tokens can stand for one. */
const JOINS = [
  { count: 1, pageCount: 2 },
  { count: 2, pageCount: 1 },
  { count: 2, pageCount: 2 },
  { count: 1, pageCount: 3 },
  { count: 3, pageCount: 1 },
];

/** Tokens of the version, and the tokens of the page that show the same. */
export interface Pair {
  first: number;
  end: number;
  pageFirst: number;
  pageEnd: number;
  likeness: number;
  /** The parts that show the same, where pictures are cropped differently. */
  crops?: [Box, Box];
}

/** How much a token tells, in short words. */
export function weightOf({ box, isPicture, shape }: Token): number {
  if (isPicture) return clamp(Math.sqrt(boxArea(box)) / 30, 1, 5);
  return clamp(shape.aspect / 2, 0.3, 2.5);
}

export function wordLikeness(a: Shape, b: Shape): number {
  const isPossible =
    ratioBetween(a.aspect, b.aspect) <= MAX_ASPECT_RATIO &&
    ratioBetween(a.spreadPx, b.spreadPx) <= MAX_SIZE_RATIO &&
    keyLikeness(a, b) >= MIN_KEY_LIKENESS;
  return isPossible ? shapeLikeness(a, b) - ASPECT_PRICE * Math.log(a.aspect / b.aspect) ** 2 : 0;
}

const joinedShapes = new WeakMap<Token, Shape[]>();

/** The shape of some tokens taken as one. Undefined unless they are on one line. */
function joinedShape(layout: Layout, first: number, count: number): Shape | undefined {
  const token = layout.tokens[first];
  if (!token || token.line !== layout.tokens[first + count - 1]?.line) return undefined;
  if (count === 1) return token.shape;
  let shapes = joinedShapes.get(token);
  if (!shapes) joinedShapes.set(token, (shapes = []));
  return (shapes[count] ??= shapeOf(layout.surfaces, boxOfTokens(layout, first, first + count)));
}

export class Pairing {
  readonly version: Layout;
  readonly page: Layout;
  /** By token of the version and step, then by token of the page. Many runs try the same pairs. */
  private readonly knownPairs: Map<number, Pair | null>[] = [];

  constructor(version: Layout, page: Layout) {
    this.version = version;
    this.page = page;
  }

  /** One token with one token. */
  single(index: number, pageIndex: number, mayCrop = true): Pair {
    const own = this.version.tokens[index]!;
    const other = this.page.tokens[pageIndex]!;
    const pair = {
      first: index,
      end: index + 1,
      pageFirst: pageIndex,
      pageEnd: pageIndex + 1,
      likeness: 0,
    };
    const isPicture =
      (own.isPicture || other.isPicture) &&
      Math.min(boxHeight(own.box), boxHeight(other.box)) >= MIN_PICTURE_PX;
    if (!isPicture) {
      pair.likeness = wordLikeness(own.shape, other.shape);
      return pair;
    }
    const { likeness, boxes } = fitPictures(
      { surfaces: this.version.surfaces, box: own.box },
      { surfaces: this.page.surfaces, box: other.box },
      mayCrop && own.isPicture && other.isPicture,
    );
    const isCropped = boxes[0] !== own.box || boxes[1] !== other.box;
    return { ...pair, likeness, crops: isCropped ? boxes : undefined };
  }

  /** The best pair that starts at these tokens, or ends at them if `step` is -1. */
  at(index: number, pageIndex: number, step: 1 | -1): Pair | undefined {
    if (!this.version.tokens[index] || !this.page.tokens[pageIndex]) return undefined;
    const known = (this.knownPairs[2 * index + Number(step > 0)] ??= new Map());
    let pair = known.get(pageIndex);
    if (pair === undefined) known.set(pageIndex, (pair = this.bestAt(index, pageIndex, step)));
    return pair ?? undefined;
  }

  private bestAt(index: number, pageIndex: number, step: 1 | -1): Pair | null {
    let best = this.single(index, pageIndex);
    for (const { count, pageCount } of JOINS) {
      if (best.likeness >= CLEAR_LIKENESS) break;
      if (count === pageCount && best.likeness >= CHANCE_LIKENESS) continue;
      const first = step > 0 ? index : index - count + 1;
      const pageFirst = step > 0 ? pageIndex : pageIndex - pageCount + 1;
      const own = joinedShape(this.version, first, count);
      const other = own && joinedShape(this.page, pageFirst, pageCount);
      const likeness = other ? wordLikeness(own, other) : 0;
      if (likeness > best.likeness)
        best = { first, end: first + count, pageFirst, pageEnd: pageFirst + pageCount, likeness };
    }
    return best.likeness >= CHANCE_LIKENESS ? best : null;
  }

  weightOf({ first, end }: Pick<Pair, 'first' | 'end'>): number {
    let weight = 0;
    for (let index = first; index < end; index++) weight += weightOf(this.version.tokens[index]!);
    return weight;
  }
}
