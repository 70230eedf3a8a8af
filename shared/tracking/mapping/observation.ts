import type { Box } from '../../analysis/boxes.ts';
import type { Tally } from '../matching/fit.ts';
import type { Place } from './main-offset.ts';

/** A box of the view, in cells, that does not show the main content. */
export interface SeenPart {
  kind: 'placed' | 'overlay' | 'unknown';
  box: Box;
  /** Its offset. For a part that is not placed, the main content's. */
  dx: number;
  dy: number;
  isDoubtful: boolean;
}

/** What one frame shows. It stands for the unchanged frames after it too. */
export interface Observation {
  frame: number;
  /** The main content's best place first, then those that fit about as well. Empty if none does. */
  places: Place[];
  /** Topmost first. */
  parts: SeenPart[];
  /** What speaks for the page and against it, apart from fixed parts and playing video. */
  evidence: Tally;
  /** What speaks for the main offset alone. */
  support: number;
  /** Rows that the picture has scrolled since the observation before. NaN if it is another one. */
  move: number;
  /** How much detail the frame has, in tiles. */
  content: number;
  /** How exactly the agreeing tiles agree, from 0 to 1. */
  sharpness: number;
}
