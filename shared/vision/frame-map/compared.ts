import type { Box } from '../../common/math/boxes.ts';
import { sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { View } from '../matching/view.ts';
import type { Expected } from './expected.ts';

const { faintGrey } = TUNING.greys;
const { explainedShare } = TUNING.parts;

/** A view, and what its regions lead one to expect of it. */
export interface Compared {
  view: View;
  expected: Expected;
  isAnimated(tile: number): boolean;
}

export function supportAt({ expected }: Compared, tile: number): number {
  const score = expected.scores[tile]!;
  return score > explainedShare ? score : 0;
}

export function supportIn(frame: Compared, box: Box): number {
  return sum(frame.view.grid.tilesIn(box).map((tile) => supportAt(frame, tile)));
}

/** 1 where a cell's grey is not the expected one, and else 0. */
export function differsAt({ view: { image }, expected }: Compared) {
  const shown = expected.image.pixels;
  return (x: number, y: number): number => {
    const at = y * image.width + x;
    const tolerance = faintGrey + Math.abs(image.detail[at]!);
    return Math.abs(image.pixels[at]! - shown[at]!) >= tolerance ? 1 : 0;
  };
}
