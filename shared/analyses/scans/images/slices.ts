// Slices are cut from volumes in RAS order, so the subject's left is on the left of the picture.
import { interpolateYlOrRd } from 'd3-scale-chromatic';
import { clamp, maxBy, quantile, spread } from '../../../common/math/statistics.ts';
import {
  AXIS_LETTERS,
  indexOf,
  spacingOf,
  voxelCount,
  voxelOf,
  type Space,
  type Triple,
} from './space.ts';

/** In the order of the axes that they cut. */
export const PLANES = ['sagittal', 'coronal', 'axial'] as const;

export interface SliceScene {
  space: Space;
  background: ArrayLike<number>;
  /** Shown where it is at least the threshold. */
  map?: { values: ArrayLike<number>; threshold: number; most: number };
}

const SHADES = 64;
export const MAP_COLOURS = Array.from({ length: SHADES }, (_, shade) =>
  interpolateYlOrRd(0.8 - (0.7 * shade) / (SHADES - 1)),
);
const MAP_CHANNELS = MAP_COLOURS.map((colour) => colour.match(/\d+/g)!.map(Number));

/** The horizontal and the vertical axis of a slice. */
export function axesIn(axis: number): [number, number] {
  return [axis === 0 ? 1 : 0, axis === 2 ? 1 : 2];
}

/** The 4 × 3 matrix that takes (a, b, 1) in a slice to its voxel (i, j, k, 1). */
export function sliceAffine(axis: number, slice: number): number[][] {
  const [across, up] = axesIn(axis);
  const rows = [0, 1, 2].map((own) => [
    Number(own === across),
    Number(own === up),
    own === axis ? slice : 0,
  ]);
  return [...rows, [0, 0, 1]];
}

export function voxelInSlice(affine: number[][], a: number, b: number): Triple {
  return affine.slice(0, 3).map((row) => row[0]! * a + row[1]! * b + row[2]!) as Triple;
}

/** The size of a slice, and the letters of its sides. */
export function sliceGeometry(space: Space, axis: number) {
  const [across, up] = axesIn(axis);
  const [width, height] = [space.shape[across]!, space.shape[up]!];
  const spacing = spacingOf(space);
  const [left, right] = AXIS_LETTERS[across]!;
  const [bottom, top] = AXIS_LETTERS[up]!;
  const aspect = (width * spacing[across]!) / (height * spacing[up]!);
  return { width, height, aspect, sides: { left, right, top, bottom } };
}

/** The values shown as black and white. A few very bright voxels do not darken the rest. */
export function greyRange(background: ArrayLike<number>): [black: number, white: number] {
  const known = Float64Array.from(background).filter(Number.isFinite);
  const [black, white] = [quantile(known, 0), quantile(known, 0.995)];
  return [black, white > black ? white : quantile(known, 1)];
}

/** RGBA, a pixel for each voxel, from the top left. */
export function slicePixels(
  { space, background, map }: SliceScene,
  [black, white]: [number, number],
  axis: number,
  slice: number,
): Uint8ClampedArray<ArrayBuffer> {
  const { width, height } = sliceGeometry(space, axis);
  const affine = sliceAffine(axis, slice);
  const pixels = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const voxel = voxelInSlice(affine, pixel % width, height - 1 - Math.floor(pixel / width));
    const index = indexOf(space, voxel);
    const value = map?.values[index] ?? NaN;
    // Maps are 0 outside their mask.
    if (map && value >= Math.fround(map.threshold) && value !== 0) {
      const share = clamp((value - map.threshold) / (map.most - map.threshold || 1), 0, 1);
      pixels.set(MAP_CHANNELS[Math.round(share * (SHADES - 1))]!, pixel * 4);
    } else {
      const grey = (220 * (background[index]! - black)) / (white - black || 1);
      pixels.fill(grey, pixel * 4, pixel * 4 + 3);
    }
  }
  return pixels;
}

/** The voxel where the map is highest. */
export function peakOf({ space, map }: SliceScene): Triple | undefined {
  const index = map && maxBy(Array.from(map.values).keys(), (at) => map.values[at] || -Infinity);
  return index === undefined ? undefined : voxelOf(space, index);
}

/** Evenly spaced among the slices that are not empty. The peak's slice replaces the nearest one. */
export function montageSlices(scene: SliceScene, axis: number, count: number): number[] {
  const { space, background } = scene;
  const filled = new Set<number>();
  for (let index = 0; index < voxelCount(space); index++)
    if (background[index]) filled.add(voxelOf(space, index)[axis]!);
  const slices = spread(filled.size > 0 ? [...filled].sort((a, b) => a - b) : [0], count);
  const peak = peakOf(scene)?.[axis];
  if (peak === undefined) return slices;
  const nearest = maxBy(slices, (slice) => -Math.abs(slice - peak));
  return slices.map((slice) => (slice === nearest ? peak : slice));
}

/** Such as "z = 12", in mm at the middle of the slice. */
export function sliceTitle({ shape, affine }: Space, axis: number, slice: number): string {
  const row = affine[axis]!;
  const steps = shape.map((length, own) => row[own]! * (own === axis ? slice : (length - 1) / 2));
  return `${'xyz'[axis]} = ${Math.round(steps.reduce((mm, step) => mm + step, row[3]!))}`;
}
