import { InvalidArgumentError, Option, type Command } from 'commander';
import { CONFOUND_SET_TITLES } from '../../../../shared/analyses/scans/model/confound-choice.ts';
import { readNameList } from '../../../../shared/analyses/scans/name-list.ts';
import { writeCsv, type Cell } from '../../../../shared/common/table/csv-writer.ts';
import { numberIn, wholeNumberIn } from '../../../cli/terminal/options.ts';
import { writeResult } from '../../../cli/terminal/output.ts';

export function numbers(parse: (text: string) => number, count?: number) {
  return (text: string): number[] => {
    const parts = text.split(',');
    if (parts.length === (count ?? parts.length)) return parts.map((part) => parse(part));
    throw new InvalidArgumentError(`Give ${count} numbers with commas between them.`);
  };
}

export const anyNumber = numberIn(-1e9, 1e9);
export const volumeCounts = numbers(wholeNumberIn(1, 100_000));

export function trOption(description = "seconds per volume, in place of the runs' own"): Option {
  return new Option('--tr <s>', description).argParser(numberIn(0.01, 100));
}

export function confoundColumnsOption(): Option {
  const sets = Object.keys(CONFOUND_SET_TITLES).join(', ');
  const description = `the confounds to fit: names of columns, with * for any text, or the sets ${sets}. "usual", the default, is motion, csf and white_matter of fMRIPrep's table, and all of any other`;
  return new Option('--confound-columns <a,b>', description).argParser((text) => {
    const names = readNameList(text);
    if (names.length > 0) return names;
    throw new InvalidArgumentError('Name at least one, or give "none".');
  });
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

export function withRegion(command: Command): Command {
  const cube = new Option('--cube <x,y,z,n>', 'a centre in mm, and the steps to each side');
  return command
    .option('--sphere <x,y,z,mm>', 'a centre and a radius, in mm', numbers(anyNumber, 4))
    .addOption(cube.argParser(numbers(anyNumber, 4)).conflicts('sphere'))
    .option('--mask <image>', 'the region itself, or what the others are cut to');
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
