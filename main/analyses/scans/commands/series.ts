// Commands that take values out of runs.
import path from 'node:path';
import { Option, type Command } from 'commander';
import {
  indicesWhere,
  intersect,
  meanIn,
} from '../../../../shared/analyses/scans/images/regions.ts';
import { voxelCount } from '../../../../shared/analyses/scans/images/space.ts';
import {
  chunkRanges,
  TIMING_COLUMNS,
  timingRows,
  type VolumeTiming,
} from '../../../../shared/analyses/scans/model/volume-timing.ts';
import { UserError } from '../../../../shared/common/errors.ts';
import { CsvWriter } from '../../../../shared/common/table/csv-writer.ts';
import { zScore } from '../../../../shared/gaze/samples/pupil-cleaning.ts';
import { wholeNumberIn } from '../../../cli/terminal/options.ts';
import { warn } from '../../../cli/terminal/output.ts';
import { writeStreamed, writeTogether } from '../../../system/files/write-file.ts';
import { lengthOfRun, openRuns, trOfRuns, type Run } from '../files/data-set.ts';
import { readAtlas } from '../files/open-image.ts';
import { checkOutputs, openAndWarn, regionFrom, type RegionFlags } from '../tools/inputs.ts';
import { CSV_OUTPUT, exactly, withRegion, withRuns, writeTable, type RunFlags } from './options.ts';

export async function openDataSet(files: string[], flags: RunFlags) {
  const runs = await openRuns(files, flags.volumes);
  warn(runs.flatMap(({ warnings }) => warnings));
  const timing: VolumeTiming = {
    trS: flags.tr ?? trOfRuns(runs, warn),
    volumes: runs.map(lengthOfRun),
    sliceTime: flags.sliceTime,
  };
  return { runs, timing };
}

export function wholeGrid({ space }: Run): Uint32Array {
  return indicesWhere(voxelCount(space), () => true);
}

export function voxelNames({ columnNames }: Run, voxels: Uint32Array): string[] {
  return Array.from(voxels, (index) => columnNames?.[index] ?? `voxel_${index}`);
}

type SeriesFlags = RunFlags & RegionFlags & { atlas?: string; z?: boolean; output?: string };

async function namedRegions(flags: SeriesFlags, run: Run): Promise<[string, Uint32Array][]> {
  const region = await regionFrom(flags, run, warn);
  if (flags.atlas !== undefined) {
    const atlas = await readAtlas(await openAndWarn(flags.atlas, warn), run);
    return atlas.map(({ label, voxels }) => [`label_${label}`, intersect(voxels, region)]);
  }
  if (region) return [['mean', region]];
  if (run.columnNames) return run.columnNames.map((name, at) => [name, Uint32Array.of(at)]);
  throw new UserError('Name the region with --sphere, --cube, --mask or --atlas.');
}

async function series(files: string[], flags: SeriesFlags): Promise<void> {
  checkOutputs([flags.output], [...files, flags.mask, flags.atlas]);
  const { runs, timing } = await openDataSet(files, flags);
  const regions = await namedRegions(flags, runs[0]);
  const rows = [];
  for (const [number, run] of runs.entries()) {
    const means = regions.map((): number[] => []);
    for await (const volume of run.volumes())
      regions.forEach(([, voxels], at) => means[at]!.push(meanIn(volume, voxels)));
    const columns = flags.z ? means.map((own) => zScore(Float64Array.from(own))) : means;
    for (const [volume, cells] of timingRows(timing, number).entries())
      rows.push([...cells, ...columns.map((own) => exactly(own[volume]!))]);
  }
  await writeTable(flags.output, [...TIMING_COLUMNS, ...regions.map(([name]) => name)], rows);
}

type MatrixFlags = RunFlags & RegionFlags & { chunks?: number; byRun?: boolean; output: string };

async function matrix(files: string[], flags: MatrixFlags): Promise<void> {
  const { runs, timing } = await openDataSet(files, flags);
  const voxels = (await regionFrom(flags, runs[0], warn)) ?? wholeGrid(runs[0]);
  const parts = flags.byRun
    ? runs.map((_, run) => ({ numbers: [run], own: voxels }))
    : chunkRanges(voxels.length, flags.chunks ?? 1).map((range) => ({
        numbers: [...runs.keys()],
        own: voxels.subarray(...range),
      }));
  const isChunked = flags.byRun || flags.chunks !== undefined;
  const outputs = parts.map((_, at) =>
    isChunked
      ? path.join(flags.output, `chunk-${String(at + 1).padStart(2, '0')}.csv`)
      : flags.output,
  );
  checkOutputs(outputs, [...files, flags.mask]);

  async function writePart(writer: CsvWriter, { numbers, own }: (typeof parts)[0]) {
    writer.row([...TIMING_COLUMNS, ...voxelNames(runs[0], own)]);
    for (const run of numbers) {
      const times = timingRows(timing, run);
      for await (const volume of runs[run]!.volumes())
        writer.row([...times.shift()!, ...Array.from(own, (index) => exactly(volume[index]!))]);
    }
    writer.flush();
  }
  await writeTogether(async () => {
    for (const [at, part] of parts.entries())
      await writeStreamed(outputs[at]!, (sink) => writePart(new CsvWriter(sink), part));
  });
}

export function defineSeries(scan: Command): void {
  withRegion(withRuns(scan.command('series').description("a region's mean in each volume")))
    .option('--atlas <image>', 'a column for each of its regions')
    .option('--z', 'standardise within each run')
    .option(...CSV_OUTPUT)
    .action(series);
  withRegion(withRuns(scan.command('matrix').description('a table of volumes by voxels')))
    .option('--chunks <n>', 'as this many files of consecutive voxels', wholeNumberIn(1, 10_000))
    .addOption(new Option('--by-run', 'as a file for each run').conflicts('chunks'))
    .requiredOption('-o, --output <path>', 'a CSV file, or the folder for chunks')
    .action(matrix);
}
