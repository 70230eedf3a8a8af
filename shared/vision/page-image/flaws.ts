// Detects faulty screenshots of long pages: those that repeat their top, and those that end blank.

import { DISPLAY_SCALINGS } from '../../screen-map/calibration/scales.ts';
import type { GreyImage } from '../pixels/strips.ts';
import type { NarrowPage } from '../tracking/placement.ts';
import { RowProfiles } from './rows.ts';

/** From `row` on, in the image's own pixels, a screenshot does not show its page. */
export interface ImageFlaw {
  kind: 'repeats' | 'blank';
  row: number;
}

/** Shorter images have no flaws, so they need not be read. */
export const MIN_FLAWED_ROWS = 3600;

/**
 * The maximum texture heights of graphics cards, in device pixels and at usual display scalings.
 */
const BROWSER_LIMITS = [4096, 8192, 16_384, 32_768].flatMap((limit) => [
  limit,
  ...DISPLAY_SCALINGS.flatMap((scaling) => [limit * scaling, limit / scaling]),
]);
const MIN_PERIOD_ROWS = 4000;
/** At a browser's limit, a few wrong rows are enough evidence. Elsewhere many are needed. */
const MIN_ROWS_AT_LIMIT = 100;
const MIN_COPY_ROWS = 1000;
/**
 * Real content can repeat too. So a period that is no known limit counts only up to this many
 * copies.
 */
const MAX_ODD_COPIES = 3;
const TOP_ROWS = 48;
const MIN_AGREEING_SHARE = 0.95;

/** The precision of the least strict comparison of rows. */
const PERIOD_SLACK_ROWS = 2;

/** The first row of a blank end that is too long for a margin or an empty footer. */
function findBlankEnd(rows: RowProfiles, imageWidth: number): number | undefined {
  let start = rows.count - 1;
  while (start > 0 && rows.areAlike(start - 1, rows.count - 1)) start--;
  // A completely blank image is a valid image of an empty screen.
  if (start === 0) return undefined;
  const length = rows.count - start;
  const screenfulRows = Math.max(MIN_FLAWED_ROWS / 3, imageWidth * 0.65);
  const isLong = length > screenfulRows && rows.count >= 3 * screenfulRows;
  const isCutOff = [8192, 16_384, 32_768].some((limit) => Math.abs(start - limit) <= 8);
  return isLong || (isCutOff && length >= MIN_ROWS_AT_LIMIT) ? start : undefined;
}

/** The smallest period at which the image above `end` repeats, starting from its top. */
function findPeriod(
  detailedRows: number[],
  end: number,
  isCopy: (row: number, original: number) => boolean,
): number | undefined {
  function repeatsAt(originals: number[], period: number): boolean {
    let spare = originals.length * (1 - MIN_AGREEING_SHARE);
    for (const row of originals) {
      if (row + period >= end) break;
      if (!isCopy(row + period, row) && --spare < 0) return false;
    }
    return true;
  }
  const top = detailedRows.slice(0, TOP_ROWS);
  for (let period = MIN_ROWS_AT_LIMIT; period <= end - MIN_ROWS_AT_LIMIT; period++) {
    if (!repeatsAt(top, period)) continue;
    const compared = detailedRows.filter((row) => row + period < end);
    if (compared.length < TOP_ROWS / 4) return undefined;
    if (repeatsAt(compared, period)) return period;
  }
  return undefined;
}

/**
 * A browser that cannot render a long page at once starts again from the top. Cards and lists
 * repeat too, but with a short period or without the page's header.
 */
function findCopy(rows: RowProfiles, end: number): number | undefined {
  const detailedRows = Array.from({ length: end - 1 }, (_, row) => row + 1).filter(
    (row) => !rows.areAlike(row, row - 1),
  );
  const periods = [
    findPeriod(detailedRows, end, (row, original) => rows.areEqual(row, original)),
    findPeriod(detailedRows, end, (row, original) => rows.areAlike(row, original)),
    findPeriod(detailedRows, end, (row, original) => rows.isInRangeOf(row, original)),
  ].filter((period) => period !== undefined);
  // The strictest test that finds a period is used. It best separates cards that differ by a
  // number.
  const [strictest] = periods;
  if (strictest === undefined || strictest < MIN_PERIOD_ROWS) return undefined;
  // In a resized image, only every few copies align with whole rows.
  const isFraction = (each: number) => {
    const copies = Math.round(strictest / each);
    return copies > 1 && Math.abs(strictest / copies - each) <= PERIOD_SLACK_ROWS;
  };
  const period = periods.find((each) => each >= MIN_PERIOD_ROWS && isFraction(each)) ?? strictest;
  const limit = BROWSER_LIMITS.find((each) => Math.abs(each - period) <= PERIOD_SLACK_ROWS);
  if (limit !== undefined) return Math.floor(limit);
  const isOddCopy = end - period >= MIN_COPY_ROWS && end <= period * MAX_ODD_COPIES;
  return isOddCopy ? period : undefined;
}

/** `grey` is the image at its full height. It may have been narrowed. */
export function findImageFlaw(grey: GreyImage, imageWidth: number): ImageFlaw | undefined {
  if (grey.height < MIN_FLAWED_ROWS) return undefined;
  const rows = new RowProfiles(grey);
  const blankRow = findBlankEnd(rows, imageWidth);
  const copyRow = findCopy(rows, blankRow ?? rows.count);
  if (copyRow !== undefined) return { kind: 'repeats', row: copyRow };
  return blankRow === undefined ? undefined : { kind: 'blank', row: blankRow };
}

/** Cuts the image off at its flaw, so that no frame is matched to a copy. */
export function cutAtFlaw(page: NarrowPage): NarrowPage & { flaw?: ImageFlaw } {
  const { grey } = page;
  const flaw = findImageFlaw(grey, page.imageWidth);
  if (!flaw) return page;
  const pixels = grey.pixels.subarray(0, flaw.row * grey.width);
  return { ...page, flaw, grey: { ...grey, height: flaw.row, pixels } };
}

export function describeFlaw(name: string, { kind, row }: ImageFlaw): string {
  const from = `from row ${row.toLocaleString('en-US')} on`;
  const cause = {
    repeats: `repeats itself ${from}: the browser could not draw such a long page at once, and started again from its top`,
    blank: `is blank ${from}: the browser could not draw such a long page at once, or the page had not loaded that far`,
  }[kind];
  return `${name} ${cause}. Below that row, video tracking gives no page positions, and pictures and AOIs do not show what the participant saw. Take the screenshot in parts and join them, or stitch the page from a video.`;
}
