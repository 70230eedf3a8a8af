// Finds the scrollbar's thumb in the grey values along the viewport's right edge.
import { clamp, maxBy, median, sum } from '../../common/math/statistics.ts';
import type { GreyImage } from '../pixels/strips.ts';

export interface Thumb {
  /** Its centre, to a fraction of a row. NaN without a scrollbar. */
  thumbRow: number;
  /** It has left the top of its track. */
  isThumbDown: boolean;
  isThumbAtEnd: boolean;
}

const MIN_THUMB = { rows: 14, contrast: 16 };
/** At the top and the end of a page, the thumb is next to an arrow button. */
const ARROW_ROWS = 28;
/** Round corners and compression blur an end of the thumb over this many rows each way. */
const BLUR_ROWS = 4;

/** The thumb is the longest run of rows that differ from the track's grey. */
export function findThumb(greys: Uint8Array): Thumb {
  const track = median(greys);
  const runs: number[][] = [[]];
  greys.forEach((grey, row) => {
    if (Math.abs(grey - track) >= MIN_THUMB.contrast) runs.at(-1)!.push(row);
    else if (runs.at(-1)!.length > 0) runs.push([]);
  });
  const rows = maxBy(runs, ({ length }) => length)!;
  if (rows.length < MIN_THUMB.rows)
    return { thumbRow: NaN, isThumbDown: false, isThumbAtEnd: false };

  const [first, last] = [rows[0]!, rows.at(-1)!];
  const contrast = median(rows.map((row) => greys[row]!)) - track;
  const coveredAround = (end: number) =>
    sum(
      Array.from({ length: 2 * BLUR_ROWS + 1 }, (_, step) =>
        clamp(((greys[end - BLUR_ROWS + step] ?? track) - track) / contrast, 0, 1),
      ),
    );
  return {
    thumbRow: (first - coveredAround(first) + last + coveredAround(last)) / 2,
    isThumbDown: first > ARROW_ROWS,
    isThumbAtEnd: greys.length - 1 - last <= ARROW_ROWS,
  };
}

export function thumbAtEdge({ width, height, pixels }: GreyImage): Thumb {
  return findThumb(new Uint8Array(height).map((_, row) => pixels[(row + 1) * width - 1]!));
}
