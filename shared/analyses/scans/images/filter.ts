import { spacingOf, voxelCount, type Space, type Triple } from './space.ts';

/** The weights of consecutive voxels along an axis. */
export interface Tap {
  first: number;
  weights: number[];
}

const FWHM_PER_SIGMA = 2.35482;
const REACH_SIGMAS = 4;

function filterAxis(volume: Float64Array, stride: number, length: number, taps: Tap[]) {
  const blocks = volume.length / (stride * length);
  const result = new Float64Array(blocks * taps.length * stride);
  for (let block = 0, to = 0; block < blocks; block++) {
    for (const { first, weights } of taps) {
      for (let step = 0; step < weights.length; step++) {
        const weight = weights[step]!;
        const from = (block * length + first + step) * stride;
        for (let at = 0; at < stride; at++) result[to + at]! += weight * volume[from + at]!;
      }
      to += stride;
    }
  }
  return result;
}

/** Weighted sums along each axis in turn. An axis gets as many voxels as it has taps. */
export function filterAxes(volume: Float64Array, shape: Triple, taps: Tap[][]): Float64Array {
  let [result, stride] = [volume, 1];
  for (const [axis, own] of taps.entries()) {
    result = filterAxis(result, stride, shape[axis]!, own);
    stride *= own.length;
  }
  return result;
}

function gaussianTaps(length: number, sigmaVoxels: number): Tap[] {
  const reach = Math.ceil(REACH_SIGMAS * sigmaVoxels);
  return Array.from({ length }, (_, centre) => {
    const first = Math.max(0, centre - reach);
    const count = Math.min(length - 1, centre + reach) - first + 1;
    const weights = Array.from({ length: count }, (__, step) =>
      Math.exp(-0.5 * ((first + step - centre) / sigmaVoxels) ** 2),
    );
    return { first, weights };
  });
}

/**
 * Gaussian smoothing within the image and the mask. Missing voxels stay missing and get no weight.
 */
export function smoothing(space: Space, fwhmMm: number, mask?: Uint32Array) {
  const taps = spacingOf(space).map((mm, axis) =>
    gaussianTaps(space.shape[axis]!, fwhmMm / FWHM_PER_SIGMA / mm),
  );
  const blur = (volume: Float64Array) => filterAxes(volume, space.shape, taps);
  const inside = new Float64Array(voxelCount(space)).fill(mask ? 0 : 1);
  for (const index of mask ?? []) inside[index] = 1;
  const usualWeights = blur(inside);

  return (volume: Float64Array): Float64Array => {
    const counted = inside.map((weight, at) => (Number.isFinite(volume[at]) ? weight : 0));
    const isWhole = counted.every((weight, at) => weight === inside[at]);
    const weights = isWhole ? usualWeights : blur(counted);
    const sums = blur(volume.map((value, at) => (counted[at] ? value : 0)));
    return sums.map((total, at) => (counted[at] ? total / weights[at]! : inside[at] ? NaN : 0));
  };
}
