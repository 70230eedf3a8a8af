import { boxOf } from '../../common/math/boxes.ts';
import type { PixelRect, Size } from '../../common/math/geometry.ts';
import { withoutDrawnIn } from '../../screen-map/drawn-in.ts';
import type { MapStep } from '../../screen-map/screen-map.ts';
import {
  CELL,
  packCells,
  unpackCells,
  type CheckedFrame,
  type PageCheck,
} from '../../screen-map/scroll/page-check.ts';
import { CellComparer } from './compare-cell.ts';
import {
  expectedPicture,
  gridIn,
  type ExpectedPicture,
  type Picture,
  type ScreenGrid,
} from './expected-picture.ts';
import { blankBoxes, boxOfCell, counterOf, grown } from './grid.ts';
import { judgeCells } from './judge-cells.ts';
import { LookAlikes } from './look-alikes.ts';
import { PageMemory } from './page-memory.ts';
import type { Moment } from './rests.ts';
import { CHECK_EVERY_MS, SHRINK } from './settings.ts';

/** The size at which the whole screen is compared. */
export function shrunken({ width, height }: Size): Size {
  return { width: Math.floor(width / SHRINK), height: Math.floor(height / SHRINK) };
}

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at === a.length && at === b.length;
}

/** Compares the frames at rest on one page with its image, in time order. */
export class PageChecker {
  private readonly page: Picture;
  private readonly lookAlikes: LookAlikes;
  private readonly grid: ScreenGrid;
  private readonly comparer: CellComparer;
  private readonly memory: PageMemory;
  private readonly results: (CheckedFrame & { step: MapStep })[] = [];
  private expected: ExpectedPicture;
  /** Each cell as it was when it was last compared. */
  private readonly lastPixels: Uint8Array;
  /** Each cell that differs, as it was before any slow change. */
  private readonly stillPixels: Uint8Array;
  /** The result of each cell alone, and by its window. */
  private readonly alone: Uint8Array;
  private cells: Uint8Array;
  /** For each cell, in how many frames in a row it has differed during this rest. */
  private readonly differingFrames: Uint32Array;
  /** The cells that went from one other picture to another in the last frame. */
  private replaced: number[] = [];

  /** `page` is at the screen's scale. */
  constructor(page: Picture, screen: Size, viewport: PixelRect) {
    const size = shrunken(screen);
    this.page = page;
    this.lookAlikes = new LookAlikes(page);
    this.grid = gridIn(viewport, screen);
    this.comparer = new CellComparer(this.grid, size.width);
    this.memory = new PageMemory(page, this.grid);
    this.lastPixels = new Uint8Array(size.width * size.height);
    this.stillPixels = this.lastPixels.slice();
    this.alone = new Uint8Array(this.grid.columns * this.grid.rows);
    this.cells = this.alone.slice();
    this.differingFrames = new Uint32Array(this.alone.length);
    const [isMapped, isFixed] = [this.alone.slice(), this.alone.slice()];
    this.expected = { ...size, pixels: this.lastPixels.slice(), isMapped, isFixed };
  }

  /** `pixels` is the shrunken screen. */
  add(pixels: Uint8Array, step: MapStep, { timeMs, frame, rest }: Moment): void {
    const last = this.results.at(-1);
    const isSameRest = last?.rest.startMs === rest.startMs;
    const isSameMap = isSameRest && last.step.parts === step.parts;
    if (!isSameMap) this.expected = expectedPicture(this.page, step, this.grid, this.expected);

    const hasChanged = this.compareCells(pixels, isSameMap);
    if (hasChanged) {
      this.cells = judgeCells(this.alone, this.grid);
      this.markLookAlikes(step);
    }
    this.notePlaying(pixels, step, isSameRest);
    if (!isSameMap) this.lastPixels.set(pixels);

    const cells = last && !hasChanged ? last.cells : packCells(this.cells);
    if (isSameMap && isSame(cells, last.cells)) last.lastMs = timeMs;
    else this.results.push({ frame, firstMs: timeMs, lastMs: timeMs, rest, cells, step });
  }

