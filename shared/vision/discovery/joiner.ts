// Greedy agglomerative clustering of shots into pages.

import { giveWay } from '../../common/give-way.ts';
import type { Size } from '../../common/math/geometry.ts';
import { maxBy, spread, sum } from '../../common/math/statistics.ts';
import { lengthMs } from '../../common/math/time-ranges.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { TILE_ROWS, TileGrid } from '../matching/tiles.ts';
import { View } from '../matching/view.ts';
import { Addresses } from './addresses.ts';
import { FragmentAligner, MAX_VIEWS_TRIED, type Overlap } from './align-fragments.ts';
import type { ViewportRows } from './find-rows.ts';
import { KeptViews, type KeptView, type PictureStore } from './kept-views.ts';
import { PageFragment } from './page-fragment.ts';
import { PersonalFragments } from './personal-fragments.ts';
import { roughOffsetByScrollbar } from './scrollbar.ts';
import { isScrolled, type Shot } from './shot.ts';
import { ViewIndex } from './view-index.ts';
import { isSupported, scoreOf } from './view-pair.ts';

const { minContent } = TUNING.deciding;

/*
 * Two fragments are one page if they match wherever they overlap. With the same address, adverts
 * may differ. With different addresses, they must also have been entered at the same position,
 * because similar pages of a site can have whole screens in common.
 */
const MIN_SHARE = {
  onePage: 0.5,
  sameAddress: 0.7,
  noAddress: 0.85,
  twoVideos: 0.85,
  oneVideo: 0.97,
};
const SCREENFUL_SLACK = 0.25;
/** In tiles. All joins with much evidence are made before any with little. */
const EVIDENCE = { much: 60, little: 8, alone: 3 };
/** A shorter shot just after a change of page shows that page while it loads. */
const LOADING_MS = 500;
const MAX_SCROLLBAR_RESIDUAL_PX = 20;
const SAME_START_PX = 2;
const RIVAL_SHARE = 0.8;
/** To align every fragment with every other would take time that grows with their number squared. */
const MAX_CANDIDATES = 6;

function inOneVideo(
  a: PageFragment,
  b: PageFragment,
  test = (_a: number, _b: number) => true,
): boolean {
  return a.videoShots.some((own) =>
    b.videoShots.some(({ video, order }) => video === own.video && test(order, own.order)),
  );
}

export function followEachOther(a: PageFragment, b: PageFragment): boolean {
  return inOneVideo(a, b, (first, second) => Math.abs(first - second) === 1);
}

export function addressOf({ videoShots }: PageFragment): number | undefined {
  return videoShots.find(({ address }) => address !== undefined)?.address;
}

interface JoinerOptions {
  /** The user has stated that all shots show one page. */
  isOnePage?: boolean;
  /** Without it, all views stay in memory. */
  store?: PictureStore;
}

/** Joins the shots of a study's videos into page fragments. */
export class Joiner {
  fragments: PageFragment[] = [];
  readonly isOnePage: boolean;
  readonly grid: TileGrid;
  readonly aligner: FragmentAligner;
  /** 1 for each tile outside the viewport. */
  readonly outside: Uint8Array;
  private readonly rows: ViewportRows;
  readonly addresses: Addresses;
  private readonly kept: KeptViews;
  private readonly index: ViewIndex;
  private readonly personal = new PersonalFragments();
  private readonly tried = new WeakMap<PageFragment, WeakMap<PageFragment, [string, Overlap[]]>>();

  constructor(size: Size, [top, bottom]: ViewportRows, options: JoinerOptions = {}) {
    this.isOnePage = options.isOnePage ?? false;
    this.rows = [top, bottom];
    this.grid = new TileGrid(size);
    this.kept = new KeptViews(this.grid, options.store);
    this.outside = Uint8Array.from(this.grid.tiles, (tile) => {
      const row = Math.floor(tile / this.grid.across) * TILE_ROWS;
      return Number(row < top || row + TILE_ROWS > bottom + 1);
    });
    this.aligner = new FragmentAligner(this.outside, bottom - top + 1);
    this.addresses = new Addresses(size, top);
    this.index = new ViewIndex(this.grid.tiles.filter((tile) => !this.outside[tile]));
  }

