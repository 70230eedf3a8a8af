import { overlap, type Box } from '../../common/math/boxes.ts';
import { maxBy, sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { isSamePlace, type Fit, type Offset } from '../matching/fit.ts';
import type { Search } from '../matching/search.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import { bestBox } from './best-box.ts';
import { isShownIn } from './look-alikes.ts';
import { hasBackground } from './tone.ts';

const { noiseShare, mostShare, fullShare } = TUNING.shares;
const { scrollbarPx, lineRows } = TUNING.sizes;
const { detailFrom, keypointCount, minSupport } = TUNING.matching;
const {
  expectedPrice,
  newPrice,
  rowsPerPrice,
  maxDistancePrice,
  tilePrice,
  explainedShare,
  maxParts,
} = TUNING.parts;
const { minContent } = TUNING.deciding;

/** What the frames before suggest about a frame. */
export interface Hints {
  /** The offsets of the frame before, moved along with the page, and those of fixed parts. */
  offsets: Offset[];
  /** The slots of the frame before, moved along. A thorough look finds them afresh. */
  slots: Box[];
  homeDx: number;
  /** Worth the searches that cost more. */
  isThorough: boolean;
  isPinned(offset: Offset): boolean;
  /** Whether a tile has been changing by itself. */
  isAnimated(tile: number): boolean;
  /** False for tiles that were searched in vain before, or that play. */
  isSearched(tile: number): boolean;
  /** Whether a box shows what it did before, though the page has moved. */
  hasStayed(box: Box): boolean;
}

/** A box of tiles that speak for another offset than the main one. */
export interface Core {
  fit: Fit;
  box: Box;
  /** By how many tiles of evidence it beats what explained them before. */
  gain: number;
  /** A neighbouring frame had this offset, or fixed parts usually do. */
  isExpected: boolean;
  /** Another offset explains it as well. */
  isTied: boolean;
}

/** The further content is said to have moved, the more offsets could have fitted it by chance. */
export function costOfDistance(rows: number): number {
  return Math.min(maxDistancePrice, Math.abs(rows) / rowsPerPrice);
}

/** Overrules the main offset wherever a box of tiles speaks clearly for another. */
export class CoreSearch {
  readonly cores: Core[] = [];
  /** Each tile's score under the offset that explains it so far. */
  readonly scores: Float32Array;
  private readonly search: Search;
  private readonly main: Fit;
  private open: number[];
  private readonly hints: Hints;
  /** The mean score of the main content's text, which says how sharp the video is. */
  private readonly quality: number;

  constructor(search: Search, main: Fit, hints: Hints) {
    this.hints = hints;
    this.search = search;
    this.main = main;
    const { grid, weights } = search.view;
    this.scores = new Float32Array(grid.count);
    let [textScore, textTiles] = [0, 0];
    for (let tile = 0; tile < grid.count; tile++) {
      const score = (this.scores[tile] = main.at(tile));
      if (score <= 0 || weights[tile]! < fullShare) continue;
      textScore += score;
      textTiles++;
    }
    this.open = grid.tiles.filter((tile) => this.isOpen(tile));
    this.quality = textScore / (textTiles || 1);
  }

  /** For a box that is explained otherwise. */
  leaveOut(box: Box): void {
    for (const tile of this.search.view.grid.tilesIn(box)) this.scores[tile] = 2;
    this.open = this.open.filter((tile) => this.isOpen(tile));
  }

  run(): void {
    const { offsets: expected, isSearched } = this.hints;
    const known = expected.map((offset) => this.search.fit(offset));
    // Where an expected offset explains most of its box, nothing need be searched for.
    this.takeBest(known, known, ({ fit, box }) => this.fillOf(fit, box) >= mostShare);
    const starts = [this.main.offset, ...expected.filter(({ dx }) => dx !== this.main.offset.dx)];
    const columns = [...new Map(starts.map((start) => [start.dx, start])).values()];
    const found = this.bands(isSearched).flatMap((tiles) => this.search.upAndDown(tiles, columns));
    const nearestFirst = found.toSorted((a, b) => this.distance(a) - this.distance(b));
    this.takeBest([...known, ...nearestFirst.map((offset) => this.search.fit(offset))], known);
  }

  /** For what is still open: content that lies a little to the side of where the image has it. */
  runSideways(): void {
    const { pageIndex, dx } = this.main.offset;
    const tiles = this.open.filter(this.hints.isSearched);
    if (sum(tiles.map((tile) => this.search.view.weights[tile]!)) < minSupport) return;
    const keypoints = this.search.view.keypoints(tiles, keypointCount / 2);
    const slid = [this.main.offset, { pageIndex, dx, dy: 0 }]
      .map((offset) => this.search.slide(keypoints, offset))
      .filter(({ likeness }) => likeness >= detailFrom)
      .map(({ offset }) => offset);
    const found = [...slid, ...this.search.sideways(tiles, pageIndex, dx, dx)];
    const near = found.filter((offset) => Math.abs(offset.dx - dx) <= scrollbarPx);
    this.takeBest(
      near.map((offset) => this.search.fit(offset)),
      [],
    );
  }

  /** A few words that fit amid text that does not are a common phrase, not a part. */
  dropLoneCores(): void {
    const { grid, weights } = this.search.view;
    const kept = this.cores.filter(({ box, gain, fit }) => {
      const around = {
        left: box.left - 4 * TILE_CELLS,
        top: box.top - TILE_ROWS,
        right: box.right + 4 * TILE_CELLS,
        bottom: box.bottom + TILE_ROWS,
      };
      const open = grid.tilesIn(around).filter((tile) => this.isOpen(tile));
      return fit.offset.dy === 0 || gain > sum(open.map((tile) => weights[tile]!));
    });
    this.cores.splice(0, Infinity, ...kept);
  }

  private isOpen(tile: number): boolean {
    const weight = this.search.view.weights[tile]!;
    return weight >= detailFrom && this.scores[tile]! < weight * explainedShare;
  }

  private distance({ dy }: Offset): number {
    return Math.abs(dy - this.main.offset.dy);
  }

  /** The share of the detail in a box and beside it that an offset explains. */
  private fillOf(fit: Fit, box: Box): number {
    const { grid, weights } = this.search.view;
    const wider = { ...box, left: box.left - 3 * TILE_CELLS, right: box.right + 3 * TILE_CELLS };
    const tiles = grid.tilesIn(wider).filter((tile) => this.isOpen(tile));
    return fit.tally(tiles).pro / sum(tiles.map((tile) => weights[tile]!));
  }

  /** The open tiles a few rows at a time, so that a small part is not outvoted. */
  private bands(isSearched: (tile: number) => boolean): number[][] {
    const { grid, weights } = this.search.view;
    const bands: number[][] = [];
    for (const tile of this.open.filter(isSearched)) {
      const last = bands.at(-1);
      const rowOf = (each: number) => Math.floor(each / grid.across) * TILE_ROWS;
      if (last && rowOf(tile) - rowOf(last[0]!) < 2 * lineRows) last.push(tile);
      else bands.push([tile]);
    }
    return bands.filter((band) => sum(band.map((tile) => weights[tile]!)) >= newPrice / 2);
  }

  private coreOf(fit: Fit, isExpected: boolean): Core | undefined {
    const { grid } = this.search.view;
    const cost = isExpected ? expectedPrice : newPrice;
    const gainAt = (tile: number) => fit.at(tile) - Math.max(0, this.scores[tile]!) - tilePrice;
    const seeds = this.open.filter((tile) => gainAt(tile) > noiseShare);
    if (sum(seeds.map(gainAt)) < cost) return undefined;
    const { box, total } = bestBox(grid.across, seeds, gainAt);
    if (total < cost) return undefined;
    const core = { fit, box: grid.cellsOf(box), gain: total, isExpected, isTied: false };
    return this.hints.isPinned(fit.offset) || this.isPlausible(core) ? core : undefined;
  }

  /** Content that flows fits as sharply as the rest. */
  private isPlausible({ fit, box }: Core): boolean {
    const { grid, weights } = this.search.view;
    const own = grid.tilesIn(box).filter((tile) => this.isOpen(tile));
    const { pro, contra } = fit.tally(own);
    const weight = sum(own.map((tile) => weights[tile]!));
    if (pro - contra < weight * this.quality * explainedShare) return false;

    // A picture that fits a little to the side is a carousel or a camera on the move.
    if (fit.offset.dx === this.main.offset.dx) return true;
    const plays = grid.tilesIn(box).filter(this.hints.isAnimated).length >= minContent;
    return !plays && hasBackground(fit.view.image, box);
  }

  private isSecondCopy(core: Core): boolean {
    const flows = ({ fit }: Core) => !this.hints.isPinned(fit.offset);
    const main = { fit: this.main, box: this.search.view.grid.whole };
    return flows(core) && [main, ...this.cores.filter(flows)].some((each) => isShownIn(core, each));
  }

  /** To the nearest offset that is in use. What stayed put while the page moved may be anywhere. */
  private rowsFromKnown({ fit, box }: Core): number {
    if (this.hints.hasStayed(box)) return 0;
    const flowing = this.cores.filter((core) => !this.hints.isPinned(core.fit.offset));
    const others = [this.main, ...flowing.map((core) => core.fit)];
    return Math.min(...others.map(({ offset }) => Math.abs(offset.dy - fit.offset.dy)));
  }

  private worthOf(core: Core): number {
    if (core.isExpected) return core.gain;
    return core.gain - newPrice - costOfDistance(this.rowsFromKnown(core));
  }

  private take(core: Core): void {
    this.cores.push(core);
    for (const tile of this.search.view.grid.tilesIn(core.box))
      this.scores[tile] = core.fit.at(tile);
    this.open = this.open.filter((tile) => this.isOpen(tile));
  }

  private takeBest(fits: Fit[], known: Fit[], isSure: (core: Core) => boolean = () => true): void {
    const isExpected = ({ offset }: Fit) => known.some((fit) => isSamePlace(fit.offset, offset));
    const propose = (fit: Fit) => this.coreOf(fit, isExpected(fit)) ?? [];
    let proposals = [...new Set(fits)].filter((fit) => fit !== this.main).flatMap(propose);
    while (proposals.length > 0 && this.cores.length < maxParts) {
      const best = maxBy(proposals, (core) => this.worthOf(core))!;
      if (this.worthOf(best) <= 0) break;
      if (!isSure(best) || this.isSecondCopy(best)) {
        proposals = proposals.filter((other) => other !== best);
        continue;
      }
      const tiles = this.search.view.grid.tilesIn(best.box);
      const needed = best.fit.tally(tiles).pro * fullShare;
      const isRival = ({ fit }: Core) =>
        !isSamePlace(fit.offset, best.fit.offset) && fit.tally(tiles).pro >= needed;
      best.isTied = !best.isExpected && proposals.some(isRival);
      this.take(best);
      proposals = proposals.flatMap((core) =>
        core === best || overlap(core.box, best.box) ? propose(core.fit) : core,
      );
    }
  }
}
