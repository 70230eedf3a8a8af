import { mean } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { Explanation } from '../frame-map/explain.ts';
import type { Region } from '../frame-map/regions.ts';
import { PLAIN_TONE } from '../frame-map/tone.ts';
import type { ShiftedCells } from '../matching/page-cells.ts';
import type { GreyImage } from '../pixels/strips.ts';

const { noiseShare, fairShare } = TUNING.shares;
const { changedGrey } = TUNING.greys;
const { samePlacePx } = TUNING.sizes;
const { minMovingCells, blurredRows, sameRowWithin, manyMoves, enoughMoves } = TUNING.viewport;

const PAGE_TOP_ROWS = [2, 4, 6, 8, 16, 24];

/** A frame at the screen's full height, and the position of a page in it. */
interface Shown {
  screen: GreyImage;
  sheet: ShiftedCells;
  /** Page row minus screen row. */
  shift: number;
}

/** The grey difference between a cell of the screen and the page. Infinity outside the image. */
function differenceAt({ screen, sheet, shift }: Shown, x: number, row: number): number {
  const { width, height, pixels } = sheet.image;
  const [pageX, pageY] = [x + sheet.columnShift, row + shift];
  if (pageX < 0 || pageX >= width || pageY < 0 || pageY >= height) return Infinity;
  return Math.abs(screen.pixels[row * screen.width + x]! - pixels[pageY * width + pageX]!);
}

/** For each cell of a row that the page image covers. */
function differencesOn(shown: Shown, row: number): number[] {
  if (row < 0 || row >= shown.screen.height) return [];
  const all = Array.from({ length: shown.screen.width }, (_, x) => differenceAt(shown, x, row));
  return all.filter(Number.isFinite);
}

function showsRow(shown: Shown, row: number): boolean {
  return mean(differencesOn(shown, row)) <= sameRowWithin;
}

/** A webcam picture can hide a piece of the page's top, and a scrollbar moves its content aside. */
function showsMostOfRow(shown: Shown, row: number): boolean {
  const isSame = differencesOn(shown, row).map((greys) => Number(greys <= sameRowWithin));
  return mean(isSame) >= fairShare;
}

function hasContrast({ width, pixels }: GreyImage, firstRow: number, lastRow: number): boolean {
  const greys = pixels.subarray(firstRow * width, lastRow * width);
  return greys.some((grey) => Math.abs(grey - greys[0]!) >= changedGrey);
}

/** Collects evidence during tracking about which rows of the screen show the page. */
export class ViewportEvidence {
  /** More frames would add nothing. */
  isSettled = false;
  /** For each row, the number of moves in which it changed as the page image predicts. */
  private readonly movesByRow: Uint32Array;
  private moveCount = 0;
  /** The key is the screen row that shows the page's first row. */
  private readonly pageTops = new Map<number, { shown: Shown; frameCount: number }>();
  private highest: Shown | undefined;
  private last: Shown | undefined;

  constructor(screenRows: number) {
    this.movesByRow = new Uint32Array(screenRows);
  }

  /** Takes a frame that clearly shows a page, and whose compared rows start at `firstRow`. */
  add(frame: GreyImage, firstRow: number, { main, regions }: Explanation): void {
    const isUseful = this.moveCount < enoughMoves || main.fit.offset.dy <= firstRow;
    if (!isUseful || this.isSettled) return;
    const screen = { ...frame, pixels: frame.pixels.slice() };
    const shownBy = ({ fit }: Region) => ({
      screen,
      sheet: fit.sheet,
      shift: fit.offset.dy - firstRow,
    });
    const shown = shownBy(main);
    if (this.last && this.last.shift !== shown.shift) this.addMove(this.last, shown);
    this.last = shown;
    if (main.tone === PLAIN_TONE && shown.shift < (this.highest?.shift ?? Infinity)) {
      this.highest = shown;
    }
    for (const region of [main, ...regions]) {
      const each = shownBy(region);
      const top = -each.shift;
      // Blank rows match at any offset, so the part itself must extend up to that row.
      if (top < 0 || region.box.top + firstRow > top + blurredRows) continue;
      if (!PAGE_TOP_ROWS.every((row) => showsMostOfRow(each, top + row))) continue;
      const known = this.pageTops.get(top);
      this.pageTops.set(top, {
        shown: known?.shown ?? each,
        frameCount: (known?.frameCount ?? 0) + 1,
      });
    }
    this.isSettled = this.moveCount >= enoughMoves && this.pageTops.has(this.estimate()!.top);
  }

  /** Whether the evidence is enough to stop early in a long video. */
  get isLikely(): boolean {
    return this.moveCount >= 2 * manyMoves && this.pageTops.has(this.estimate()!.top);
  }

  private addMove(before: Shown, after: Shown): void {
    if (++this.moveCount > enoughMoves) return;
    const { width, height } = after.screen;
    for (let row = 0; row < height; row++) {
      let cells = 0;
      for (let x = 0, at = row * width; x < width && cells < minMovingCells; x++, at++) {
        const change = Math.abs(after.screen.pixels[at]! - before.screen.pixels[at]!);
        if (change < changedGrey) continue;
        // A clock or a tab's title changes too, and may equal the page's white by chance.
        if (Math.max(differenceAt(before, x, row), differenceAt(after, x, row)) * 4 < change)
          cells++;
      }
      if (cells >= minMovingCells) this.movesByRow[row]!++;
    }
  }

  /** The first and last row of the viewport. Undefined if no page was seen. */
  estimate(): { top: number; bottom: number } | undefined {
    const highest = this.highest ?? this.last;
    if (!highest) return undefined;
    const { movesByRow } = this;
    const enough = Math.max(1, Math.min(this.moveCount, enoughMoves) * 0.04);
    const firstMoving = movesByRow.findIndex((moves) => moves >= enough);
    const lastMoving = movesByRow.findLastIndex((moves) => moves >= enough);

    // Scrolling moves the page's first row up, never down.
    const limit = firstMoving < 0 ? Infinity : firstMoving + samePlacePx;
    const tops = [...this.pageTops].filter(([row]) => row <= limit);
    const maxFrameCount = Math.max(...tops.map(([, { frameCount }]) => frameCount));
    // A fixed header shows the page's top in most frames. A top that few frames show is ignored.
    const usual = tops.filter(([, { frameCount }]) => frameCount >= maxFrameCount * noiseShare);
    const pageTop = Math.max(...usual.map(([row]) => row));
    const guess = -highest.shift >= firstMoving - 1 ? -highest.shift : firstMoving;
    const top = pageTop >= 0 ? pageTop : Math.max(0, Math.min(limit, guess));

    // A fixed footer never moves, but the page image shows it where the first view does.
    const first = this.pageTops.get(top)?.shown ?? highest;
    let bottom = lastMoving < 0 ? Math.floor((top + movesByRow.length) / 2) : lastMoving;
    let unmatchedRows = 0;
    for (let row = bottom + 1; row < movesByRow.length && unmatchedRows < blurredRows; row++) {
      unmatchedRows = showsRow(first, row) ? 0 : unmatchedRows + 1;
      if (unmatchedRows === 0) bottom = row;
    }
    // A dark page and an empty dark task bar look the same, but a footer has content.
    const isScrolled = this.moveCount >= manyMoves && lastMoving >= 0;
    const isPlain = isScrolled && !hasContrast(first.screen, lastMoving + samePlacePx, bottom);
    return {
      top,
      bottom: isPlain && bottom > lastMoving + blurredRows ? lastMoving : bottom,
    };
  }
}
