// A region of interest (ROI) is stored as the ascending indices of its voxels.
import { fileError } from '../../../common/errors.ts';
import { remedy } from '../../../common/text/remedies.ts';
import { indexOf, spacingOf, triple, voxelOf, type Space, type Triple } from './space.ts';

export interface LabelledRegion {
  label: number;
  voxels: Uint32Array;
}

/** Spacings are stored as float32, so a voxel exactly on the radius can seem to be outside it. */
const RADIUS_SLACK_MM = 1e-4;
const LABEL_SLACK = 1e-3;

export function indicesWhere(length: number, test: (index: number) => boolean): Uint32Array {
  const indices = new Uint32Array(length);
  let count = 0;
  for (let index = 0; index < length; index++) if (test(index)) indices[count++] = index;
  return indices.slice(0, count);
}

export function maskOf(volume: Float64Array): Uint32Array {
  return indicesWhere(volume.length, (index) => Boolean(volume[index]));
}

export function intersect(region: Uint32Array, mask: Uint32Array | undefined): Uint32Array {
  if (!mask) return region;
  const own = new Set(region);
  return mask.filter((index) => own.has(index));
}

/** A flat list of (i, j, k) offsets, in the order of voxel indices. */
function offsetsWithin({ shape }: Space, reach: Triple, holds: (offset: Triple) => boolean) {
  const [ri, rj, rk] = triple((axis) => Math.min(reach[axis]!, shape[axis]! - 1));
  const offsets: number[] = [];
  for (let k = -rk; k <= rk; k++)
    for (let j = -rj; j <= rj; j++)
      for (let i = -ri; i <= ri; i++) if (holds([i, j, k])) offsets.push(i, j, k);
  return Int32Array.from(offsets);
}

export function sphereOffsets(space: Space, radiusMm: number): Int32Array {
  const spacing = spacingOf(space);
  const limitMm = radiusMm + RADIUS_SLACK_MM;
  return offsetsWithin(
    space,
    triple((axis) => Math.floor(limitMm / spacing[axis]!)),
    (offset) => Math.hypot(...offset.map((steps, axis) => steps * spacing[axis]!)) <= limitMm,
  );
}

export function cubeOffsets(space: Space, steps: number): Int32Array {
  return offsetsWithin(space, [steps, steps, steps], () => true);
}

/** Cut at the image's edge. */
export function regionAround(space: Space, centre: number, offsets: Int32Array): Uint32Array {
  const [ni, nj, nk] = space.shape;
  const [ci, cj, ck] = voxelOf(space, centre);
  const indices = new Uint32Array(offsets.length / 3);
  let count = 0;
  for (let at = 0; at < offsets.length; at += 3) {
    const i = ci + offsets[at]!;
    const j = cj + offsets[at + 1]!;
    const k = ck + offsets[at + 2]!;
    if (i >= 0 && i < ni && j >= 0 && j < nj && k >= 0 && k < nk)
      indices[count++] = indexOf(space, [i, j, k]);
  }
  return indices.subarray(0, count);
}

export function atlasRegions(file: string, volume: Float64Array): LabelledRegion[] {
  const byLabel = Map.groupBy(maskOf(volume), (index) => {
    const label = Math.round(volume[index]!);
    if (label !== 0 && Math.abs(volume[index]! - label) <= LABEL_SLACK) return label;
    throw fileError(
      file,
      `it holds the value ${volume[index]}, and the labels of an atlas must be whole numbers.`,
      `Resampling can cause this. ${remedy('resampleNearest')}`,
    );
  });
  return [...byLabel]
    .map(([label, indices]) => ({ label, voxels: Uint32Array.from(indices) }))
    .sort((a, b) => a.label - b.label);
}

/** For each voxel of the grid, its position in `voxels`, or -1. */
export function positionLookup(voxels: Uint32Array, gridLength: number): Int32Array {
  const places = new Int32Array(gridLength).fill(-1);
  voxels.forEach((index, place) => (places[index] = place));
  return places;
}

/**
 * Looks up each voxel of the ROI in a table from `positionLookup`, and drops those that are not in it.
 */
export function positionsIn(region: Uint32Array, places: Int32Array): Uint32Array {
  const found = new Uint32Array(region.length);
  let count = 0;
  for (const index of region) if (places[index]! >= 0) found[count++] = places[index]!;
  return found.subarray(0, count);
}

export function meanIn(volume: Float64Array, region: Uint32Array): number {
  let total = 0;
  for (const index of region) total += volume[index]!;
  return total / region.length;
}
