import { UserError } from '../../../common/errors.ts';
import { maxBy, mean } from '../../../common/math/statistics.ts';
import { transform, triple, voxelOf, type Space, type Triple } from './space.ts';

const MAX_ROUNDS = 100;

function pointsOf(space: Space, voxels: Uint32Array): Triple[] {
  return Array.from(voxels, (index) => transform(space.affine, voxelOf(space, index)));
}

function centreOf(points: Triple[]): Triple {
  return triple((axis) => mean(points.map((point) => point[axis]!)));
}

function squaredDistance(a: Triple, b: Triple): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
}

export function centroidMm(space: Space, voxels: Uint32Array): Triple {
  return centreOf(pointsOf(space, voxels));
}

/** Farthest-point initialisation, so the result is deterministic. */
function seedsOf(points: Triple[], count: number): Triple[] {
  const seeds = [points[0]!];
  const distances = points.map(() => Infinity);
  while (seeds.length < count) {
    let farthest = 0;
    points.forEach((point, at) => {
      distances[at] = Math.min(distances[at]!, squaredDistance(point, seeds.at(-1)!));
      if (distances[at] > distances[farthest]!) farthest = at;
    });
    seeds.push(points[farthest]!);
  }
  return seeds;
}

/** k-means on world coordinates. Gives each of the voxels its parcel, counted from 1. */
export function parcelLabels(space: Space, voxels: Uint32Array, count: number): number[] {
  if (count > voxels.length)
    throw new UserError(
      `A mask of ${voxels.length} voxels cannot be divided into ${count} parcels. Ask for fewer.`,
    );
  const points = pointsOf(space, voxels);
  let centres = seedsOf(points, count);
  const parcels = centres.map((_, parcel) => parcel);
  let owners: number[] = [];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const nearest = points.map((point) =>
      maxBy(parcels, (parcel) => -squaredDistance(point, centres[parcel]!))!,
    );
    const members = Map.groupBy(points, (_, at) => nearest[at]!);
    // Stop before a round that would leave a parcel empty.
    if (members.size < count || nearest.every((parcel, at) => parcel === owners[at])) break;
    owners = nearest;
    centres = parcels.map((parcel) => centreOf(members.get(parcel)!));
  }
  return owners.map((parcel) => parcel + 1);
}
