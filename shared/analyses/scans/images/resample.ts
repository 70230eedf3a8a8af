import { UserError } from '../../../common/errors.ts';
import { roundHalfToEven } from '../../../common/math/statistics.ts';
import { filterAxes, type Tap } from './filter.ts';
import { IMAGE_LIMITS } from './header.ts';
import {
  AXIS_LETTERS,
  compose,
  diagonal,
  invert,
  orientationOf,
  transform,
  triple,
  voxelCount,
  type Space,
  type Triple,
} from './space.ts';

/** A new grid, and the function that resamples a volume to it. */
export interface Regridding {
  space: Space;
  apply(volume: Float64Array): Float64Array;
}

export const RESAMPLING_METHODS = ['linear', 'nearest'] as const;
export type ResamplingMethod = (typeof RESAMPLING_METHODS)[number];

const EDGE_VOXELS = 1e-6;

function checkSize(space: Space): Space {
  if (voxelCount(space) <= IMAGE_LIMITS.voxels) return space;
  throw new UserError(
    `The result would be ${space.shape.join(' × ')} voxels, beyond the limit of ${IMAGE_LIMITS.voxels}. Choose a coarser grid.`,
  );
}

function nearest(volume: Float64Array, [ni, nj]: Triple, [x, y, z]: Triple): number {
  return volume[Math.round(x) + ni * (Math.round(y) + nj * Math.round(z))]!;
}

function trilinear(volume: Float64Array, shape: Triple, point: Triple): number {
  let total = 0;
  for (let corner = 0; corner < 8; corner++) {
    let [weight, index] = [1, 0];
    for (let axis = 2; axis >= 0; axis--) {
      const low = Math.floor(point[axis]! + EDGE_VOXELS);
      const past = point[axis]! - low > EDGE_VOXELS ? point[axis]! - low : 0;
      const isHigh = (corner >> axis) & 1;
      weight *= isHigh ? past : 1 - past;
      index = index * shape[axis]! + low + isHigh;
    }
    // A neighbour with weight 0 may be missing, or outside the image.
    if (weight > 0) total += weight * volume[index]!;
  }
  return total;
}

export function resampling(from: Space, to: Space, method: ResamplingMethod): Regridding {
  const toSource = compose(invert(from.affine), checkSize(to).affine);
  const sample = method === 'nearest' ? nearest : trilinear;
  const isCovered = (at: number, axis: number) =>
    at >= -EDGE_VOXELS && at <= from.shape[axis]! - 1 + EDGE_VOXELS;

  function apply(volume: Float64Array): Float64Array {
    const result = new Float64Array(voxelCount(to));
    let index = 0;
    for (let k = 0; k < to.shape[2]; k++) {
      for (let j = 0; j < to.shape[1]; j++) {
        for (let i = 0; i < to.shape[0]; i++, index++) {
          const point = transform(toSource, [i, j, k]);
          if (point.every(isCovered)) result[index] = sample(volume, from.shape, point);
        }
      }
    }
    return result;
  }
  return { space: to, apply };
}

/** The axis-aligned grid that contains the centres of the corner voxels. */
export function uprightSpace({ shape, affine }: Space, spacingMm: number): Space {
  const corners = Array.from({ length: 8 }, (_, corner) => {
    const voxel = triple((axis) => ((corner >> axis) & 1) * (shape[axis]! - 1));
    return transform(affine, voxel);
  });
  const least = triple((axis) => Math.min(...corners.map((corner) => corner[axis]!)));
  const most = triple((axis) => Math.max(...corners.map((corner) => corner[axis]!)));
  return {
    shape: triple((axis) => Math.ceil((most[axis]! - least[axis]!) / spacingMm - EDGE_VOXELS) + 1),
    affine: diagonal([spacingMm, spacingMm, spacingMm], least),
  };
}

function overlaps(oldLength: number, newLength: number): Tap[] {
  const width = oldLength / newLength;
  return Array.from({ length: newLength }, (_, voxel) => {
    const [from, to] = [voxel * width, (voxel + 1) * width];
    const first = Math.floor(from + EDGE_VOXELS);
    const weights = Array.from(
      { length: Math.ceil(to - EDGE_VOXELS) - first },
      (__, step) => (Math.min(to, first + step + 1) - Math.max(from, first + step)) / width,
    );
    return { first, weights };
  });
}

/** Fewer voxels over the same field of view, each the mean of the old voxels that it covers. */
export function shrinking(from: Space, factor: number): Regridding {
  const shape = triple((axis) => Math.max(1, roundHalfToEven(from.shape[axis]! * factor)));
  const widths = triple((axis) => from.shape[axis]! / shape[axis]!);
  const firstCentre = triple((axis) => (widths[axis]! - 1) / 2);
  const taps = shape.map((length, axis) => overlaps(from.shape[axis]!, length));
  return {
    space: { shape, affine: compose(from.affine, diagonal(widths, firstCentre)) },
    apply: (volume) => filterAxes(volume, from.shape, taps),
  };
}

function worldAxisOf(letter: string): number {
  return AXIS_LETTERS.findIndex((letters) => letters.includes(letter));
}

/** Flips and swaps axes until they point to these letters. No voxel moves in the world. */
export function reorienting(from: Space, letters: string): Regridding {
  const wanted = letters.toUpperCase().split('');
  if (wanted.map(worldAxisOf).sort().join('') !== '012')
    throw new UserError(
      `"${letters}" is not an orientation. Give one each of R or L, A or P, S or I.`,
    );
  const current = orientationOf(from).split('');
  const shape: Triple = [1, 1, 1];
  const toSource = current.map((letter, axis) => {
    const target = wanted.map(worldAxisOf).indexOf(worldAxisOf(letter));
    const sign = wanted[target] === letter ? 1 : -1;
    shape[target] = from.shape[axis]!;
    return [...triple((at) => (at === target ? sign : 0)), sign > 0 ? 0 : from.shape[axis]! - 1];
  });
  return resampling(from, { shape, affine: compose(from.affine, toSource) }, 'nearest');
}
