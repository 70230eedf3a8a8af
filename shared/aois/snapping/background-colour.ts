import { boxHeight, boxHolds, boxWidth, type Box } from '../../common/math/boxes.ts';
import { maxBy } from '../../common/math/statistics.ts';
import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';
import { colourDistance } from './edges.ts';

const SAMPLES_PER_SIDE = 32;
const SAME_COLOUR_LEVELS = 6;

export interface Background {
  /** Where a pixel of the commonest colour starts in the image. */
  offset: number;
  /** How much of the box has that colour: most of a card, and little of a photo. */
  share: number;
}

/** Undefined where the holes cover most of the box. */
export function backgroundOf(
  image: RgbImage,
  box: Box,
  holes: readonly Box[],
): Background | undefined {
  const { pixels, width, height } = image;
  const channels = pixels.length / (width * height);
  const offsets: number[] = [];
  for (let row = 0.5; row < SAMPLES_PER_SIDE; row++) {
    for (let column = 0.5; column < SAMPLES_PER_SIDE; column++) {
      const x = Math.floor(box.left + (boxWidth(box) * column) / SAMPLES_PER_SIDE);
      const y = Math.floor(box.top + (boxHeight(box) * row) / SAMPLES_PER_SIDE);
      if (!holes.some((hole) => boxHolds(hole, { x, y }))) offsets.push((y * width + x) * channels);
    }
  }
  if (offsets.length < SAMPLES_PER_SIDE ** 2 / 2) return undefined;
  const colourAt = (at: number) => (pixels[at]! << 16) | (pixels[at + 1]! << 8) | pixels[at + 2]!;
  const commonest = maxBy([...Map.groupBy(offsets, colourAt).values()], ({ length }) => length)!;
  const offset = commonest[0]!;
  const alike = offsets.filter((at) => colourDistance(pixels, at, offset) <= SAME_COLOUR_LEVELS);
  return { offset, share: alike.length / offsets.length };
}
