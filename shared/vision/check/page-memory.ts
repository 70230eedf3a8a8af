import { boxArea, boxHeight, boxWidth, type Box } from '../../common/math/boxes.ts';
import type { Size } from '../../common/math/geometry.ts';
import { mainPart } from '../../screen-map/main-part.ts';
import { hasPagePosition } from '../../screen-map/part.ts';
import type { MapStep } from '../../screen-map/screen-map.ts';
import { CELL, CHECK_CELL_PX } from '../../screen-map/scroll/page-check.ts';
import { CardFinder, forEachCellOf } from './cards.ts';
import type { ScreenGrid } from './expected-picture.ts';
import { boxOfCells, forEachCell, grown, patchesOf } from './grid.ts';
import {
  CARD_MARGIN,
  CARD_REACH,
  ENOUGH_DETAIL_CELLS,
  MAX_DOT_SIDE,
  MIN_MATCHED_SHARE,
  MIN_PLAYING_SHARE,
} from './settings.ts';

/** What was seen at a place of the page, as bits. */
const SEEN = { matching: 1, playing: 2, otherCard: 4 };

/** What the whole video has shown at each place of a page, on a grid of the page image. */
export class PageMemory {
  private readonly grid: ScreenGrid;
  private readonly columns: number;
  private readonly seen: Uint8Array;
  /** For how long each place has differed, and for how long it has had detail to compare. */
  private readonly differingMs: Float32Array;
  private readonly comparedMs: Float32Array;
  private readonly places: Int32Array;
  private placedStep: MapStep | undefined;

  constructor(page: Size, grid: ScreenGrid) {
    this.grid = grid;
    this.columns = Math.ceil(page.width / CHECK_CELL_PX);
    this.seen = new Uint8Array(this.columns * Math.ceil(page.height / CHECK_CELL_PX));
    this.differingMs = new Float32Array(this.seen.length);
    this.comparedMs = new Float32Array(this.seen.length);
    this.places = new Int32Array(grid.columns * grid.rows);
  }

  /**
   * For each cell of the screen, the cell of the page that holds its middle, or -1. An overlay has
   * the place of what it covers. The result is valid until the next call.
   */
  placesOf(step: MapStep): Int32Array {
    const { grid, places, columns } = this;
    if (step === this.placedStep) return places;
    this.placedStep = step;
    const parts = [...(step.parts ?? []).filter(hasPagePosition), mainPart(step, grid.viewport)];
    const [firstX, firstY] = [grid.area[0] + CHECK_CELL_PX / 2, grid.area[1] + CHECK_CELL_PX / 2];
    const cellFrom = (px: number) => Math.ceil(px / CHECK_CELL_PX);
    for (const { rect, shiftX, shiftY } of parts.toReversed()) {
      const [left, right] = [cellFrom(rect[0] - firstX), cellFrom(rect[2] + 1 - firstX)];
      const [top, bottom] = [cellFrom(rect[1] - firstY), cellFrom(rect[3] + 1 - firstY)];
      const firstColumn = Math.floor((firstX + shiftX) / CHECK_CELL_PX);
      const firstRow = Math.floor((firstY + shiftY) / CHECK_CELL_PX);
      forEachCell(grown({ left, top, right, bottom }, 0, 0, grid), grid, (cell) => {
        const column = firstColumn + (cell % grid.columns);
        const row = firstRow + Math.floor(cell / grid.columns);
        places[cell] = column >= 0 && column < columns ? row * columns + column : -1;
      });
    }
    return places;
  }

  private note(place: number, what: number): void {
    if (place >= 0 && place < this.seen.length) this.seen[place]! |= what;
  }

  private was(place: number, what: number): boolean {
    return ((this.seen[place] ?? 0) & what) !== 0;
  }

  noteFrame(cells: Uint8Array, step: MapStep, shownMs: number): void {
    const places = this.placesOf(step);
    for (let cell = 0; cell < cells.length; cell++) {
      const value = cells[cell];
      const place = places[cell]!;
      if (value === CELL.notCompared || place < 0) continue;
      if (value === CELL.differs) this.differingMs[place]! += shownMs;
      else this.note(place, SEEN.matching);
      if (value !== CELL.blank) this.comparedMs[place]! += shownMs;
    }
  }

