import path from 'node:path';
import {
  cubeOffsets,
  intersect,
  regionAround,
  sphereOffsets,
} from '../../../../shared/analyses/scans/images/regions.ts';
import {
  indexOf,
  nearestVoxel,
  type Triple,
} from '../../../../shared/analyses/scans/images/space.ts';
import { fileError, UserError } from '../../../../shared/common/errors.ts';
import { nameKey } from '../../../../shared/common/text/names.ts';
import { refuseToOverwrite } from '../../../system/files/write-file.ts';
import { openImage, readMask, type Image, type OnGrid } from '../files/open-image.ts';

export type Warn = (warnings: string[]) => void;

/** The name of the one flag among these that was given. */
export function onlyOne<Name extends string>(flags: object, names: readonly Name[]): Name {
  const given = names.filter((name) => (flags as Record<string, unknown>)[name] !== undefined);
  if (given.length === 1) return given[0]!;
  throw new UserError(`Give exactly one of ${names.map((name) => `--${name}`).join(', ')}.`);
}

export function checkOutputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): void {
  const seen = new Set<string>();
  for (const output of outputs.filter((each) => each !== undefined)) {
    refuseToOverwrite(output, inputs);
    const key = nameKey(path.resolve(output));
    if (seen.has(key))
      throw fileError(output, 'it is named for two results.', 'Give each result its own file.');
    seen.add(key);
  }
}

export async function openAndWarn(file: string, warn: Warn): Promise<Image> {
  const image = await openImage(file);
  warn([...image.warnings, ...image.trWarnings]);
  return image;
}

export async function maskFrom(file: string | undefined, like: OnGrid, warn: Warn) {
  return file === undefined ? undefined : readMask(await openAndWarn(file, warn), like);
}

export interface RegionFlags {
  sphere?: number[];
  cube?: number[];
  mask?: string;
}

/** Undefined if no flag names an ROI. */
export async function regionFrom(
  { sphere, cube, mask: maskFile }: RegionFlags,
  like: OnGrid,
  warn: Warn,
) {
  const mask = await maskFrom(maskFile, like, warn);
  const given = sphere ?? cube;
  if (!given) return mask;
  const { space } = like;
  const size = given[3]!;
  if (size < 0 || (cube && !Number.isInteger(size)))
    throw new UserError(
      "A sphere's radius must be 0 or more, and a cube's steps must be a whole number.",
    );
  const centre = indexOf(space, nearestVoxel(space, given.slice(0, 3) as Triple));
  const offsets = sphere ? sphereOffsets(space, size) : cubeOffsets(space, size);
  const region = intersect(regionAround(space, centre, offsets), mask);
  if (region.length > 0) return region;
  throw fileError(maskFile!, 'none of the region is in this mask.', 'Move its centre.');
}
