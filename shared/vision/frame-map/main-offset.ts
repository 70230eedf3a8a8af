import { maxBy, sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { CELL_PX } from '../matching/cells.ts';
import { isSamePlace, shareOf, type Fit, type Offset } from '../matching/fit.ts';
import type { Search } from '../matching/search.ts';

const { fairShare, mostShare, nearlyAllShare } = TUNING.shares;
const { scrollbarPx } = TUNING.sizes;
const { neutralCorrelation, keypointCount, minSupport, lineSupport, lesserWeight } =
  TUNING.matching;
const { rowsPerPrice, tieScore } = TUNING.parts;
const { fewPages, rivalWithin } = TUNING.deciding;

export interface Place {
  pageIndex: number;
  dx: number;
  dy: number;
  /** By how many tiles of evidence it trails the best place. */
  deficit: number;
  /** For the best place: by how much it leads the next copy of its content that is no tie. */
  lead?: number;
}

export interface MainQuestion {
  search: Search;
  /** How much each tile counts. What stood still says little about a move: it may be a header. */
  weights: Float32Array;
  /** For each page, the sideways offset at which it lies when it is not scrolled. */
  homeDxs: readonly number[];
  last: Offset | undefined;
  /** Whether the last frame fitted no other page as well. */
  isPageSure: boolean;
  /** Worth the searches that cost more. */
  isThorough: boolean;
}

/** Finds the offset that explains most of a view, on any page. */
export class MainSearch {
  private readonly question: MainQuestion;
  /** Those that count. */
  readonly tiles: number[];
  private readonly scores = new Map<Fit, number>();

  constructor(question: MainQuestion) {
    const { search, weights, homeDxs, last } = question;
    this.question = question;
    this.tiles = search.view.grid.tiles.filter((tile) => weights[tile]! > 0);
    const heavy = this.tiles.filter((tile) => weights[tile] === 1);
    const telling =
      sum(heavy.map((tile) => search.view.weights[tile]!)) >= minSupport ? heavy : this.tiles;

    const starts = homeDxs.map((dx, pageIndex) => ({ pageIndex, dx, dy: 0 }));
    if (last) starts.splice(last.pageIndex, starts[last.pageIndex]!.dx === last.dx ? 1 : 0, last);
    const searchFrom = (some: Offset[]) =>
      this.add([...search.upAndDown(telling, some), ...(last ? [last] : [])]);
    if (last && question.isPageSure && starts.length > fewPages) {
      searchFrom([last]);
      if (this.isScrolledOn(last, telling)) return;
    }
    searchFrom(starts);

    if (this.goesOnAsBefore(telling)) return;
    const shareOfBest = () => (this.best ? shareOf(this.best.tally(telling)) : 0);
    if (this.best && (shareOfBest() < nearlyAllShare || this.isWide(this.best.offset.pageIndex))) {
      const slid = search.slide(
        search.view.keypoints(telling, keypointCount / 2),
        this.best.offset,
      );
      if (slid.likeness >= neutralCorrelation) this.add([slid.offset]);
    }
    if (shareOfBest() >= fairShare) return;
    const likeliest = [...new Set(this.offsets.map(({ pageIndex }) => pageIndex))].slice(
      0,
      fewPages,
    );
    homeDxs.forEach((dx, pageIndex) => {
      const isWorthIt =
        homeDxs.length <= fewPages ||
        question.isThorough ||
        pageIndex === last?.pageIndex ||
        likeliest.includes(pageIndex);
      if (!isWorthIt) return;
      const lastDx = this.isWide(pageIndex) ? this.spareWidth(pageIndex) : dx;
      this.add(search.sideways(telling, pageIndex, dx, lastDx).slice(0, 2));
    });
  }

  get offsets(): Offset[] {
    return [...this.scores.keys()]
      .sort((a, b) => this.scores.get(b)! - this.scores.get(a)!)
      .map(({ offset }) => offset);
  }

  get best(): Fit | undefined {
    const { last } = this.question;
    return maxBy(this.scores, ([fit, score]) => {
      const { offset } = fit;
      const isNear = last?.pageIndex === offset.pageIndex;
      // A tie goes to the place nearest the last one.
      const nearness = isNear
        ? tieScore / 2 / (1 + Math.abs(offset.dy - last.dy) / rowsPerPrice)
        : 0;
      return score + nearness;
    })?.[0];
  }

  scoreOf(fit: Fit): number {
    if (this.scores.has(fit)) return this.scores.get(fit)!;
    let [pro, contra] = [0, 0];
    for (const tile of this.tiles) {
      const score = this.question.weights[tile]! * fit.at(tile);
      if (score > 0) pro += score;
      else contra -= score;
    }
    // Parts that lie elsewhere speak against any offset.
    const total = pro - contra * lesserWeight;
    this.scores.set(fit, total);
    return total;
  }

  /** The chosen place, and those that explain the same tiles about as well. */
  placesAround(chosen: Fit): Place[] {
    const { weights } = this.question;
    const first = { ...chosen.offset, deficit: 0, lead: Infinity };
    const places: Place[] = [first];
    const isClose = (offset: Offset) =>
      this.scoreOf(this.question.search.fit(offset)) > this.scoreOf(chosen) / 2 - rivalWithin;
    const rivals = this.offsets.filter(
      (offset) => !isSamePlace(offset, chosen.offset) && isClose(offset),
    );
    const own = rivals.length > 0 ? this.tiles.filter((tile) => chosen.at(tile) > 0.1) : [];
    const { pro } = chosen.tally(own);
    const needed = Math.min(rivalWithin, 0.1 * pro);
    for (const offset of rivals) {
      if (places.some((place) => isSamePlace(place, offset))) continue;
      const rival = this.question.search.fit(offset);
      const leadOn = (tiles: number[]) =>
        sum(tiles.map((tile) => weights[tile]! * (chosen.at(tile) - rival.at(tile))));
      const deficit = Math.max(0, leadOn(this.tiles));
      if (deficit < needed && leadOn(own) < 2 * needed) places.push({ ...offset, deficit });
      else if (rival.tally(own).pro >= pro * mostShare) first.lead = Math.min(first.lead, deficit);
    }
    return places;
  }

  /** Whether the last page explains the frame so well, and so near, that no other needs a look. */
  private isScrolledOn(last: Offset, tiles: readonly number[]): boolean {
    const { best } = this;
    const isNear = best && Math.abs(best.offset.dy - last.dy) < best.view.image.height / 2;
    return !!isNear && shareOf(best.tally(tiles)) >= nearlyAllShare && this.goesOnAsBefore(tiles);
  }

  /** Whether a page that cannot scroll sideways is found straight above or below where it was. */
  private goesOnAsBefore(tiles: readonly number[]): boolean {
    const { last, isThorough } = this.question;
    const { best } = this;
    if (isThorough || !last || !best || this.isWide(last.pageIndex)) return false;
    const { pageIndex, dx } = best.offset;
    return pageIndex === last.pageIndex && dx === last.dx && best.tally(tiles).pro >= lineSupport;
  }

  private add(offsets: readonly Offset[]): void {
    for (const offset of offsets) this.scoreOf(this.question.search.fit(offset));
  }

  private spareWidth(pageIndex: number): number {
    const { pages, view } = this.question.search;
    return pages[pageIndex]!.grey.width - view.image.width * CELL_PX;
  }

  private isWide(pageIndex: number): boolean {
    return this.spareWidth(pageIndex) - this.question.homeDxs[pageIndex]! > scrollbarPx;
  }
}
