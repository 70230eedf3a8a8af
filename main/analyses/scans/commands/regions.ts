import type { Command } from 'commander';
import { centroidMm, parcelLabels } from '../../../../shared/analyses/scans/images/parcels.ts';
import { voxelCount } from '../../../../shared/analyses/scans/images/space.ts';
import { scatter } from '../../../../shared/analyses/scans/images/voxels.ts';
import { UserError } from '../../../../shared/errors.ts';
import { readAtlas, readMask } from '../files/open-image.ts';
import { layoutLike, writeImage, writeMasked } from '../files/write-image.ts';
import {
  checkOutputs,
  CSV_OUTPUT,
  IMAGE_OUTPUT,
  openAndWarn,
  regionFrom,
  wholeIn,
  withRegion,
  writeTable,
  type RegionFlags,
} from './options.ts';

async function roi(file: string, flags: RegionFlags & { output: string }): Promise<void> {
  checkOutputs([flags.output], [file, flags.mask]);
  const image = await openAndWarn(file);
  const region = await regionFrom(flags, image);
  if (!region) throw new UserError('Name the region with --sphere, --cube or --mask.');
  const volume = scatter(new Uint8Array(region.length).fill(1), region, voxelCount(image.space));
  await writeImage(flags.output, layoutLike(image), [volume], 'uint8');
}

async function parcels(file: string, flags: { count: number; output: string }): Promise<void> {
  checkOutputs([flags.output], [file]);
  const image = await openAndWarn(file);
  const mask = await readMask(image, image);
  const labels = parcelLabels(image.space, mask, flags.count);
  await writeMasked(flags.output, layoutLike(image), mask, [labels]);
}

async function regions(file: string, { output }: { output?: string }): Promise<void> {
  checkOutputs([output], [file]);
  const image = await openAndWarn(file);
  const rows = (await readAtlas(image, image)).map(({ label, voxels }) => [
    label,
    voxels.length,
    ...centroidMm(image.space, voxels),
  ]);
  await writeTable(output, ['region', 'voxels', 'x', 'y', 'z'], rows);
}

export function defineRegions(scan: Command): void {
  withRegion(scan.command('roi').description('make the mask of a region').argument('<image>'))
    .requiredOption(...IMAGE_OUTPUT)
    .action(roi);
  scan
    .command('parcels')
    .description('cut a mask into compact parcels, as an atlas')
    .argument('<mask>')
    .requiredOption('--count <n>', 'how many', wholeIn(1, 10_000))
    .requiredOption(...IMAGE_OUTPUT)
    .action(parcels);
  scan
    .command('regions')
    .description("list an atlas's regions, with their sizes and their centroids in mm")
    .argument('<atlas>')
    .option(...CSV_OUTPUT)
    .action(regions);
}
