import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { checkGrid, decoderOf } from '../../../../shared/analyses/scans/decoding/decoder.ts';
import {
  checkPatternSize,
  designOf,
  withShuffledLabels,
  type Problem,
} from '../../../../shared/analyses/scans/decoding/problem.ts';
import { radiusProblem } from '../../../../shared/analyses/scans/decoding/searchlight.ts';
import type { Grid } from '../../../../shared/analyses/scans/decoding/tuning.ts';
import { volumeCount } from '../../../../shared/analyses/scans/images/header.ts';
import {
  intersect,
  positionsIn,
  positionLookup,
  type LabelledRegion,
} from '../../../../shared/analyses/scans/images/regions.ts';
import { voxelCount } from '../../../../shared/analyses/scans/images/space.ts';
import { readTrials } from '../../../../shared/analyses/scans/model/tables.ts';
import { CLASSIFIER_NAMES, MAX_RADIUS_MM } from '../../../../shared/analyses/scans/settings.ts';
import { fileError, UserError } from '../../../../shared/common/errors.ts';
import { plural } from '../../../../shared/common/text/names.ts';
import { numberIn, splitAssignment, wholeNumberIn } from '../../../cli/terminal/options.ts';
import { progressLine, warn } from '../../../cli/terminal/output.ts';
import { fileSource } from '../../../system/files/read-file.ts';
import { writeTogether } from '../../../system/files/write-file.ts';
import { openRuns, type Run } from '../files/data-set.ts';
import { readAtlas } from '../files/open-image.ts';
import { checkImageName, layoutLike, writeMasked } from '../files/write-image.ts';
import { loadClassifier, type ClassifierChoice } from '../searchlight/own-modules.ts';
import { runMeasure, runSearchlight } from '../searchlight/run-searchlight.ts';
import { checkOutputs, maskFrom, openAndWarn } from '../tools/inputs.ts';
import { anyNumber, numbers, writeTable } from './options.ts';
import { wholeGrid } from './series.ts';

interface DecodeFlags {
  trials: string;
  label: string;
  classes?: string[];
  mask?: string;
  atlas?: string;
  classifier?: ClassifierChoice;
  tune?: Grid;
  shuffle?: number;
  searchlight?: number;
  randomised?: boolean;
  measure?: string;
  output?: string;
  auc?: string;
}

function classifierChoice(text: string): ClassifierChoice {
  const name = CLASSIFIER_NAMES.find((each) => each === text);
  if (name) return { name };
  if (/\.[cm]?js$/i.test(text)) return { file: text };
  throw new InvalidArgumentError(`Give ${CLASSIFIER_NAMES.join(', ')}, or your own .mjs file.`);
}

function withValues(text: string, grid: Grid = {}): Grid {
  const [name, values] = splitAssignment('--tune', text);
  return { ...grid, [name]: numbers(anyNumber)(values) };
}

async function readProblem(image: Run, voxels: Uint32Array, flags: DecodeFlags): Promise<Problem> {
  const { trials, warnings } = await readTrials(fileSource(flags.trials), flags.label);
  warn(warnings);
  if (trials.length !== volumeCount(image)) {
    const cause = `it has ${trials.length} rows, and ${image.file} has ${volumeCount(image)} patterns.`;
    throw fileError(flags.trials, cause, 'Give the table that was written with them.');
  }
  const unlabelled = trials.filter(({ label }) => label === '').length;
  if (unlabelled > 0)
    warn([`Left out because the label is missing: ${plural(unlabelled, 'trial')}.`]);
  const { design, rows } = designOf(flags.trials, trials, flags.classes);
  checkPatternSize(image.file, rows.length, voxels.length);
  const values = new Float32Array(rows.length * voxels.length);
  let [row, trial] = [0, 0];
  for await (const volume of image.volumes()) {
    if (row++ !== rows[trial]) continue;
    for (let at = 0; at < voxels.length; at++)
      values[at * rows.length + trial] = volume[voxels[at]!]!;
    trial++;
  }
  const problem = { ...design, values };
  return flags.shuffle === undefined ? problem : withShuffledLabels(problem, flags.shuffle);
}

