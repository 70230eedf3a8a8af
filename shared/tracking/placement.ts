import type { Rect } from '../math/geometry.ts';
import { maxBy, mean, sum } from '../math/statistics.ts';
import { BLOCK_ROWS, BlockGrid } from './blocks.ts';
import { measureFit, STRICTNESS } from './fit.ts';
import { Frame } from './frame.ts';
import { PageIndex } from './page-index.ts';
import { SCROLLBAR_SHARE, usualScales } from './scales.ts';
import { findMatches } from './search.ts';
import { COLUMNS, resample, type GreyImage } from './strips.ts';

/** Which of the two is sharper is not known yet, so both are softened. */
const BLUR_ROWS = 1.2;

/** A page image, narrowed for speed but at its full height. */
export interface NarrowPage {
  grey: GreyImage;
  /** The width of the image itself. */
  imageWidth: number;
}

/** How a page image lies on the screen. */
export interface Placement {
  /** Image pixels per screen pixel. */
  scale: number;
  /** The screen x of the image's left edge. */
  left: number;
}

/** The page as it would show between two screen columns, with a row per screen row. */
export function placePage(
  { grey, imageWidth }: NarrowPage,
  { scale, left }: Placement,
  [firstX, lastX]: [number, number],
  columns = COLUMNS,
): GreyImage {
  const toGrey = (screenX: number) => ((screenX - left) * scale * grey.width) / imageWidth;
  const height = Math.max(1, Math.round(grey.height / scale));
  const window = { left: toGrey(firstX), right: toGrey(lastX + 1), top: 0, bottom: height * scale };
  return resample(grey, window, { width: columns, height });
}

/** Finds how a page image lies on some frames, by redrawing the frames at the image's scale. */
export class PlacementSearch {
  private readonly page: NarrowPage;
  private readonly index: PageIndex;
  private readonly area: Rect;
  private readonly screenWidth: number;

  /** `area` is the part of the screen to compare. Frames span the screen, a row per screen row. */
  constructor(page: NarrowPage, area: Rect, screenWidth: number) {
    this.page = page;
    this.area = area;
    this.screenWidth = screenWidth;
    this.index = new PageIndex(
      placePage(page, { scale: 1, left: 0 }, [0, page.imageWidth - 1]).pixels,
      BLUR_ROWS,
    );
  }

  /** Undefined if the page is on none of the frames. `mayBeWindowed` tries every position. */
  find(frames: GreyImage[], guess: Placement, mayBeWindowed: boolean): Placement | undefined {
    const trials = this.starts(guess, mayBeWindowed).flatMap((placement) =>
      frames.map((frame) => ({ placement, frame, score: this.rate(frame, placement).score })),
    );
    const start = maxBy(trials, ({ score }) => score);
    if (!start || start.score < 0.08) return undefined;
    const witnesses = trials
      .filter(({ placement, score }) => placement === start.placement && score > start.score * 0.6)
      .sort((a, b) => b.score - a.score)
      .slice(0, 3)
      .map(({ frame }) => frame);

    const scoreOf = (placement: Placement) =>
      mean(witnesses.map((f) => this.rate(f, placement).score));
    const refined = this.refine(start.placement, scoreOf);
    const usual = usualScales(this.screenWidth).find(
      (scale) => Math.abs(scale / refined.scale - 1) < 0.003,
    );
    const found = usual ? this.refine({ ...refined, scale: usual }, scoreOf, false) : refined;
    if (this.rate(start.frame, found).solid < 0.5) return undefined;
    return scoreOf(found) > scoreOf(guess) * 1.05 ? found : guess;
  }

  private starts(guess: Placement, mayBeWindowed: boolean): Placement[] {
    const { imageWidth } = this.page;
    const [left, , right] = this.area;
    const width = right - left + 1;
    const starts = [guess];
    for (const scrollbar of [0, 0.2, 0.4, 0.6, 0.8, 1]) {
      starts.push({ scale: imageWidth / (width * (1 - scrollbar * SCROLLBAR_SHARE)), left });
    }
    // An image of another width than the window shows the same page, at the left or centred.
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
      const step = Math.ceil((imageWidth / scale / COLUMNS) * 1.5);
      for (let x = step; mayBeWindowed && x < spare + step; x += step)
        starts.push({ scale, left: x });
    }
    return starts;
  }

  private refine(
    start: Placement,
    scoreOf: (placement: Placement) => number,
    mayRescale = true,
  ): Placement {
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

  private rate(screen: GreyImage, { scale, left }: Placement): { score: number; solid: number } {
    const [, top, , bottom] = this.area;
    const height = Math.max(2 * BLOCK_ROWS, Math.floor((bottom - top + 1) * scale));
    const toFrame = (screenX: number) => (screenX * screen.width) / this.screenWidth;
    const right = left + this.page.imageWidth / scale;
    const window = {
      left: toFrame(left),
      right: toFrame(right),
      top,
      bottom: top + height / scale,
    };
    const grid = new BlockGrid(0, height - 1);
    const frame = new Frame(
      grid,
      resample(screen, window, { width: COLUMNS, height }).pixels,
      BLUR_ROWS,
    );
    const [match] = findMatches(frame, [this.index], new Float32Array(grid.count).fill(1));
    const judged = [...(match?.similarities ?? [])].filter((similarity) => similarity >= 0);
    if (!match || judged.length < 12) return { score: 0, solid: 0 };
    return {
      score: sum(judged.map((similarity) => similarity ** 6)) / judged.length,
      solid: measureFit(match.similarities, () => true, STRICTNESS[1]).solid,
    };
  }
}