  /** Videos are added one by one, so that only the new content of each stays in memory. */
  async addVideo(video: number, shots: readonly Shot[]): Promise<void> {
    const numbers = this.addresses.of(shots);
    const shown = shots
      .map((shot, index) => ({ shot, address: numbers?.[index] }))
      .filter(({ shot, address }, index) => {
        const isFirst =
          address !== numbers?.[index - 1] ||
          shot.startMs - (shots[index - 1]?.startMs ?? -Infinity) < LOADING_MS;
        const isLoading =
          isFirst && address === numbers?.[index + 1] && lengthMs(shot) < LOADING_MS;
        return isScrolled(shot) || !(isLoading || this.isBlank(shot));
      });
    const fresh = shown.map(({ shot, address }, order) => {
      const { startMs, stopMs } = shot;
      const isEntry = address !== undefined && address !== shown[order - 1]?.address;
      return new PageFragment(
        this.kept,
        this.rows,
        shot,
        { video, order, address, startMs, stopMs },
        isEntry,
      );
    });
    this.fragments.push(...fresh.sort((a, b) => b.scrolledPx - a.scrolledPx));
    for (const fragment of fresh)
      if (this.fragments.includes(fragment)) await this.join(fragment, EVIDENCE.much);
    this.kept.keepOnly(this.allViews());
  }

  async finish(): Promise<PageFragment[]> {
    for (const evidence of [EVIDENCE.much, EVIDENCE.little]) {
      for (let count = Infinity; this.fragments.length < count;) {
        count = this.fragments.length;
        for (const fragment of this.fragments.toSorted((a, b) => b.scrolledPx - a.scrolledPx))
          if (this.fragments.includes(fragment)) await this.join(fragment, evidence);
      }
    }
    return this.fragments;
  }

  private allViews(): Set<KeptView> {
    return new Set(this.fragments.flatMap(({ views }) => views.map(({ view }) => view)));
  }

  private isBlank({ views }: Shot): boolean {
    const { weights } = new View(this.grid, views[0]!.cells, 0);
    return sum(weights.filter((_, tile) => !this.outside[tile])) < minContent;
  }

  /**
   * The fragments that are worth aligning with this one: the most similar with its address, the
   * most similar without it, and those that came just before or after it. The most similar is first.
   */
  private candidatesFor(fragment: PageFragment): PageFragment[] {
    const others = this.fragments.filter((other) => other !== fragment);
    if (others.length <= MAX_CANDIDATES) return others;
    this.index.update(this.allViews());
    const ballots = spread(fragment.views, MAX_VIEWS_TRIED).map(({ view }) =>
      this.index.votesOf(view),
    );
    const votesFor = ({ views }: PageFragment) =>
      sum(ballots.map((votes) => Math.max(...views.map(({ view }) => votes.get(view) ?? 0))));
    const ranked = others
      .map((other) => ({ other, votes: votesFor(other) }))
      .sort((a, b) => b.votes - a.votes)
      .map(({ other }) => other);
    const byAddress = Map.groupBy(ranked, (other) => fragment.sharesAddress(other));
    const similar = [...byAddress.values()].flatMap((some) => some.slice(0, MAX_CANDIDATES));
    return ranked.filter((other) => similar.includes(other) || followEachOther(other, fragment));
  }

  /** The fragments that this one can be joined to, in the order of all fragments. */
  private fitsOf(fragment: PageFragment, evidence: number) {
    const overlaps = new Map<PageFragment, Overlap | undefined>();
    const isAmongMany = this.fragments.length > MAX_CANDIDATES + 1;
    for (const other of this.candidatesFor(fragment)) {
      const arePersonal = [fragment, other].every((each) => this.personal.has(each));
      if (isAmongMany && arePersonal && !inOneVideo(other, fragment)) continue;
      overlaps.set(other, this.overlapOf(other, fragment, evidence));
    }
    return this.fragments.flatMap((other) => {
      const overlap = overlaps.get(other);
      return overlap && !this.mayMixPeople(other, fragment, overlap) ? [{ other, overlap }] : [];
    });
  }

  private async join(fragment: PageFragment, evidence: number): Promise<void> {
    await giveWay();
    const fits = this.fitsOf(fragment, evidence);
    // A screen that two pages have in common is joined to the page that it was reached from.
    const near = fits.filter(({ other }) => followEachOther(other, fragment));
    const best = maxBy(near.length > 0 ? near : fits, ({ overlap }) => scoreOf(overlap));
    if (!best) return;
    if (!best.other.sharesAddress(fragment)) this.equate(fragment, best.other);
    best.other.absorb(fragment, best.overlap.offset);
    this.fragments = this.fragments.filter((other) => other !== fragment);
  }

