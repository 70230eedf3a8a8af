import type { Box } from '../../common/math/boxes.ts';
import type { PixelRect } from '../../common/math/geometry.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { Observation } from '../frame-map/observation.ts';
import { CELL_PX } from '../matching/cells.ts';
import type { Offset } from '../matching/fit.ts';
import type { TileGrid } from '../matching/tiles.ts';
import type { Verdict } from './verdicts.ts';

const { scrollbarPx } = TUNING.sizes;

/** The result of one pass over a video. */
export interface PassResult {
  /** The part of the screen that was compared. */
  area: PixelRect;
  timeMs: Float64Array;
  observations: Observation[];
  /** The duration of each observation. */
  lengthsMs: number[];
  verdicts: Verdict[];
  /** The offsets of parts that stayed while the page scrolled. */
  pins: Offset[];
  homeDxs: number[];
  /** The area, in cells and tiles. */
  grid: TileGrid;
}

/** From cells of the area to pixels of the screen. */
export function rectOf({ area, grid }: PassResult, box: Box): PixelRect {
  const [left, top, right] = area;
  // The page image has no scrollbar, so the scrollbar is included in the part beside it.
  const isAtRight = box.right >= grid.size.width - scrollbarPx / CELL_PX;
  return [
    left + box.left * CELL_PX,
    top + box.top,
    isAtRight ? right : left + box.right * CELL_PX - 1,
    top + box.bottom - 1,
  ];
}
