// Where the pieces of one page lie that nobody saw together.
import { extentOf } from '../../common/math/statistics.ts';
import type { Rows } from './find-rows.ts';
import type { Layer } from './align-fragments.ts';
import type { Piece, VideoStop } from './page-fragment.ts';
import { offsetsByScrollbar } from './scrollbar.ts';

/** The first row of a part whose distance from the rest is told by the scrollbar, or by nothing. */
export interface Gap {
  row: number;
  isMeasured: boolean;
}

export interface Stacked {
  /** Offsets count from the highest row that anyone saw. */
  stops: VideoStop[];
  gaps: Gap[];
}

/** The hatched band above a part whose distance is not known. */
const GAP_ROWS = 120;
/** In tiles. Pieces that overlap and were not joined can only be blank there. */
const MAX_CONTRA = 4;

/** The first piece is the one at which the page is entered. */
export function stackPieces(layer: Layer, pieces: readonly Piece[], rows: Rows): Stacked {
  const [first, ...others] = pieces as [Piece, ...Piece[]];
  const [, ...offsets] = offsetsByScrollbar(pieces.map(({ stops }) => stops));
  const measured = others.map((piece, index) => ({
    piece,
    offset: offsets[index]!,
    isMeasured: true,
  }));
  const placed = [{ piece: first, offset: 0, isMeasured: true }];
  const unplaced = measured.filter((own) => {
    const fits =
      Number.isFinite(own.offset) &&
      placed.every(
        ({ piece, offset }) =>
          layer.weigh(piece, own.piece, own.offset - offset).contra <= MAX_CONTRA,
      );
    if (fits) placed.push(own);
    return !fits;
  });
  const extent = () =>
    extentOf(placed.flatMap(({ piece, offset }) => piece.extent.map((y) => y + offset)));
  for (const { piece } of unplaced) {
    const firstRow = extent()[1] + rows[1] - rows[0] + 1 + GAP_ROWS;
    placed.push({ piece, offset: firstRow - piece.extent[0], isMeasured: false });
  }

  const [top] = extent();
  return {
    stops: placed.flatMap(({ piece, offset }) =>
      piece.stops.map((stop) => ({ ...stop, scrollY: stop.scrollY + offset - top })),
    ),
    gaps: placed
      .map(({ piece, offset, isMeasured }) => ({ row: piece.extent[0] + offset - top, isMeasured }))
      .sort((a, b) => a.row - b.row)
      .slice(1),
  };
}