async function decodeRegions(image: Run, mask: Uint32Array, flags: DecodeFlags): Promise<void> {
  const classifier = await loadClassifier(flags.classifier ?? { name: 'sda' });
  const regions: LabelledRegion[] =
    flags.atlas === undefined
      ? [{ label: 1, voxels: mask }]
      : await readAtlas(await openAndWarn(flags.atlas, warn), image);
  const inAny = Uint32Array.from(regions.flatMap(({ voxels }) => [...voxels]));
  const used = intersect(inAny, mask);
  const places = positionLookup(used, voxelCount(image.space));
  const decode = decoderOf(await readProblem(image, used, flags), classifier, { grid: flags.tune });
  const progress = progressLine('Decoding');
  const rows = regions.map(({ label, voxels }, at) => {
    const decoded = decode(positionsIn(voxels, places));
    progress(at / regions.length);
    return [label, decoded.voxels, decoded.accuracy, decoded.aucAboveChance];
  });
  await writeTable(flags.output, ['region', 'voxels', 'accuracy', 'auc_above_chance'], rows);
}

async function decodeSpheres(image: Run, mask: Uint32Array, flags: DecodeFlags): Promise<void> {
  const { output, auc, measure, classifier = { name: 'sda' }, tune: grid = {} } = flags;
  if (image.columnNames)
    throw fileError(
      image.file,
      'the columns of a table have no position in the brain.',
      'Leave out --searchlight.',
    );
  if (output === undefined) throw new UserError('A searchlight writes an image. Name it with -o.');
  if (!measure) [output, auc ?? output].forEach(checkImageName);
  const tooSmall = !measure && radiusProblem(image.space, flags.searchlight!);
  if (tooSmall) throw new UserError(tooSmall);
  checkGrid(await loadClassifier(classifier), grid);
  const problem = await readProblem(image, mask, flags);
  const isRandomised = flags.randomised ?? false;
  const spheres = { space: image.space, mask, radiusMm: flags.searchlight!, isRandomised };
  const progress = progressLine('Searchlight');
  const maps: [file: string, values: Float32Array | Float64Array][] = [];
  if (measure) {
    for (const [name, values] of await runMeasure(measure, problem, spheres, progress))
      maps.push([path.join(output, `${name}.nii.gz`), values]);
    checkOutputs(
      maps.map(([file]) => file),
      [image.file, flags.mask],
    );
  } else {
    const found = await runSearchlight({ problem, spheres, classifier, grid }, progress);
    maps.push([output, found.accuracy]);
    if (auc) maps.push([auc, found.aucAboveChance]);
  }
  if (maps[0]?.[1].every(Number.isNaN) ?? true)
    warn(['No sphere has a result. The voxel values may be constant or missing.']);
  await writeTogether(async () => {
    for (const [file, values] of maps) await writeMasked(file, layoutLike(image), mask, [values]);
  });
}

async function decode(file: string, flags: DecodeFlags): Promise<void> {
  const isSearchlight = flags.searchlight !== undefined;
  if (!isSearchlight && (flags.auc ?? flags.measure ?? flags.randomised) !== undefined)
    throw new UserError('--auc, --randomised and --measure need --searchlight.');
  checkOutputs([flags.output, flags.auc], [file, flags.trials, flags.mask, flags.atlas]);
  const [image] = await openRuns([file]);
  warn(image.warnings);
  const mask = (await maskFrom(flags.mask, image, warn)) ?? wholeGrid(image);
  await (isSearchlight ? decodeSpheres : decodeRegions)(image, mask, flags);
}

export function defineDecode(scan: Command): void {
  const searchlight = new Option(
    '--searchlight <mm>',
    'decode a sphere of this radius around every voxel',
  );
  const measure = new Option(
    '--measure <module>',
    'your own measure of a sphere; -o is then a folder',
  );
  scan
    .command('decode')
    .description('classify trials by their patterns, holding out a run at a time')
    .argument('<patterns>', 'an image or a plain table, as "scan betas" writes')
    .requiredOption('--trials <csv>', 'a row for each pattern, with its run and its label')
    .option('--label <column>', 'the column of labels', 'trial_type')
    .option('--classes <a,b>', 'only these', (text) => text.split(',').map((name) => name.trim()))
    .option('--mask <image>')
    .option('--atlas <image>', 'decode each of its regions')
    .option(
      '--classifier <name>',
      `${CLASSIFIER_NAMES.join(', ')}, or your own module (default: sda)`,
      classifierChoice,
    )
    .option('--tune <name=a,b>', 'the values to try for a parameter; repeat for more', withValues)
    .option(
      '--shuffle <seed>',
      'shuffle the labels within each run, as a control',
      wholeNumberIn(0, 1e9),
    )
    .addOption(searchlight.argParser(numberIn(0, MAX_RADIUS_MM)).conflicts('atlas'))
    .option('--randomised', 'far fewer spheres, drawn at random')
    .addOption(measure.conflicts(['classifier', 'tune', 'auc']))
    .option('-o, --output <file>', "a CSV file, or a searchlight's image of accuracy")
    .option('--auc <nii>', "a searchlight's image of AUC minus 0.5")
    .action(decode);
}
