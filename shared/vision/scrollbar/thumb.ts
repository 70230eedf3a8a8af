// Finds the scrollbar's thumb in the grey values along the viewport's right edge.
import { clamp, maxBy, median, sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { GreyImage } from '../pixels/strips.ts';

const { minThumbRows, minThumbContrast, arrowRows, thumbBlurRows } = TUNING.scrollbar;

export interface Thumb {
  /** Its centre, to a fraction of a row. NaN without a scrollbar. */
  thumbRow: number;
  /** It has left the top of its track. */
  isThumbDown: boolean;
  isThumbAtEnd: boolean;
}

/** The thumb is the longest run of rows that differ from the track's grey. */
export function findThumb(greys: Uint8Array): Thumb {
  const track = median(greys);
  const runs: number[][] = [[]];
  greys.forEach((grey, row) => {
    if (Math.abs(grey - track) >= minThumbContrast) runs.at(-1)!.push(row);
    else if (runs.at(-1)!.length > 0) runs.push([]);
  });
  const rows = maxBy(runs, ({ length }) => length)!;
  if (rows.length < minThumbRows) return { thumbRow: NaN, isThumbDown: false, isThumbAtEnd: false };

  const [first, last] = [rows[0]!, rows.at(-1)!];
  const contrast = median(rows.map((row) => greys[row]!)) - track;
  const coveredAround = (end: number) =>
    sum(
      Array.from({ length: 2 * thumbBlurRows + 1 }, (_, step) =>
        clamp(((greys[end - thumbBlurRows + step] ?? track) - track) / contrast, 0, 1),
      ),
    );
  return {
    thumbRow: (first - coveredAround(first) + last + coveredAround(last)) / 2,
    isThumbDown: first > arrowRows,
    isThumbAtEnd: greys.length - 1 - last <= arrowRows,
  };
}

export function thumbAtEdge({ width, height, pixels }: GreyImage): Thumb {
  return findThumb(new Uint8Array(height).map((_, row) => pixels[(row + 1) * width - 1]!));
}
