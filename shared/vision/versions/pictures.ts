// Compares two pictures by their colours, at any size and with another crop.
import { boxHeight, boxWidth, type Box } from '../../common/math/boxes.ts';
import { clamp, maxBy } from '../../common/math/statistics.ts';
import { SURFACE_CELL_PX, type Surfaces } from '../layout/surfaces.ts';

const SIDE = 12;
/** Sides that differ less than this come from edges that were found a little differently. */
const SAME_ASPECT_RATIO = 1.05;
const MAX_STRETCH_RATIO = 1.4;
const MAX_CROP_RATIO = 6;
/** A difference of this many levels in every value is noise. It keeps plain pictures alike. */
const NOISE_LEVELS = 5;

export interface PictureAt {
  surfaces: Surfaces;
  box: Box;
}

/** The parts of two pictures that show the same, and how alike they are. */
export interface PictureFit {
  likeness: number;
  boxes: [Box, Box];
}

const known = new WeakMap<Box, Float32Array>();

function cellsAlong(from: number, to: number, index: number, count: number): [number, number] {
  const edge = (at: number) => Math.round((from + ((to - from) * at) / SIDE) / SURFACE_CELL_PX);
  const first = clamp(edge(index), 0, count - 1);
  return [first, clamp(edge(index + 1), first + 1, count)];
}

/** The mean colours of a grid over the box. */
function thumbnailOf({ colours }: Surfaces, box: Box): Float32Array {
  if (known.has(box)) return known.get(box)!;
  const values = new Float32Array(SIDE * SIDE * 3);
  for (let at = 0; at < SIDE * SIDE; at++) {
    const [left, right] = cellsAlong(box.left, box.right, at % SIDE, colours.width);
    const [top, bottom] = cellsAlong(box.top, box.bottom, Math.floor(at / SIDE), colours.height);
    const share = 1 / ((right - left) * (bottom - top));
    for (let y = top; y < bottom; y++) {
      for (
        let from = (y * colours.width + left) * 3;
        from < (y * colours.width + right) * 3;
        from++
      )
        values[at * 3 + (from % 3)]! += colours.pixels[from]! * share;
    }
  }
  known.set(box, values);
  return values;
}

/** Like a correlation, but another colour or brightness lowers it too. */
export function colourLikeness(a: PictureAt, b: PictureAt): number {
  const [first, second] = [thumbnailOf(a.surfaces, a.box), thumbnailOf(b.surfaces, b.box)];
  let [difference, spread] = [0, 0];
  for (let channel = 0; channel < 3; channel++) {
    let [aTotal, bTotal] = [0, 0];
    for (let at = channel; at < first.length; at += 3) {
      aTotal += first[at]!;
      bTotal += second[at]!;
      spread += first[at]! ** 2 + second[at]! ** 2;
      difference += (first[at]! - second[at]!) ** 2;
    }
    spread -= (aTotal ** 2 + bTotal ** 2) / SIDE ** 2;
  }
  return Math.max(0, 1 - difference / (spread + first.length * (2 * NOISE_LEVELS) ** 2));
}

/** The ways to crop a box to an aspect: around its centre, and from its top or its bottom. */
function cropsOf(box: Box, aspect: number): Box[] {
  const [width, height] = [boxWidth(box), boxHeight(box)];
  if (width / height > aspect) {
    const inset = (width - height * aspect) / 2;
    return [{ ...box, left: box.left + inset, right: box.right - inset }];
  }
  const spare = height - width / aspect;
  return [0.5, 0, 1].map((share) => ({
    ...box,
    top: box.top + spare * share,
    bottom: box.bottom - spare * (1 - share),
  }));
}

/** `mayCrop` also tries other crops, as for a picture that fills a box of another size. */
export function fitPictures(a: PictureAt, b: PictureAt, mayCrop: boolean): PictureFit {
  const [aAspect, bAspect] = [a, b].map(({ box }) => boxWidth(box) / boxHeight(box)) as [
    number,
    number,
  ];
  const ratio = Math.max(aAspect / bAspect, bAspect / aAspect);
  const tries: [Box, Box][] = ratio <= MAX_STRETCH_RATIO ? [[a.box, b.box]] : [];
  if (mayCrop && ratio > SAME_ASPECT_RATIO && ratio <= MAX_CROP_RATIO) {
    for (const crop of cropsOf(a.box, bAspect)) tries.push([crop, b.box]);
    for (const crop of cropsOf(b.box, aAspect)) tries.push([a.box, crop]);
  }
  const fits = tries.map((boxes) => ({
    boxes,
    likeness: colourLikeness({ ...a, box: boxes[0] }, { ...b, box: boxes[1] }),
  }));
  return maxBy(fits, ({ likeness }) => likeness) ?? { likeness: 0, boxes: [a.box, b.box] };
}
