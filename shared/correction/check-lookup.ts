import { boxHolds, boxOf, type Box } from '../common/math/boxes.ts';
import type { PixelRect, Point } from '../common/math/geometry.ts';
import { firstIndexWhere } from '../common/math/search.ts';
import type { TimeRange } from '../common/math/time-ranges.ts';
import { mainPart } from '../screen-map/main-part.ts';
import { hasPagePosition, partAt, type Part } from '../screen-map/part.ts';
import {
  CELL,
  CHECK_CELL_PX,
  unpackCells,
  type CheckedFrame,
  type PageCheck,
} from '../screen-map/scroll/page-check.ts';
import { CardFinder, forEachCellOf } from '../vision/check/cards.ts';
import { blankBoxes } from '../vision/check/grid.ts';
import { stepOfFrame, type MappedFrames } from '../vision/check/rests.ts';

/** How a position compares with the video. */
export const CHECKS = ['verified', 'blank', 'moving', 'media', 'differs'] as const;
export type Check = (typeof CHECKS)[number];

const CHECK_OF_CELL: Record<number, Check | null> = {
  [CELL.notCompared]: null,
  [CELL.blank]: 'blank',
  [CELL.verified]: 'verified',
  [CELL.lookAlike]: 'verified',
  [CELL.tie]: 'verified',
  [CELL.unique]: 'verified',
  [CELL.slight]: 'verified',
  [CELL.ofOtherCard]: 'differs',
  [CELL.media]: 'media',
  [CELL.differs]: 'differs',
};
/** A position this near to the one that was compared counts as the same. */
const SAME_PLACE_PX = 2;
const FRAMES_KEPT_OPEN = 8;

interface OpenFrame extends CheckedFrame {
  /** With the main content last. */
  parts: Part[];
  hasDifference: boolean;
}

/** Answers, for any point and time, what the check of a page found. */
export class CheckLookup {
  private readonly check: PageCheck;
  private readonly track: MappedFrames;
  private readonly drawnIn: Box[];
  private readonly open = new Map<number, OpenFrame>();

  /** `drawnIn` are rectangles of the screen in which the video hides what the participant saw. */
  constructor(check: PageCheck, track: MappedFrames, drawnIn: readonly PixelRect[] = []) {
    this.check = check;
    this.track = track;
    this.drawnIn = drawnIn.map(boxOf);
  }

  private frameAt(index: number): OpenFrame | undefined {
    const { check, open } = this;
    const stored = check.frames[index];
    if (!stored) return undefined;
    const known = open.get(index);
    if (known) return known;
    const cells = unpackCells(stored.cells, check.columns * check.rows);
    const step = stepOfFrame(this.track, stored.frame);
    // What is drawn in is no card, and no card reaches into it.
    blankBoxes(cells, this.drawnIn, check);
    const finder = new CardFinder(cells, step, check);
    for (const card of [...finder.aroundPatches(), ...finder.atEdgesOfParts()])
      forEachCellOf(card, check, (cell) => (cells[cell] = CELL.differs));
    blankBoxes(cells, this.drawnIn, check);
    const parts = [...(step.parts ?? []), mainPart(step, check.viewport)];
    const hasDifference = cells.includes(CELL.differs) || cells.includes(CELL.ofOtherCard);
    const frame = { ...stored, cells, parts, hasDifference };
    if (open.size >= FRAMES_KEPT_OPEN) open.delete(open.keys().next().value!);
    open.set(index, frame);
    return frame;
  }

  /** The rim of the viewport that no whole cell covers belongs to the nearest cell. */
  private cellAt({ cells }: OpenFrame, x: number, y: number): number {
    const { area, columns, rows } = this.check;
    const column = Math.max(0, Math.min(columns - 1, Math.floor((x - area[0]) / CHECK_CELL_PX)));
    const row = Math.max(0, Math.min(rows - 1, Math.floor((y - area[1]) / CHECK_CELL_PX)));
    return cells[row * columns + column] ?? CELL.notCompared;
  }

