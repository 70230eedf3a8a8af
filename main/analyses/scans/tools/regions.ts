import { parcelLabels } from '../../../../shared/analyses/scans/images/parcels.ts';
import { voxelCount } from '../../../../shared/analyses/scans/images/space.ts';
import { scatter } from '../../../../shared/analyses/scans/images/voxels.ts';
import { UserError } from '../../../../shared/common/errors.ts';
import { readMask } from '../files/open-image.ts';
import { layoutLike, writeImage, writeMasked } from '../files/write-image.ts';
import { checkOutputs, openAndWarn, regionFrom, type RegionFlags, type Warn } from './inputs.ts';

export async function roi(
  file: string,
  flags: RegionFlags & { output: string },
  warn: Warn,
): Promise<void> {
  checkOutputs([flags.output], [file, flags.mask]);
  const image = await openAndWarn(file, warn);
  const region = await regionFrom(flags, image, warn);
  if (!region) throw new UserError('Name the region with --sphere, --cube or --mask.');
  const volume = scatter(new Uint8Array(region.length).fill(1), region, voxelCount(image.space));
  await writeImage(flags.output, layoutLike(image), [volume], 'uint8');
}

export async function parcels(
  file: string,
  flags: { count: number; output: string },
  warn: Warn,
): Promise<void> {
  checkOutputs([flags.output], [file]);
  const image = await openAndWarn(file, warn);
  const mask = await readMask(image, image);
  const labels = parcelLabels(image.space, mask, flags.count);
  await writeMasked(flags.output, layoutLike(image), mask, [labels]);
}
