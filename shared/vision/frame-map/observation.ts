import type { Box } from '../../common/math/boxes.ts';
import { clamp } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { shareOf, type Tally } from '../matching/fit.ts';
import type { Thumbnail } from '../matching/thumbnails.ts';
import type { Place } from './main-offset.ts';

const { lineSupport } = TUNING.matching;
const { clearShare, minContent } = TUNING.deciding;

/** A box of the view, in cells, that does not show the main content. */
export interface SeenPart {
  kind: 'placed' | 'overlay' | 'unknown';
  box: Box;
  /** Its offset. For a part that is not placed, the main content's. */
  dx: number;
  dy: number;
  isDoubtful: boolean;
  /** No offset explains it. If it is placed, that is by what surrounds it. */
  isMisfit: boolean;
  /** For an overlay on a blank of the image, the offset around it. */
  blankAt?: { dx: number; dy: number };
}

/** What one frame shows. It stands for the unchanged frames after it too. */
export interface Observation {
  frame: number;
  /** The main content's best place first, then those that fit about as well. Empty if none does. */
  places: Place[];
  /** Topmost first. */
  parts: SeenPart[];
  /** Kept where a part is a misfit or was newly found to be fixed, to know such parts again. */
  thumbnail?: Thumbnail;
  /** The middle of the scrollbar's thumb, or NaN. Read only at rest and where places tie. */
  thumbRow?: number;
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

/** Whether most of a frame's evidence speaks for the page. */
export function isClear({ evidence, content }: Pick<Observation, 'evidence' | 'content'>): boolean {
  const needed = clamp(content / 2, minContent, lineSupport);
  return evidence.pro >= needed && shareOf(evidence) >= clearShare;
}
