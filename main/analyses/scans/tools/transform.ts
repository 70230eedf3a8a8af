// Tools that compute each volume of a new image from one volume of the input.
import {
  ARITHMETIC,
  combine,
  COMPARISONS,
} from '../../../../shared/analyses/scans/images/arithmetic.ts';
import { smoothing } from '../../../../shared/analyses/scans/images/filter.ts';
import { volumeCount } from '../../../../shared/analyses/scans/images/header.ts';
import {
  resampling,
  shrinking,
  uprightSpace,
  type ResamplingMethod,
} from '../../../../shared/analyses/scans/images/resample.ts';
import { fileError, UserError } from '../../../../shared/common/errors.ts';
import { readOnlyVolume, requireSameGrid, type Image } from '../files/open-image.ts';
import { writeImage } from '../files/write-image.ts';
import { checkOutputs, maskFrom, onlyOne, openAndWarn, type Warn } from './inputs.ts';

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

export async function resample(file: string, flags: ResampleFlags, warn: Warn): Promise<void> {
  const { spacing, shrink, method = 'linear', output } = flags;
  onlyOne(flags, ['like', 'spacing', 'shrink']);
  checkOutputs([output], [file, flags.like]);
  const image = await openAndWarn(file, warn);
  const like = flags.like === undefined ? undefined : await openAndWarn(flags.like, warn);
  const shrunk = shrink === undefined ? undefined : shrinking(image.space, shrink);
  const space = shrunk?.space ?? like?.space ?? uprightSpace(image.space, spacing!);
  const { apply } = shrunk && method === 'linear' ? shrunk : resampling(image.space, space, method);
  const layout = { ...image, space, worldCode: (like ?? image).worldCode };
  await writeImage(output, layout, changed(image, apply));
}

export async function smooth(
  file: string,
  flags: { fwhm: number; mask?: string; output: string },
  warn: Warn,
): Promise<void> {
  checkOutputs([flags.output], [file, flags.mask]);
  const image = await openAndWarn(file, warn);
  const apply = smoothing(image.space, flags.fwhm, await maskFrom(flags.mask, image, warn));
  await writeImage(flags.output, image, changed(image, apply));
}

export const OPERATIONS = new Map(Object.entries({ ...ARITHMETIC, ...COMPARISONS }));

/** Returns a function that gives the operand for each volume of the image in turn. */
async function operandOf(text: string, image: Image, warn: Warn) {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return () => Number(text);
  const other = await openAndWarn(text, warn);
  if (volumeCount(other) === 1) {
    const only = await readOnlyVolume(other, image);
    return () => only;
  }
  requireSameGrid(other, image);
  let left = volumeCount(other);
  if (left !== volumeCount(image)) {
    const cause = `it has ${left} volumes, and ${image.file} has ${volumeCount(image)}.`;
    throw fileError(
      text,
      cause,
      'Give an image with one volume, or with the same number of volumes.',
    );
  }
  const volumes = other.volumes();
  return async () => {
    const volume = (await volumes.next()).value as Float64Array;
    // Read once more, so that the gzip checksum is tested.
    if (--left === 0) await volumes.next();
    return volume;
  };
}

export async function calc(
  file: string,
  name: string,
  operand: string,
  { output }: { output: string },
  warn: Warn,
): Promise<void> {
  const operation = OPERATIONS.get(name);
  if (!operation)
    throw new UserError(
      `"${name}" is not an operation. Choose among: ${[...OPERATIONS.keys()].join(', ')}.`,
    );
  checkOutputs([output], [file, operand]);
  const image = await openAndWarn(file, warn);
  const nextOperand = await operandOf(operand, image, warn);
  const volumes = changed(image, async (volume) => combine(volume, operation, await nextOperand()));
  await writeImage(output, image, volumes, name in COMPARISONS ? 'uint8' : 'float32');
}
