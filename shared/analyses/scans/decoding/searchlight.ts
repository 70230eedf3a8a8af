import { roundTo } from '../../../common/math/statistics.ts';
import { positionsIn, positionLookup, regionAround, sphereOffsets } from '../images/regions.ts';
import { spacingOf, voxelCount, type Space } from '../images/space.ts';
import { seededRandom, shuffled } from './random.ts';

/** Spheres within a mask. Their voxels and centres are indexes into the mask. */
export interface Spheres {
  space: Space;
  mask: Uint32Array;
  radiusMm: number;
  isRandomised: boolean;
}

const ROUNDS = 4;
const SEED = 3;

/** Decoding needs two voxels or more, so a sphere must reach a neighbour of its centre. */
export function radiusProblem(space: Space, radiusMm: number): string | undefined {
  const spacing = spacingOf(space).filter((_, axis) => space.shape[axis]! > 1);
  const leastMm = Math.ceil(roundTo(Math.min(...spacing) * 100, 2)) / 100;
  if (radiusMm >= leastMm || sphereOffsets(space, radiusMm).length > 3) return undefined;
  return `A radius of ${radiusMm} mm is smaller than a voxel. Give at least ${leastMm} mm.`;
}

/** Each round visits centres in random order. A sphere gets the voxels that no earlier one has. */
function randomisedRegions(count: number, sphereAt: (centre: number) => Uint32Array) {
  const random = seededRandom(SEED);
  const regions: { centre: number; voxels: Uint32Array }[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const isUsed = new Uint8Array(count);
    for (const centre of shuffled(isUsed.keys(), random)) {
      if (isUsed[centre]) continue;
      const voxels = sphereAt(centre).filter((voxel) => !isUsed[voxel]);
      for (const voxel of voxels) isUsed[voxel] = 1;
      regions.push({ centre, voxels });
    }
  }
  return regions.sort((a, b) => a.centre - b.centre);
}

/** The ROIs of a searchlight (the same in every thread), and how their results become a map. */
export function searchlightOf({ space, mask, radiusMm, isRandomised }: Spheres) {
  const offsets = sphereOffsets(space, radiusMm);
  const places = positionLookup(mask, voxelCount(space));
  const sphereAt = (centre: number) =>
    positionsIn(regionAround(space, mask[centre]!, offsets), places);
  const regions = isRandomised ? randomisedRegions(mask.length, sphereAt) : undefined;

  /** A value for each voxel of the mask. Missing results are left out of the means. */
  function mapOf(results: Float64Array): Float64Array {
    if (!regions) return results;
    const [sums, counts] = [new Float64Array(mask.length), new Uint8Array(mask.length)];
    regions.forEach(({ voxels }, at) => {
      if (Number.isNaN(results[at])) return;
      for (const voxel of voxels) {
        sums[voxel]! += results[at]!;
        counts[voxel]!++;
      }
    });
    return sums.map((total, voxel) => total / counts[voxel]!);
  }

  return {
    count: (regions ?? mask).length,
    regionAt: (at: number) => regions?.[at] ?? { centre: at, voxels: sphereAt(at) },
    mapOf,
  };
}
