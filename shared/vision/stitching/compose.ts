// Median compositing. The per-pixel median of the grey views gives a draft. Each pixel of the page
// is then taken from a colour frame that is close to the draft.

import { giveWay } from '../../common/give-way.ts';
import type { PixelRect } from '../../common/math/geometry.ts';
import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { byteOfColumn, COVERED, NEVER_SHOWN } from './canvas.ts';
import { findHeaderStates, headerHeightAt, type HeaderState } from './headers.ts';
import { paintColumn } from './paint-column.ts';
import { findPatches } from './patches.ts';
import { findStickyColumns, type StickyColumn } from './sticky-columns.ts';
import { NEAR_TOP_PX, type StitchView } from './views.ts';

/**
 * A pixel is replaced only by a clearly better one. Otherwise noise would make the image speckled.
 */
const BETTER_BY = 10;
const PATCH_MARGIN = { columns: 3, rows: 12 };
const HEADER_SHADOW_ROWS = 6;
const MIN_MEDIAN_VIEWS = 3;
const MAX_MEDIAN_VIEWS = 7;

export interface StitchedPage extends RgbImage {
  /** The share of the pixels that no frame showed. */
  unseenShare: number;
}

interface FixedParts {
  headers: HeaderState[];
  patches: PixelRect[];
  columns: StickyColumn[];
}

/** 1 for the columns of a view's row that a fixed part hides. */
function coveredColumns(
  { headers, patches, columns }: FixedParts,
  view: StitchView,
  row: number,
): Uint8Array {
  const covered = new Uint8Array(view.grey.width);
  const headerRows = view.scrollY > 0 ? headerHeightAt(headers, view.scrollY) : 0;
  if (headerRows > 0 && row < headerRows + HEADER_SHADOW_ROWS) return covered.fill(1);
  for (const [left, top, right, bottom] of patches) {
    if (row < top - PATCH_MARGIN.rows || row > bottom + PATCH_MARGIN.rows) continue;
    covered.fill(1, Math.max(0, left - PATCH_MARGIN.columns), right + PATCH_MARGIN.columns + 1);
  }
  for (const { box, shifts } of columns) {
    const own = row - (shifts.get(view) ?? Infinity);
    if (own >= box[1] && own <= box[3]) covered.fill(1, box[0], box[2] + 1);
  }
  return covered;
}

function isInColumn([left, top, right, bottom]: PixelRect, { box }: StickyColumn): boolean {
  const isWithin = left >= box[0] - PATCH_MARGIN.columns && right <= box[2] + PATCH_MARGIN.columns;
  return isWithin && top <= box[3] && bottom >= box[1];
}

/** The median. If the count is even, the last value is left out. */
function medianOf(values: Uint8Array, count: number): number {
  const odd = count - 1 + (count % 2);
  for (let next = 1; next < odd; next++) {
    const value = values[next]!;
    let at = next;
    for (; at > 0 && values[at - 1]! > value; at--) values[at] = values[at - 1]!;
    values[at] = value;
  }
  return values[odd >> 1]!;
}

/**
 * Views at one offset can all show the pointer at one position. Keeps only one, if enough others
 * remain.
 */
function withoutRepeats(views: StitchView[]): StitchView[] {
  const distinct = views.filter(({ scrollY }, index) => scrollY !== views[index - 1]?.scrollY);
  return distinct.length >= MIN_MEDIAN_VIEWS ? distinct : views;
}

/**
 * The median of the views at each pixel. It removes the pointer, which is in only a few of them.
 */
async function draftPage(views: readonly StitchView[], fixedParts: FixedParts): Promise<GreyImage> {
  const { width, height: viewRows } = views[0]!.grey;
  const height = views.at(-1)!.scrollY + viewRows;
  const pixels = new Uint8Array(width * height);
  const values = new Uint8Array(MAX_MEDIAN_VIEWS);
  for (let y = 0; y < height; y++) {
    await giveWay();
    // Prefer views that have the row near their middle, away from headers and footers.
    const offCentre = (view: StitchView) => Math.abs(y - view.scrollY - viewRows * 0.6);
    const sources = withoutRepeats(
      views.filter(({ scrollY }) => y >= scrollY && y < scrollY + viewRows),
    )
      .sort((a, b) => offCentre(a) - offCentre(b))
      .slice(0, MAX_MEDIAN_VIEWS)
      .map((view) => ({
        row: view.grey.pixels.subarray((y - view.scrollY) * width),
        covered: coveredColumns(fixedParts, view, y - view.scrollY),
      }));
    for (let x = 0; x < width; x++) {
      let count = 0;
      for (const { row, covered } of sources) if (!covered[x]) values[count++] = row[x]!;
      pixels[y * width + x] = count > 0 ? medianOf(values, count) : (sources[0]?.row[x] ?? 0);
    }
  }
  return { width, height, pixels };
}