  /**
   * Two people's feeds can have the same few posts in a row, at different heights. Joined there,
   * they would make a page that nobody saw. The scrollbar tells that from two parts of one page.
   */
  private mayMixPeople(first: PageFragment, second: PageFragment, { offset }: Overlap): boolean {
    if (this.isOnePage || inOneVideo(first, second)) return false;
    const [top, bottom] = first.extent;
    const [ownTop, ownBottom] = second.extent.map((scrollY) => scrollY + offset) as [
      number,
      number,
    ];
    const screenPx = this.rows[1] - this.rows[0];
    if (Math.min(Math.abs(ownTop - top), bottom - top, ownBottom - ownTop) <= SAME_START_PX)
      return false;
    const residualPx = Math.abs(roughOffsetByScrollbar(first.stops, second.stops) - offset);
    if (!Number.isNaN(residualPx)) return residualPx > screenPx / 4;
    const sharedPx = Math.min(bottom, ownBottom) - Math.max(top, ownTop);
    const areBothEntered = [first, second].every(({ entryY, extent }) => entryY === extent[0]);
    return areBothEntered && sharedPx < screenPx;
  }

  /**
   * An address can contain the participant's ID. So the addresses of one page count as equal from
   * now on.
   */
  private equate(fragment: PageFragment, other: PageFragment): void {
    const [from, to] = [fragment, other].map(addressOf);
    if (from === undefined || to === undefined) return;
    this.addresses.equate(from, to);
    for (const videoShot of this.fragments.flatMap(({ videoShots }) => videoShots))
      if (videoShot.address === from) videoShot.address = to;
  }

  private overlapOf(
    first: PageFragment,
    second: PageFragment,
    evidence: number,
  ): Overlap | undefined {
    const agrees = (overlap: Overlap, minPro: number, share: number) =>
      isSupported(overlap, minPro, share) && overlap.leastShare >= share - SCREENFUL_SLACK;
    const isSameAddress = this.isOnePage || first.sharesAddress(second);
    // A screen that never scrolls can give no more evidence, so a little is accepted.
    const isStill = first.scrolledPx + second.scrolledPx === 0 && evidence === EVIDENCE.little;

    if (!isSameAddress && addressOf(first) !== undefined && addressOf(second) !== undefined) {
      const share = inOneVideo(first, second) ? MIN_SHARE.oneVideo : MIN_SHARE.twoVideos;
      const offset = first.entryY! - second.entryY!;
      const [atEntry] = Number.isNaN(offset)
        ? []
        : this.cached(first, second, `at ${offset}`, () => [
            this.aligner.weigh(first, second, offset),
          ]);
      if (atEntry && agrees(atEntry, isStill ? EVIDENCE.alone : evidence, share)) return atEntry;
      if (evidence !== EVIDENCE.little || !followEachOther(first, second)) return undefined;
      // A link within the page changes the address too. The scrollbar separates that from a similar
      // page.
      const [best] = this.aligner.findOverlaps(first, second) as [Overlap];
      const residualPx = Math.abs(roughOffsetByScrollbar(first.stops, second.stops) - best.offset);
      return residualPx <= MAX_SCROLLBAR_RESIDUAL_PX &&
        agrees(best, EVIDENCE.much, MIN_SHARE.twoVideos)
        ? best
        : undefined;
    }

    const [best, rival] = this.cached(first, second, 'anywhere', () =>
      this.aligner.findOverlaps(first, second),
    ) as [Overlap, Overlap?];
    const share =
      MIN_SHARE[this.isOnePage ? 'onePage' : isSameAddress ? 'sameAddress' : 'noAddress'];
    if (isStill && best.offset === 0 && agrees(best, EVIDENCE.alone, share)) return best;
    if (best.pro < EVIDENCE.much) {
      const isLikely = isSameAddress || followEachOther(first, second);
      return isLikely && agrees(best, evidence, MIN_SHARE.noAddress) && !isTied(best, rival)
        ? best
        : undefined;
    }
    // If the address and the start are the same, one screen may differ, as by an expanded section.
    const isSameStart =
      isSameAddress && Math.abs(first.entryY! - second.entryY! - best.offset) <= SAME_START_PX;
    const isAgreed = isSameStart
      ? isSupported(best, evidence, share)
      : agrees(best, evidence, share);
    if (!isAgreed && !inOneVideo(first, second)) this.personal.noteDiffering(first, second);
    return isAgreed && !isTied(best, rival) ? best : undefined;
  }

  private cached(
    first: PageFragment,
    second: PageFragment,
    what: string,
    find: () => Overlap[],
  ): Overlap[] {
    const known = this.tried.get(first) ?? new WeakMap();
    this.tried.set(first, known);
    const key = `${what} ${first.version} ${second.version}`;
    if (known.get(second)?.[0] !== key) known.set(second, [key, find()]);
    return known.get(second)![1];
  }
}

function isTied(best: Overlap, rival: Overlap | undefined): boolean {
  return rival !== undefined && scoreOf(best) > 0 && scoreOf(rival) > scoreOf(best) * RIVAL_SHARE;
}
