import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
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
import { fileError, UserError } from '../../../../shared/errors.ts';
import { writeCsv, type Cell } from '../../../../shared/table/csv-writer.ts';
import { nameKey } from '../../../../shared/text/names.ts';
import { refuseToOverwrite } from '../../../files/write-file.ts';
import { numberIn } from '../../../terminal/options.ts';
import { warn, writeResult } from '../../../terminal/output.ts';
import { openImage, readMask, type Image, type OnGrid } from '../files/open-image.ts';

export function wholeIn(min: number, max = Infinity): (text: string) => number {
  return (text) => {
    const value = numberIn(min, max)(text);
    if (Number.isInteger(value)) return value;
    throw new InvalidArgumentError('Give a whole number.');
  };
}

export function numbers(parse: (text: string) => number, count?: number) {
  return (text: string): number[] => {
    const parts = text.split(',');
    if (parts.length === (count ?? parts.length)) return parts.map((part) => parse(part));
    throw new InvalidArgumentError(`Give ${count} numbers with commas between them.`);
  };
}

export const anyNumber = numberIn(-1e9, 1e9);
export const volumeCounts = numbers(wholeIn(1, 100_000));

export function trOption(description = "seconds per volume, in place of the runs' own"): Option {
  return new Option('--tr <s>', description).argParser(numberIn(0.01, 100));
}

export function sliceTimeOption(): Option {
  return new Option('--slice-time <share>', 'when within its TR a volume is sampled')
    .argParser(numberIn(0, 1))
    .default(0.5);
}

/** For commands that take runs, or a table in their place. */
export function withRuns(command: Command): Command {
  return command
    .argument('<run...>', 'images, or plain tables with a row for each volume')
    .option('--volumes <n,n>', 'the lengths of the runs in one plain table', volumeCounts)
    .addOption(trOption())
    .addOption(sliceTimeOption());
}

export interface RunFlags {
  volumes?: number[];
  tr?: number;
  sliceTime: number;
}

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
      throw fileError(output, 'it is named for two results.', 'Give each its own.');
    seen.add(key);
  }
}

export async function openAndWarn(file: string): Promise<Image> {
  const image = await openImage(file);
  warn(image.warnings);
  return image;
}

export async function maskFrom(file: string | undefined, like: OnGrid) {
  return file === undefined ? undefined : readMask(await openAndWarn(file), like);
}

export interface RegionFlags {
  sphere?: number[];
  cube?: number[];
  mask?: string;
}

export function withRegion(command: Command): Command {
  const cube = new Option('--cube <x,y,z,n>', 'a centre in mm, and the steps to each side');
  return command
    .option('--sphere <x,y,z,mm>', 'a centre and a radius, in mm', numbers(anyNumber, 4))
    .addOption(cube.argParser(numbers(anyNumber, 4)).conflicts('sphere'))
    .option('--mask <image>', 'the region itself, or what the others are cut to');
}

/** Undefined where no flag names one. */
export async function regionFrom({ sphere, cube, mask: maskFile }: RegionFlags, like: OnGrid) {
  const mask = await maskFrom(maskFile, like);
  const given = sphere ?? cube;
  if (!given) return mask;
  const { space } = like;
  const size = given[3]!;
  if (size < 0 || (cube && !Number.isInteger(size)))
    throw new UserError("A sphere's radius is 0 or more, and a cube's steps are a whole number.");
  const centre = indexOf(space, nearestVoxel(space, given.slice(0, 3) as Triple));
  const offsets = sphere ? sphereOffsets(space, size) : cubeOffsets(space, size);
  const region = intersect(regionAround(space, centre, offsets), mask);
  if (region.length > 0) return region;
  throw fileError(maskFile!, 'none of the region lies in this mask.', 'Move its centre.');
}

export function writeTable(
  output: string | undefined,
  header: readonly string[],
  rows: Iterable<readonly Cell[]>,
): Promise<void> {
  return writeResult(output, (sink) => writeCsv(sink, header, rows));
}

/** Tables have nine decimals, which is too few for values in a small unit. */
export function exactly(value: number): Cell {
  return Math.abs(value) < 0.01 && value !== 0 ? String(Number(value.toPrecision(9))) : value;
}

export const CSV_OUTPUT = ['-o, --output <csv>', 'default: standard output'] as const;
export const IMAGE_OUTPUT = ['-o, --output <nii>', 'a .nii or .nii.gz file'] as const;
