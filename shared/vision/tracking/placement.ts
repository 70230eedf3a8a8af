// Registers a page image to the screen: a grid search for its scale and left edge, refined by hill
// climbing.

import { rectWidth, type PixelRect } from '../../common/math/geometry.ts';
import { clamp, maxBy, mean, sum } from '../../common/math/statistics.ts';
import { usualScales } from '../../screen-map/calibration/scales.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { withDetail, type CellImage } from '../matching/cells.ts';
import { Fit, MAX_SCORE } from '../matching/fit.ts';
import { PeakIndex } from '../matching/peaks.ts';
import { TILE_ROWS, TileGrid } from '../matching/tiles.ts';
import { View } from '../matching/view.ts';
import { resample, type GreyImage } from '../pixels/strips.ts';

const { fairShare, nearlyAllShare } = TUNING.shares;
const { detailFrom, candidateCount, minSupport } = TUNING.matching;
const { coarseColumns, stepColumns, coarseBlurRows, scrollbarShare } = TUNING.placing;

/** A page image, narrowed for speed but at its full height. */
export interface NarrowPage {
  grey: GreyImage;
  /** The width of the image itself. */
  imageWidth: number;
}

/** The scale and position of a page image on the screen. */
export interface ImagePlacement {
  /** Image pixels per screen pixel. */
  scale: number;
  /** The screen x of the image's left edge. */
  left: number;
}

export interface PlacementMatch {
  placement: ImagePlacement;
  /** The share of the best frame that matches the page. */
  matchedShare: number;
}

/** The page as it would appear between two screen columns, with one row per screen row. */
export function placePage(
  { grey, imageWidth }: NarrowPage,
  { scale, left }: ImagePlacement,
  [firstX, lastX]: [number, number],
  columns = coarseColumns,
): GreyImage {
  const toGrey = (screenX: number) => ((screenX - left) * scale * grey.width) / imageWidth;
  const height = Math.max(1, Math.round(grey.height / scale));
  const window = { left: toGrey(firstX), right: toGrey(lastX + 1), top: 0, bottom: height * scale };
  return resample(grey, window, { width: columns, height });
}

interface PageIndex {
  image: CellImage;
  peaks: PeakIndex;
}

/** Cached, because a page is searched for in several parts of a video. */
const indexes = new WeakMap<NarrowPage, PageIndex>();

function indexOf(page: NarrowPage): PageIndex {
  if (!indexes.has(page)) {
    const whole = placePage(page, { scale: 1, left: 0 }, [0, page.imageWidth - 1]);
    const image = withDetail(whole, coarseBlurRows);
    indexes.set(page, { image, peaks: new PeakIndex(image) });
  }
  return indexes.get(page)!;
}

/** Finds a page image's placement by resampling some frames to the image's scale. */
export class PlacementSearch {
  private readonly page: NarrowPage;
  private readonly index: PageIndex;
  private readonly area: PixelRect;
  private readonly screenWidth: number;

  /**
   * `area` is the part of the screen to compare. Frames cover the screen, one row per screen row.
   */
  constructor(page: NarrowPage, area: PixelRect, screenWidth: number) {
    this.page = page;
    this.area = area;
    this.screenWidth = screenWidth;
    this.index = indexOf(page);
  }

  /** Undefined if the page is on none of the frames. `mayBeWindowed` tries every position. */
  find(
    frames: GreyImage[],
    guess: ImagePlacement,
    mayBeWindowed: boolean,
  ): PlacementMatch | undefined {
    const start = this.bestStart(frames, this.starts(guess, mayBeWindowed));
    if (!start) return undefined;
    const { scoreOf } = start;
    const refined = this.refine(start.placement, scoreOf);
    const usual = usualScales(this.screenWidth).find(
      (scale) => Math.abs(scale / refined.scale - 1) < 0.003,
    );
    const found = usual ? this.refine({ ...refined, scale: usual }, scoreOf, false) : refined;
    const { matchedShare } = this.rate(start.frame, found);
    const ratingsOf = (placement: ImagePlacement) =>
      start.testFrames.map((frame) => this.rate(frame, placement));
    const [own, ofGuess] = [ratingsOf(found), ratingsOf(guess)];
    const gainIn = (measure: 'score' | 'exactShare') =>
      sum(own.map((each) => each[measure])) / sum(ofGuess.map((each) => each[measure]));
    // A frame whose lower half has moved a few rows also matches roughly if it is stretched.
    const isBetter = gainIn('score') > 1.02 && gainIn('exactShare') > 1;
    return { placement: isBetter ? found : guess, matchedShare };
  }

  /** The share of a frame that matches the page at this scale, at the best horizontal offset. */
  bestShareSideways(frames: GreyImage[], scale: number): number {
    const pageWidth = this.page.imageWidth / scale;
    const steps = Math.ceil((pageWidth - rectWidth(this.area)) / this.stepPx(scale));
    const starts = Array.from({ length: Math.max(0, steps) + 1 }, (_, step) => ({
      scale,
      left: this.area[0] - step * this.stepPx(scale),
    }));
    const start = this.bestStart(frames, starts);
    if (!start) return 0;
    return this.rate(start.frame, this.refine(start.placement, start.scoreOf, false)).matchedShare;
  }

