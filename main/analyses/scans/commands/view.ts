import type { Command } from 'commander';
import { reorienting } from '../../../../shared/analyses/scans/images/resample.ts';
import {
  montageSlices,
  PLANES,
  type SliceScene,
} from '../../../../shared/analyses/scans/images/slices.ts';
import { nearestVoxel, type Triple } from '../../../../shared/analyses/scans/images/space.ts';
import { fileError, UserError } from '../../../../shared/common/errors.ts';
import { extentOf } from '../../../../shared/common/math/statistics.ts';
import { choice } from '../../../cli/terminal/options.ts';
import { warn } from '../../../cli/terminal/output.ts';
import { writeWhole } from '../../../system/files/write-file.ts';
import { readOnlyVolume, readVolume } from '../files/open-image.ts';
import { checkOutputs, openAndWarn } from '../tools/inputs.ts';
import { anyNumber, numbers, wholeIn } from './options.ts';

interface ViewFlags {
  map?: string;
  threshold?: number;
  plane: (typeof PLANES)[number];
  at?: Triple;
  slices: number;
  volume: number;
  output: string;
}

async function view(file: string, flags: ViewFlags): Promise<void> {
  const { map, threshold, at, output } = flags;
  if (!/\.png$/i.test(output))
    throw fileError(output, 'the picture is a PNG.', 'End its name in .png.');
  if ((map === undefined) !== (threshold === undefined))
    throw new UserError('Give --map and --threshold together.');
  checkOutputs([output], [file, map]);
  const image = await openAndWarn(file, warn);
  if (image.worldCode === 0) {
    const advice =
      "Convert it again from the scanner's files, so that its header gives the orientation.";
    throw fileError(
      file,
      'its left and right are unknown, so a picture could label them wrongly.',
      advice,
    );
  }
  const { space, apply } = reorienting(image.space, 'RAS');
  const scene: SliceScene = { space, background: apply(await readVolume(image, flags.volume)) };
  if (map !== undefined) {
    const values = apply(await readOnlyVolume(await openAndWarn(map, warn), image));
    scene.map = {
      values,
      threshold: threshold!,
      most: extentOf(values.filter(Number.isFinite))[1],
    };
  }
  const axis = PLANES.indexOf(flags.plane);
  const slices = at ? [nearestVoxel(space, at)[axis]!] : montageSlices(scene, axis, flags.slices);
  const { drawMontage } = await import('../files/montage.ts');
  await writeWhole(output, await drawMontage(scene, axis, slices));
}

export function defineView(scan: Command): void {
  scan
    .command('view')
    .description('draw a slice or a montage, with a thresholded map on top')
    .argument('<image>')
    .option('--map <image>', 'on the same grid')
    .option('--threshold <value>', 'the lowest value of the map that is shown', anyNumber)
    .addOption(choice('--plane <name>', 'of the slices', PLANES).default('axial'))
    .option('--at <x,y,z>', 'one slice, through this point in mm', numbers(anyNumber, 3))
    .option('--slices <n>', 'in a montage', wholeIn(2, 200), 12)
    .option('--volume <n>', 'counted from 0', wholeIn(0), 0)
    .requiredOption('-o, --output <png>')
    .action(view);
}
