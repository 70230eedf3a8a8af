// Commands that describe an image and write no new image.
import type { Command } from 'commander';
import { centroidMm } from '../../../../shared/analyses/scans/images/parcels.ts';
import {
  indexOf,
  isInside,
  nearestVoxel,
  orientationOf,
  spacingOf,
  transform,
  voxelOf,
  type Triple,
} from '../../../../shared/analyses/scans/images/space.ts';
import { fileError } from '../../../../shared/common/errors.ts';
import { wholeNumberIn } from '../../../cli/terminal/options.ts';
import { print, printJson, warn } from '../../../cli/terminal/output.ts';
import { readAtlas, readVolume } from '../files/open-image.ts';
import { checkOutputs, onlyOne, openAndWarn } from '../tools/inputs.ts';
import { anyNumber, CSV_OUTPUT, numbers, writeTable } from './options.ts';

function printFacts(facts: object, asJson: boolean | undefined): void {
  if (asJson) return printJson(facts);
  for (const [name, value] of Object.entries(facts))
    print(`${name.padEnd(12)} ${typeof value === 'string' ? value : JSON.stringify(value)}`);
}

async function info(file: string, flags: { json?: boolean }): Promise<void> {
  const image = await openAndWarn(file, warn);
  const { space } = image;
  const values = { min: Infinity, max: -Infinity, sum: 0, missing: 0 };
  for await (const volume of image.volumes()) {
    for (const value of volume) {
      if (Number.isNaN(value)) values.missing++;
      else values.sum += value;
      if (value < values.min) values.min = value;
      if (value > values.max) values.max = value;
    }
  }
  const facts = {
    format: image.format,
    shape: [...space.shape, ...image.moreAxes],
    datatype: [...new Set(image.storage.map(({ datatype }) => datatype))].join(', '),
    spacing: spacingOf(space),
    origin: transform(space.affine, [0, 0, 0]),
    affine: [...space.affine, [0, 0, 0, 1]],
    orientation: orientationOf(space),
    tr: image.trS,
  };
  printFacts({ ...facts, ...values }, flags.json);
}

interface LocateFlags {
  voxel?: Triple;
  world?: Triple;
  index?: number;
  json?: boolean;
}

async function locate(file: string, flags: LocateFlags): Promise<void> {
  onlyOne(flags, ['voxel', 'world', 'index']);
  const image = await openAndWarn(file, warn);
  const { space } = image;
  const voxel = flags.world
    ? nearestVoxel(space, flags.world)
    : (flags.voxel ?? voxelOf(space, flags.index!));
  if (!isInside(space, voxel)) {
    const advice = `It has ${space.shape.join(' × ')} voxels, counted from 0.`;
    throw fileError(file, `it has no voxel ${voxel.join(', ')}.`, advice);
  }
  const index = indexOf(space, voxel);
  const value = (await readVolume(image, 0))[index];
  printFacts({ voxel, index, world: transform(space.affine, voxel), value }, flags.json);
}

async function regions(file: string, { output }: { output?: string }): Promise<void> {
  checkOutputs([output], [file]);
  const image = await openAndWarn(file, warn);
  const rows = (await readAtlas(image, image)).map(({ label, voxels }) => [
    label,
    voxels.length,
    ...centroidMm(image.space, voxels),
  ]);
  await writeTable(output, ['region', 'voxels', 'x', 'y', 'z'], rows);
}

export function defineDescribing(scan: Command): void {
  scan
    .command('info')
    .description("print an image's format, grid and range of values")
    .argument('<image>')
    .option('--json')
    .action(info);
  scan
    .command('locate')
    .description('print the grid coordinates, index and world coordinates of a voxel')
    .argument('<image>')
    .option('--voxel <i,j,k>', 'counted from 0', numbers(wholeNumberIn(0), 3))
    .option('--world <x,y,z>', 'in mm', numbers(anyNumber, 3))
    .option('--index <n>', 'counted from 0', wholeNumberIn(0))
    .option('--json')
    .action(locate);
  scan
    .command('regions')
    .description("list an atlas's regions, with their sizes and their centroids in mm")
    .argument('<atlas>')
    .option(...CSV_OUTPUT)
    .action(regions);
}
