import type { Box } from '../../common/math/boxes.ts';
import type { PageCells } from '../matching/page-cells.ts';
import type { Search } from '../matching/search.ts';
import type { TileGrid } from '../matching/tiles.ts';
import type { View } from '../matching/view.ts';
import type { Backdrop } from './blur.ts';
import type { Explanation } from './explain.ts';
import type { Place } from './main-offset.ts';
import type { Pins } from './pins.ts';

/** What stays the same through a video. */
export interface Scene {
  grid: TileGrid;
  pages: readonly PageCells[];
  /** For each page, the sideways offset at which it lies when it is not scrolled. */
  homeDxs: readonly number[];
  blurRows: number;
}

/** What is kept of a frame for the next. */
export interface Memory {
  view: View;
  places: Place[];
  move: number;
  timeMs: number;
  explanation: Explanation | undefined;
  /** Slots whose content changes by itself. */
  playing: Box[];
  /** The last clear map, and until when it stood. */
  backdrop: Backdrop | undefined;
  backdropMs: number;
}

/** From one frame that was looked at to the next. */
export interface Step {
  scene: Scene;
  pins: Pins;
  last: Memory | undefined;
  search: Search;
  /** 1 for each tile that differs between the two. */
  changed: Uint8Array;
  /** 1 for each tile that has been changing by itself. */
  animated: Uint8Array;
  /** Worth the searches that cost more. */
  isThorough: boolean;
  timeMs: number;
}
