// Positions the fragments of one page that do not overlap.
import { extentOf } from '../../common/math/statistics.ts';
import type { FragmentAligner } from './align-fragments.ts';
import type { ViewportRows } from './find-rows.ts';
import type { PageFragment, VideoStillFrame } from './page-fragment.ts';
import { offsetsByScrollbar } from './scrollbar.ts';

/**
 * The first row of a fragment. Its distance from the rest is measured by the scrollbar, or unknown.
 */
export interface Gap {
  row: number;
  isMeasured: boolean;
  /** Whether it meets the fragment above, so that the video skipped nothing. */
  isClosed: boolean;
}

export interface Stacked {
  /** Offsets count from the highest row that was shown. */
  stops: VideoStillFrame[];
  gaps: Gap[];
  /** The fragments whose distance is not known. Each has its rows, below a hatched band. */
  loose: { fragment: PageFragment; gapTop: number; top: number; bottom: number }[];
}

/** The hatched band above a part whose distance is not known. */
const GAP_ROWS = 120;
/** No item fits into so few rows. */
const MAX_CLOSED_ROWS = 40;
/** In tiles. If fragments overlap but were not joined, they must be blank there. */
const MAX_CONTRA = 4;

/** The first fragment is the one at which the page is entered. */
export function stackFragments(
  aligner: FragmentAligner,
  fragments: readonly PageFragment[],
  rows: ViewportRows,
): Stacked {
  const [first, ...others] = fragments as [PageFragment, ...PageFragment[]];
  const [, ...offsets] = offsetsByScrollbar(fragments.map(({ stops }) => stops));
  const measured = others.map((fragment, index) => ({
    fragment,
    offset: offsets[index]!,
    isMeasured: true,
  }));
  const placed = [{ fragment: first, offset: 0, isMeasured: true }];
  const unplaced = measured.filter((own) => {
    const fits =
      Number.isFinite(own.offset) &&
      placed.every(
        ({ fragment, offset }) =>
          aligner.weigh(fragment, own.fragment, own.offset - offset).contra <= MAX_CONTRA,
      );
    if (fits) placed.push(own);
    return !fits;
  });
  const extent = () =>
    extentOf(placed.flatMap(({ fragment, offset }) => fragment.extent.map((y) => y + offset)));
  for (const { fragment } of unplaced) {
    const firstRow = extent()[1] + rows[1] - rows[0] + 1 + GAP_ROWS;
    placed.push({ fragment, offset: firstRow - fragment.extent[0], isMeasured: false });
  }

  const [top] = extent();
  const loose = placed
    .filter(({ isMeasured }) => !isMeasured)
    .map(({ fragment, offset }) => {
      const [from, to] = fragment.extent.map((scrollY) => scrollY + offset - top) as [
        number,
        number,
      ];
      return { fragment, gapTop: from - GAP_ROWS, top: from, bottom: to + rows[1] - rows[0] + 1 };
    });
  const stops = placed.flatMap(({ fragment, offset }) =>
    fragment.stops.map((stop) => ({ ...stop, scrollY: stop.scrollY + offset - top })),
  );
  function unseenRowsAbove(row: number): number {
    const [, lastY] = extentOf(stops.map(({ scrollY }) => scrollY).filter((y) => y < row));
    return row - lastY - (rows[1] - rows[0] + 1);
  }
  const gaps = placed
    .map(({ fragment, offset, isMeasured }) => {
      const row = fragment.extent[0] + offset - top;
      return { row, isMeasured, isClosed: isMeasured && unseenRowsAbove(row) <= MAX_CLOSED_ROWS };
    })
    .sort((a, b) => a.row - b.row)
    .slice(1);
  return { loose, stops, gaps };
}
