// Commands that work out each volume of a new image from one of the old.
import type { Command } from 'commander';
import {
  ARITHMETIC,
  combine,
  COMPARISONS,
} from '../../../../shared/analyses/scans/images/arithmetic.ts';
import { smoothing } from '../../../../shared/analyses/scans/images/filter.ts';
import { volumeCount } from '../../../../shared/analyses/scans/images/header.ts';
import {
  resampling,
  RESAMPLING_METHODS,
  shrinking,
  uprightSpace,
  type ResamplingMethod,
} from '../../../../shared/analyses/scans/images/resample.ts';
import { fileError, UserError } from '../../../../shared/errors.ts';
import { choice, numberIn } from '../../../terminal/options.ts';
import { readOnlyVolume, requireSameGrid, type Image } from '../files/open-image.ts';
import { writeImage } from '../files/write-image.ts';
import { checkOutputs, IMAGE_OUTPUT, maskFrom, onlyOne, openAndWarn } from './options.ts';

type Change = (volume: Float64Array) => Float64Array | Promise<Float64Array>;

async function* changed(image: Image, change: Change) {
  for await (const volume of image.volumes()) yield await change(volume);
}

interface ResampleFlags {
  like?: string;
  spacing?: number;
  shrink?: number;
  method?: ResamplingMethod;
  output: string;
}

async function resample(file: string, flags: ResampleFlags): Promise<void> {
  const { spacing, shrink, method = 'linear', output } = flags;
  onlyOne(flags, ['like', 'spacing', 'shrink']);
  checkOutputs([output], [file, flags.like]);
  const image = await openAndWarn(file);
  const like = flags.like === undefined ? undefined : await openAndWarn(flags.like);
  const shrunk = shrink === undefined ? undefined : shrinking(image.space, shrink);
  const space = shrunk?.space ?? like?.space ?? uprightSpace(image.space, spacing!);
  const { apply } = shrunk && method === 'linear' ? shrunk : resampling(image.space, space, method);
  const layout = { ...image, space, worldCode: (like ?? image).worldCode };
  await writeImage(output, layout, changed(image, apply));
}

async function smooth(file: string, flags: { fwhm: number; mask?: string; output: string }) {
  checkOutputs([flags.output], [file, flags.mask]);
  const image = await openAndWarn(file);
  const apply = smoothing(image.space, flags.fwhm, await maskFrom(flags.mask, image));
  await writeImage(flags.output, image, changed(image, apply));
}

const OPERATIONS = new Map(Object.entries({ ...ARITHMETIC, ...COMPARISONS }));

/** Gives what goes with each volume of the image in turn. */
async function operandOf(text: string, image: Image) {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return () => Number(text);
  const other = await openAndWarn(text);
  if (volumeCount(other) === 1) {
    const only = await readOnlyVolume(other, image);
    return () => only;
  }
  requireSameGrid(other, image);
  let left = volumeCount(other);
  if (left !== volumeCount(image)) {
    const cause = `it has ${left} volumes, and ${image.file} has ${volumeCount(image)}.`;
    throw fileError(text, cause, 'Give one volume, or as many.');
  }
  const volumes = other.volumes();
  return async () => {
    const volume = (await volumes.next()).value as Float64Array;
    // One more step reaches the checksum.
    if (--left === 0) await volumes.next();
    return volume;
  };
}

async function calc(file: string, name: string, operand: string, { output }: { output: string }) {
  const operation = OPERATIONS.get(name);
  if (!operation)
    throw new UserError(`"${name}" is no operation. Give: ${[...OPERATIONS.keys()].join(', ')}.`);
  checkOutputs([output], [file, operand]);
  const image = await openAndWarn(file);
  const nextOperand = await operandOf(operand, image);
  const volumes = changed(image, async (volume) => combine(volume, operation, await nextOperand()));
  await writeImage(output, image, volumes, name in COMPARISONS ? 'uint8' : 'float32');
}

export function defineTransforms(scan: Command): void {
  scan
    .command('resample')
    .description('bring an image onto another grid')
    .argument('<image>')
    .option('--like <image>', "this image's grid")
    .option('--spacing <mm>', 'an upright grid of cubes', numberIn(0.01))
    .option('--shrink <factor>', 'fewer voxels over the same field', numberIn(0.001, 1))
    .addOption(
      choice('--method <name>', 'labels need nearest (default: linear)', RESAMPLING_METHODS),
    )
    .requiredOption(...IMAGE_OUTPUT)
    .action(resample);
  scan
    .command('smooth')
    .description('blur an image with a Gaussian')
    .argument('<image>')
    .requiredOption('--fwhm <mm>', 'full width at half maximum', numberIn(0.01, 1000))
    .option('--mask <image>', 'smooth within this only')
    .requiredOption(...IMAGE_OUTPUT)
    .action(smooth);
  scan
    .command('calc')
    .description('arithmetic on each voxel, or a mask by a comparison')
    .argument('<image>')
    .argument('<operation>', [...OPERATIONS.keys()].join(', '))
    .argument('<operand>', 'a number, or an image on the same grid')
    .requiredOption(...IMAGE_OUTPUT)
    .action(calc);
}