  /**
   * The start that matches a frame best, and a score function over the frames that agree with it.
   */
  private bestStart(frames: GreyImage[], starts: ImagePlacement[]) {
    const trials = starts.flatMap((placement) =>
      frames.map((frame) => ({ placement, frame, score: this.rate(frame, placement).score })),
    );
    const start = maxBy(trials, ({ score }) => score);
    if (!start || start.score < detailFrom) return undefined;
    const testFrames = trials
      .filter(
        ({ placement, score }) =>
          placement === start.placement && score > start.score * nearlyAllShare,
      )
      .sort((a, b) => b.score - a.score)
      .slice(0, 3)
      .map(({ frame }) => frame);
    const scoreOf = (placement: ImagePlacement) =>
      mean(testFrames.map((frame) => this.rate(frame, placement).score));
    return { ...start, testFrames, scoreOf };
  }

  /** A placement that is wrong by half of this still matches well enough to be refined. */
  private stepPx(scale: number): number {
    return Math.ceil((this.page.imageWidth / scale / coarseColumns) * stepColumns);
  }

  private starts(guess: ImagePlacement, mayBeWindowed: boolean): ImagePlacement[] {
    const { imageWidth } = this.page;
    const [left, , right] = this.area;
    const width = right - left + 1;
    const starts = [guess];
    for (const scrollbar of [0, 0.2, 0.4, 0.6, 0.8, 1]) {
      starts.push({ scale: imageWidth / (width * (1 - scrollbar * scrollbarShare)), left });
    }
    // If the image and the window differ in width, the page is left-aligned or centred.
    const scales = new Set([
      1,
      2,
      1.25,
      1.5,
      0.8,
      ...(this.screenWidth < 1920 ? [1920 / this.screenWidth] : []),
    ]);
    for (const scale of scales) {
      const spare = width - imageWidth / scale;
      if (Math.abs(spare) > width * 0.6) continue;
      starts.push({ scale, left }, { scale, left: Math.round(left + spare / 2) });
      const step = this.stepPx(scale);
      for (let x = step; mayBeWindowed && x < spare + step; x += step)
        starts.push({ scale, left: x });
    }
    return starts;
  }

  private refine(
    start: ImagePlacement,
    scoreOf: (placement: ImagePlacement) => number,
    mayRescale = true,
  ): ImagePlacement {
    let best = { placement: start, score: scoreOf(start) };
    for (const step of [8, 4, 2, 1]) {
      for (let round = 0; round < 6; round++) {
        const { scale, left } = best.placement;
        const neighbours = [-step, step].flatMap((change) => [
          { scale, left: left + change },
          ...(mayRescale ? [{ scale: scale * (1 + change * 0.0005), left }] : []),
        ]);
        const rated = neighbours.map((placement) => ({ placement, score: scoreOf(placement) }));
        const next = maxBy(rated, ({ score }) => score)!;
        if (next.score <= best.score) break;
        best = next;
      }
    }
    return best.placement;
  }

  /** How closely the frame matches the page, from 0 to 1, and the shares that match roughly and exactly. */
  rate(
    screen: GreyImage,
    { scale, left }: ImagePlacement,
  ): { score: number; matchedShare: number; exactShare: number } {
    const [areaLeft, top, areaRight, bottom] = this.area;
    const height = Math.max(TILE_ROWS, Math.floor((bottom - top + 1) * scale));
    const toFrame = (screenX: number) => (screenX * screen.width) / this.screenWidth;
    const right = left + this.page.imageWidth / scale;
    const window = {
      left: toFrame(left),
      right: toFrame(right),
      top,
      bottom: top + height / scale,
    };
    const grid = new TileGrid({ width: coarseColumns, height });
    const view = new View(grid, resample(screen, window, grid.size).pixels, coarseBlurRows);
    // Only some columns of a wide page are in the viewport.
    const toColumn = (screenX: number) => ((screenX - left) / (right - left)) * coarseColumns;
    const shown = grid.tilesIn({
      ...grid.whole,
      left: toColumn(areaLeft),
      right: toColumn(areaRight + 1),
    });
    const content = sum(shown.map((tile) => view.weights[tile]!));
    const sheet = { image: this.index.image, columnShift: 0 };
    const fits = this.index.peaks
      .vote(view.image, view.keypoints(shown), 0, fairShare)
      .slice(0, candidateCount / 3)
      .flatMap(({ dy }) => [dy, dy - 1, dy + 1])
      .map((dy) => new Fit(view, sheet, { pageIndex: 0, dx: 0, dy }));
    const best = maxBy(fits, (fit) => fit.tally(shown).pro);
    if (!best || content < minSupport) return { score: 0, matchedShare: 0, exactShare: 0 };
    const matching = shown.filter((tile) => best.at(tile) > view.weights[tile]! / 2);
    // Detail that only the page has counts too. Otherwise a blank band would cost nothing.
    const compared = sum(shown.map((tile) => Math.max(view.weights[tile]!, -best.at(tile))));
    const exactShareOf = (fit: Fit) => {
      const likenessAt = (tile: number) =>
        clamp(fit.at(tile) / MAX_SCORE / (view.weights[tile] || 1), 0, 1);
      return sum(shown.map((tile) => view.weights[tile]! * likenessAt(tile) ** 12)) / content;
    };
    return {
      // The cube favours an exact match of a part over a rough match of the whole.
      score: Math.cbrt(
        sum(shown.map((tile) => Math.max(0, best.at(tile) / MAX_SCORE) ** 3)) / compared,
      ),
      matchedShare: sum(matching.map((tile) => view.weights[tile]!)) / content,
      get exactShare() {
        return Math.max(...fits.map(exactShareOf));
      },
    };
  }
}
