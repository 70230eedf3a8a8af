import type { Fit } from './fit.ts';
import type { PageIndex } from './page-index.ts';
import { COLUMNS, findEdges } from './strips.ts';

const MIN_CHANGE = 10;
const MIN_MOVING_COLUMNS = 3;
/** Scaling smears a line of text over about this many rows. */
const MAX_BLURRED_ROWS = 10;
/** Grey levels by which a row of the video may differ from the page and still be that row. */
const SAME_ROW_WITHIN = 9;

interface View {
  strips: Uint8Array;
  page: PageIndex;
  shift: number;
}

function rowDifference({ strips, page }: View, screenRow: number, pageRow: number): number {
  let total = 0;
  for (let column = 0; column < COLUMNS; column++) {
    const onPage = page.strips[pageRow * COLUMNS + column] ?? Infinity;
    total += Math.abs(strips[screenRow * COLUMNS + column]! - onPage);
  }
  return total / COLUMNS;
}

/** Gathers, while a video is tracked, which rows of the screen show the page. */
export class ViewportEvidence {
  /** For each row, in how many moves it changed the way the page says it should. */
  private readonly movesByRow: Uint32Array;
  private moveCount = 0;
  /** At each strictness, the view nearest to the top of a page. */
  private readonly highest: (View | undefined)[] = [];

  constructor(screenRows: number) {
    this.movesByRow = new Uint32Array(screenRows);
  }

  addMove(before: Uint8Array, after: Uint8Array, page: PageIndex, shift: number): void {
    // Some hundred moves settle it.
    if (++this.moveCount > 200 && this.moveCount % 10 !== 0) return;
    const lastRow = Math.min(this.movesByRow.length, page.height - shift);
    for (let row = Math.max(0, -shift); row < lastRow; row++) {
      let columns = 0;
      for (let at = row * COLUMNS; at < (row + 1) * COLUMNS && columns < MIN_MOVING_COLUMNS; at++) {
        const change = Math.abs(after[at]! - before[at]!);
        if (change < MIN_CHANGE) continue;
        if (Math.abs(after[at]! - page.strips[at + shift * COLUMNS]!) * 4 < change) columns++;
      }
      if (columns >= MIN_MOVING_COLUMNS) this.movesByRow[row]!++;
    }
  }

  addView(strips: Uint8Array, page: PageIndex, shift: number, fits: Fit[]): void {
    fits.forEach(({ solid }, level) => {
      if (solid >= 0.5 && shift < (this.highest[level]?.shift ?? Infinity)) {
        this.highest[level] = { strips, page, shift };
      }
    });
  }

  /** The first and last row of the viewport. Undefined if no page was seen. */
  estimate(level: number): { top: number; bottom: number } | undefined {
    const view = this.highest[level];
    if (!view) return undefined;
    const { movesByRow } = this;
    const enough = Math.max(1, Math.min(this.moveCount, 200) * 0.04);
    const firstMoving = movesByRow.findIndex((moves) => moves >= enough);
    const lastMoving = movesByRow.findLastIndex((moves) => moves >= enough);
    const top = this.findTop(view, firstMoving);

    // A fixed footer never moves, but the page image shows it where the first view does.
    let bottom = lastMoving < 0 ? Math.floor((top + movesByRow.length) / 2) : lastMoving;
    let misfits = 0;
    for (let row = bottom + 1; row < movesByRow.length && misfits < MAX_BLURRED_ROWS; row++) {
      const fits = rowDifference(view, row, row + view.shift) <= SAME_ROW_WITHIN;
      misfits = fits ? 0 : misfits + 1;
      if (fits) bottom = row;
    }
    return { top, bottom };
  }

  private findTop(view: View, firstMoving: number): number {
    // No offset is negative, so the viewport starts no higher than the page's first row was seen.
    const pageTop = -view.shift;
    if (firstMoving < 0 || firstMoving <= pageTop + 1) return Math.max(0, pageTop);
    const showsPageTop = [2, 4, 6, 8].every(
      (row) => pageTop >= 0 && rowDifference(view, pageTop + row, row) <= SAME_ROW_WITHIN,
    );
    const header = this.findHeader(view, Math.max(0, pageTop), firstMoving);
    return header ?? (showsPageTop ? pageTop : firstMoving);
  }

  /** Where the top of the page image shows above the moving rows, as a fixed header does. */
  private findHeader(view: View, firstRow: number, endRow: number): number | undefined {
    const edges = findEdges(view.strips.subarray(0, endRow * COLUMNS));
    let best: { top: number; fit: number } | undefined;
    for (let top = firstRow; top < endRow - 16; top++) {
      let [product, own, other] = [0, 1000, 1000];
      for (let at = 2 * COLUMNS; at < (endRow - top - 1) * COLUMNS; at++) {
        const [seen, onPage] = [edges[top * COLUMNS + at]!, view.page.edges[at] ?? 0];
        product += seen * onPage;
        own += seen * seen;
        other += onPage * onPage;
      }
      const fit = product / Math.sqrt(own * other);
      if (fit > (best?.fit ?? 0.75)) best = { top, fit };
    }
    return best?.top;
  }
}