  /** Whether this frame maps the point of the screen to the same point of the page. */
  private agrees(frame: OpenFrame, x: number, y: number, pageX: number, pageY: number): boolean {
    // A point on the viewport's far edge belongs to its last pixel.
    const [, , right, bottom] = this.check.viewport;
    const part = partAt(frame.parts, x === right + 1 ? right : x, y === bottom + 1 ? bottom : y);
    if (!part || !hasPagePosition(part)) return false;
    const apartPx = Math.max(Math.abs(x + part.shiftX - pageX), Math.abs(y + part.shiftY - pageY));
    return apartPx <= SAME_PLACE_PX;
  }

  /** Whether this point of the page differed, wherever it was on the screen in that frame. */
  private differedOnPage(frame: OpenFrame | undefined, pageX: number, pageY: number): boolean {
    if (!frame?.hasDifference) return false;
    return frame.parts.some((part) => {
      const [x, y] = [pageX - part.shiftX, pageY - part.shiftY];
      return this.agrees(frame, x, y, pageX, pageY) && isDifferent(this.cellAt(frame, x, y));
    });
  }

  /** The last compared frame up to this time, and the first from it on. They can be the same. */
  private indexesAround(timeMs: number): [before: number, after: number] {
    const { frames } = this.check;
    const after = firstIndexWhere(frames.length, (index) => frames[index]!.lastMs >= timeMs);
    return [frames[after] && frames[after].firstMs <= timeMs ? after : after - 1, after];
  }

  /**
   * For a point of the screen that is placed at this point of the page. A fault can start at any
   * time between two compared frames, so a difference in either counts.
   */
  at(x: number, y: number, pageX: number, pageY: number, timeMs: number): Check | null {
    if (this.drawnIn.some((box) => boxHolds(box, { x, y }))) return 'blank';
    const [before, after] = this.indexesAround(timeMs).map((index) => this.frameAt(index));
    let cell = -1;
    for (const frame of [before, after]) {
      if (frame && restHolds(frame, timeMs) && this.agrees(frame, x, y, pageX, pageY))
        cell = Math.max(cell, this.cellAt(frame, x, y));
    }
    if (cell >= 0) return CHECK_OF_CELL[cell]!;
    // A missed overlay keeps its place on the screen, and another card its place on the page.
    const differs =
      [before, after].every((frame) => frame && isDifferent(this.cellAt(frame, x, y))) ||
      [before, after].some((frame) => this.differedOnPage(frame, pageX, pageY));
    return differs ? 'differs' : 'moving';
  }

  /** As `at`, for a position that a person set: null unless just that position was compared. */
  atDecided(x: number, y: number, pageX: number, pageY: number, timeMs: number): Check | null {
    const wasCompared = this.indexesAround(timeMs).some((index) => {
      const frame = this.frameAt(index);
      return frame && restHolds(frame, timeMs) && this.agrees(frame, x, y, pageX, pageY);
    });
    return wasCompared ? this.at(x, y, pageX, pageY, timeMs) : null;
  }

  /** The boxes of the screen in which `differs` holds, joined along the rows of the grid. */
  boxesWhere(timeMs: number, differs: (point: Point) => boolean): Box[] {
    if (!this.indexesAround(timeMs).some((index) => this.frameAt(index)?.hasDifference)) return [];
    const { area } = this.check;
    const boxes: Box[] = [];
    for (let top = area[1]; top < area[3]; top += CHECK_CELL_PX) {
      for (let left = area[0]; left < area[2]; left += CHECK_CELL_PX) {
        if (!differs({ x: left + CHECK_CELL_PX / 2, y: top + CHECK_CELL_PX / 2 })) continue;
        const last = boxes.at(-1);
        if (last?.top === top && last.right === left) last.right += CHECK_CELL_PX;
        else boxes.push({ left, top, right: left + CHECK_CELL_PX, bottom: top + CHECK_CELL_PX });
      }
    }
    return boxes;
  }
}

function isDifferent(cell: number): boolean {
  return CHECK_OF_CELL[cell] === 'differs';
}

function restHolds({ rest }: { rest: TimeRange }, timeMs: number): boolean {
  return timeMs >= rest.startMs && timeMs < rest.stopMs;
}