  /** Menus that replace each other change too, but most of the time they are closed. */
  private plays(place: number): boolean {
    const leastMs = this.comparedMs[place]! * MIN_PLAYING_SHARE;
    return this.was(place, SEEN.playing) && this.differingMs[place]! >= leastMs;
  }

  notePlaying(playing: readonly number[], step: MapStep): void {
    for (const cell of playing) this.note(this.placesOf(step)[cell]!, SEEN.playing);
  }

  /** The cells of a box that the map moves by as much as this cell. */
  private movedWith(cell: number, box: Box, step: MapStep): number[] {
    const { grid, columns } = this;
    const places = this.placesOf(step);
    const moveOf = (at: number) =>
      places[at]! - Math.floor(at / grid.columns) * columns - (at % grid.columns);
    const found: number[] = [];
    forEachCell(box, grid, (other) => {
      if (moveOf(other) === moveOf(cell)) found.push(other);
    });
    return found;
  }

  /** Turns each box that plays into media, if the page round it is verified at the same offset. */
  markMedia(cells: Uint8Array, step: MapStep): void {
    const { grid } = this;
    const playing = patchesOf(cells, CELL.differs, grid).flatMap((patch) => {
      const places = this.placesOf(step);
      const own = patch.filter((cell) => this.plays(places[cell]!));
      const box = grown(boxOfCells(own, grid), CARD_MARGIN, CARD_MARGIN, grid);
      return own.length >= patch.length * MIN_PLAYING_SHARE
        ? [{ box, cell: own[own.length >> 1]! }]
        : [];
    });
    if (playing.length === 0) return;
    const still = cells.slice();
    for (const { box } of playing) {
      forEachCell(box, grid, (cell) => {
        if (still[cell] !== CELL.unique) still[cell] = CELL.media;
      });
    }
    for (const { box, cell: inside } of playing) {
      const around = this.movedWith(inside, grown(box, CARD_REACH, CARD_REACH, grid), step);
      const count = (value: number) => around.filter((cell) => still[cell] === value).length;
      if (count(CELL.unique) < Math.max(ENOUGH_DETAIL_CELLS, count(CELL.differs))) continue;
      for (const cell of this.movedWith(inside, box, step))
        if (cells[cell] !== CELL.notCompared) cells[cell] = still[cell]!;
    }
  }

  /** Whether the video shows the page's own content in this box at some time. */
  private everMatches(box: Box, step: MapStep): boolean {
    const places = this.placesOf(step);
    let matched = 0;
    forEachCell(box, this.grid, (cell) => {
      if (this.was(places[cell]!, SEEN.matching) || this.plays(places[cell]!)) matched++;
    });
    return matched >= boxArea(box) * MIN_MATCHED_SHARE;
  }

  /** A gaze dot that the recorder drew in lies just where the gaze is, so it must not count. */
  clearDots(cells: Uint8Array, step: MapStep): void {
    for (const patch of patchesOf(cells, CELL.differs, this.grid)) {
      const box = boxOfCells(patch, this.grid);
      if (Math.max(boxWidth(box), boxHeight(box)) <= MAX_DOT_SIDE && this.everMatches(box, step))
        for (const cell of patch) cells[cell] = CELL.slight;
    }
  }

  /** A menu or a dialog goes away and shows the page. Another card never does. */
  noteOtherCards(cells: Uint8Array, step: MapStep): void {
    const finder = new CardFinder(cells, step, this.grid);
    for (const card of [...finder.aroundPatches(), ...finder.aroundOverlays()]) {
      if (this.everMatches(card.core, step)) continue;
      const places = this.placesOf(step);
      forEachCellOf(card, this.grid, (cell) => this.note(places[cell]!, SEEN.otherCard));
    }
  }

  /** Marks another card also where only its look-alike end is on the screen. */
  markOtherCards(cells: Uint8Array, step: MapStep): void {
    const places = this.placesOf(step);
    const isOpen = (value: number) => value < CELL.media && value !== CELL.unique;
    for (let cell = 0; cell < cells.length; cell++) {
      if (isOpen(cells[cell]!) && this.was(places[cell]!, SEEN.otherCard))
        cells[cell] = CELL.ofOtherCard;
    }
  }
}
