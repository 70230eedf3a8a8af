import { boxArea, type Box } from '../../common/math/boxes.ts';
import type { PixelRect, Size } from '../../common/math/geometry.ts';
import { mainPart } from '../../screen-map/main-part.ts';
import { hasPagePosition } from '../../screen-map/part.ts';
import type { MapStep } from '../../screen-map/screen-map.ts';
import { CELL, CHECK_CELL_PX } from '../../screen-map/scroll/page-check.ts';
import { findCards } from './cards.ts';
import type { ScreenGrid } from './expected-picture.ts';
import { boxOfCells, forEachCell, grown, patchesOf } from './grid.ts';
import {
  CARD_MARGIN,
  CARD_REACH,
  ENOUGH_DETAIL_CELLS,
  MAX_MATCHED_SHARE,
  MIN_PLAYING_SHARE,
} from './settings.ts';

/** What was seen at a place of the page, as bits. */
const SEEN = { matching: 1, playing: 2, otherCard: 4 };

function isVerified(value: number): boolean {
  return value >= CELL.verified && value <= CELL.slight;
}

/** What the whole video has shown at each place of a page, on a grid of the page image. */
export class PageMemory {
  private readonly grid: ScreenGrid;
  private readonly viewport: PixelRect;
  readonly columns: number;
  private readonly seen: Uint8Array;
  private readonly places: Int32Array;
  private placedStep: MapStep | undefined;

  constructor(page: Size, grid: ScreenGrid, viewport: PixelRect) {
    this.grid = grid;
    this.viewport = viewport;
    this.columns = Math.ceil(page.width / CHECK_CELL_PX);
    this.seen = new Uint8Array(this.columns * Math.ceil(page.height / CHECK_CELL_PX));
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
    const parts = [...(step.parts ?? []).filter(hasPagePosition), mainPart(step, this.viewport)];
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

  noteMatching(cells: Uint8Array, step: MapStep): void {
    const places = this.placesOf(step);
    for (let cell = 0; cell < cells.length; cell++) {
      if (cells[cell] === CELL.blank || isVerified(cells[cell]!))
        this.note(places[cell]!, SEEN.matching);
    }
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
      const own = patch.filter((cell) => this.was(places[cell]!, SEEN.playing));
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

  /** A menu or a dialog goes away and shows the page. Another card never does. */
  noteOtherCards(cells: Uint8Array, step: MapStep): void {
    const { grid } = this;
    for (const { core, box } of findCards(cells, step.parts ?? [], grid)) {
      const places = this.placesOf(step);
      let matched = 0;
      forEachCell(core, grid, (cell) => {
        if (this.was(places[cell]!, SEEN.matching | SEEN.playing)) matched++;
      });
      if (matched < boxArea(core) * MAX_MATCHED_SHARE)
        forEachCell(box, grid, (cell) => this.note(places[cell]!, SEEN.otherCard));
    }
  }

  /** Marks another card also where only its look-alike end is on the screen. */
  markOtherCards(cells: Uint8Array, step: MapStep): void {
    const places = this.placesOf(step);
    for (let cell = 0; cell < cells.length; cell++) {
      if (cells[cell]! < CELL.unique && this.was(places[cell]!, SEEN.otherCard))
        cells[cell] = CELL.ofOtherCard;
    }
  }
}