  private resultOf(pixels: Uint8Array, cell: number): number {
    const { comparer, expected } = this;
    if (!expected.isMapped[cell]) return CELL.notCompared;
    const result = comparer.compare(expected.pixels, pixels, cell);
    // In the image, the page can show through a part that gets a plain background once it is fixed.
    const isCovered =
      result === CELL.differs && expected.isFixed[cell] && comparer.isPlain(pixels, cell);
    return isCovered ? CELL.blank : result;
  }

  /** Returns whether any result has changed. */
  private compareCells(pixels: Uint8Array, isSameMap: boolean): boolean {
    const { alone, comparer } = this;
    let hasChanged = !isSameMap;
    for (let cell = 0; cell < alone.length; cell++) {
      if (isSameMap && !comparer.hasChanged(this.lastPixels, pixels, cell)) continue;
      if (isSameMap) comparer.copy(pixels, this.lastPixels, cell);
      const result = this.resultOf(pixels, cell);
      hasChanged ||= result !== alone[cell];
      alone[cell] = result;
    }
    return hasChanged;
  }

  /** It takes time, and is only needed beside a difference or a part that has left its place. */
  private markLookAlikes(step: MapStep): void {
    const { alone, cells, grid } = this;
    const hasSeam = step.parts?.some(({ layer }) => layer !== 'fixed');
    if (!hasSeam && !cells.includes(CELL.differs)) return;
    const countDiffering = counterOf(alone, CELL.differs, grid);
    const judge = this.lookAlikes.judgeOf(step, grid, this.memory.placesOf(step));
    for (let cell = 0; cell < cells.length; cell++) {
      if (cells[cell] === CELL.differs) continue;
      if (alone[cell] === CELL.differs) cells[cell] = CELL.slight;
      // Beside a changed word, a match proves nothing.
      else if (
        alone[cell] === CELL.unique &&
        !countDiffering(grown(boxOfCell(cell, grid), 1, 1, grid))
      )
        cells[cell] = judge(cell);
    }
  }

  /**
   * A box plays if it goes from one picture that is not the page's to another. A menu that fades in
   * or out does that too, but only in its first or last frame, so those do not count.
   */
  private notePlaying(pixels: Uint8Array, step: MapStep, isSameRest: boolean): void {
    const { cells, comparer, differingFrames, stillPixels } = this;
    const stayed = this.replaced.filter((cell) => !isSameRest || cells[cell] === CELL.differs);
    this.memory.notePlaying(stayed, this.results.at(-1)?.step ?? step);
    this.replaced = [];
    // What scrolls into view has not faded in.
    if (!isSameRest) differingFrames.fill(1);
    for (let cell = 0; cell < cells.length; cell++) {
      differingFrames[cell] = cells[cell] === CELL.differs ? differingFrames[cell]! + 1 : 0;
      if (differingFrames[cell] === 0) continue;
      const isSettled = differingFrames[cell]! > 2;
      const isReplaced = isSettled && comparer.isReplaced(stillPixels, pixels, cell);
      if (isReplaced) this.replaced.push(cell);
      if (isReplaced || !isSettled) comparer.copy(pixels, stillPixels, cell);
    }
  }

  /**
   * Only now is it known what plays: a carousel may turn long after it was first seen. What the
   * recorder has `drawnIn` hides the page all the time, and yet it is no card.
   */
  finish(drawnIn: readonly PixelRect[] = []): PageCheck {
    const { memory, results } = this;
    const unpack = (result: CheckedFrame) => unpackCells(result.cells, this.alone.length);
    for (const result of results)
      memory.noteFrame(
        unpack(result),
        result.step,
        result.lastMs - result.firstMs + CHECK_EVERY_MS,
      );
    for (const result of results) {
      const cells = unpack(result);
      memory.markMedia(cells, result.step);
      memory.clearDots(cells, result.step);
      result.cells = packCells(cells);
      blankBoxes(cells, drawnIn.map(boxOf), this.grid);
      const parts = withoutDrawnIn([...(result.step.parts ?? [])], drawnIn);
      memory.noteOtherCards(cells, { ...result.step, parts });
    }
    const frames = results.map((result): CheckedFrame => {
      const { step, ...frame } = result;
      const cells = unpack(result);
      memory.markOtherCards(cells, step);
      return { ...frame, cells: packCells(cells) };
    });
    return { ...this.grid, frames };
  }
}
