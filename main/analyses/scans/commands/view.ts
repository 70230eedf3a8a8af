import type { Command } from 'commander';
import { reorienting } from '../../../../shared/analyses/scans/images/resample.ts';
import {
  montageSlices,
  PLANES,
  type SliceScene,
} from '../../../../shared/analyses/scans/images/slices.ts';
import { nearestVoxel, type Triple } from '../../../../shared/analyses/scans/images/space.ts';
import { fileError, UserError } from '../../../../shared/common/errors.ts';
import { extentOf, roundTo } from '../../../../shared/common/math/statistics.ts';
import { choice, wholeNumberIn } from '../../../cli/terminal/options.ts';
import { warn } from '../../../cli/terminal/output.ts';
import { writeWhole } from '../../../system/files/write-file.ts';
import { readOnlyVolume, readVolume } from '../files/open-image.ts';
import { checkOutputs, openAndWarn } from '../tools/inputs.ts';
import { anyNumber, numbers } from './options.ts';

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
    const [least, most] = extentOf(values.filter(Number.isFinite));
    const fact = `its highest value is ${roundTo(most, 3)}, which is under the threshold of ${threshold}.`;
    if (least >= -1 && most <= 1 && threshold! > 1)
      throw fileError(map, fact, 'Give the threshold as a share, such as 0.75 for 75%.');
    if (most < Math.fround(threshold!)) warn([`${fact} The picture shows none of the map.`], map);
    scene.map = { values, threshold: threshold!, most };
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
    .option('--slices <n>', 'in a montage', wholeNumberIn(2, 200), 12)
    .option('--volume <n>', 'counted from 0', wholeNumberIn(0), 0)
    .requiredOption('-o, --output <png>')
    .action(view);
}