/** Builds the page in full colour, taking each pixel from a view that matches the draft. */
export class PageComposer {
  private readonly page: RgbImage;
  private readonly errors: Uint8Array;
  private readonly draft: GreyImage;
  private readonly fixedParts: FixedParts;
  private readonly columnPictures = new Map<StickyColumn, Uint8Array>();

  /** Views are sorted by offset, and the first is at 0. */
  static async create(views: readonly StitchView[], widthPx: number): Promise<PageComposer> {
    const columns = await findStickyColumns(views);
    const rough = await draftPage(views, { headers: [], patches: [], columns });
    const scrolled = views.filter(({ scrollY }) => scrollY >= NEAR_TOP_PX);
    const headers = findHeaderStates(scrolled, rough);
    const patches = (await findPatches(scrolled, rough, headers)).filter(
      (patch) => !columns.some((column) => isInColumn(patch, column)),
    );
    const fixedParts = { headers, patches, columns };
    return new PageComposer(await draftPage(views, fixedParts), fixedParts, widthPx);
  }

  private constructor(draft: GreyImage, fixedParts: FixedParts, widthPx: number) {
    this.fixedParts = fixedParts;
    this.draft = draft;
    const { height } = draft;
    this.page = { width: widthPx, height, pixels: new Uint8Array(widthPx * height * 3) };
    this.errors = new Uint8Array(this.draft.pixels.length).fill(NEVER_SHOWN);
  }

  add(view: StitchView, rgb: Uint8Array): void {
    const { draft, errors, page } = this;
    const { width, height, pixels } = view.grey;
    const rowBytes = page.width * 3;
    const starts = Int32Array.from({ length: width + 1 }, (_, column) =>
      byteOfColumn({ page, draft }, column),
    );
    for (const column of this.fixedParts.columns)
      if (column.view === view) this.columnPictures.set(column, Uint8Array.from(rgb));
    for (let row = 0; row < height; row++) {
      const covered = coveredColumns(this.fixedParts, view, row);
      const y = row + view.scrollY;
      for (let x = 0; x < width; x++) {
        if (covered[x] && view.scrollY > 0) continue;
        const at = y * width + x;
        const error = covered[x]
          ? COVERED
          : Math.min(200, Math.abs(pixels[row * width + x]! - draft.pixels[at]!));
        if (errors[at] !== NEVER_SHOWN && error + BETTER_BY > errors[at]!) continue;
        errors[at] = error;
        for (let byte = starts[x]!; byte < starts[x + 1]!; byte++)
          page.pixels[y * rowBytes + byte] = rgb[row * rowBytes + byte]!;
      }
    }
  }

  /** Hatches what no frame showed. */
  finish(): StitchedPage {
    const { page, errors, draft } = this;
    for (const [column, rgb] of this.columnPictures)
      paintColumn({ page, draft, errors }, column, rgb);
    let unseen = 0;
    for (let y = 0; y < page.height; y++) {
      if (!errors.subarray(y * draft.width, (y + 1) * draft.width).includes(NEVER_SHOWN)) continue;
      for (let x = 0; x < page.width; x++) {
        if (errors[y * draft.width + Math.floor((x * draft.width) / page.width)] !== NEVER_SHOWN)
          continue;
        // The two colours are about equally bright, so the stripes do not mislead tracking.
        page.pixels.set(
          (x + y) % 16 < 8 ? [255, 170, 220] : [201, 201, 201],
          (y * page.width + x) * 3,
        );
        unseen++;
      }
    }
    return { ...page, unseenShare: unseen / (page.width * page.height) };
  }
}
