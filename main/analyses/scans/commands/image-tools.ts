import type { Command } from 'commander';
import { RESAMPLING_METHODS } from '../../../../shared/analyses/scans/images/resample.ts';
import { choice, numberIn, wholeNumberIn } from '../../../cli/terminal/options.ts';
import { warn } from '../../../cli/terminal/output.ts';
import { convert } from '../tools/convert.ts';
import { parcels, roi } from '../tools/regions.ts';
import { calc, OPERATIONS, resample, smooth } from '../tools/transform.ts';
import { IMAGE_OUTPUT, numbers, withRegion } from './options.ts';

export function defineImageTools(scan: Command): void {
  const tool = (name: string, description: string) =>
    scan
      .command(name)
      .description(description)
      .requiredOption(...IMAGE_OUTPUT);

  tool('convert', 'join images in time, pick volumes, reorient, and write NIfTI')
    .argument('<image...>')
    .option(
      '--pick <n,n>',
      'volumes of the joined images, counted from 0',
      numbers(wholeNumberIn(0)),
    )
    .option('--orient <letters>', 'where the axes are to point, such as RAS')
    .action((files, flags) => convert(files, flags, warn));
  tool('resample', 'bring an image onto another grid')
    .argument('<image>')
    .option('--like <image>', "this image's grid")
    .option('--spacing <mm>', 'an upright grid of cubes', numberIn(0.01))
    .option('--shrink <factor>', 'fewer voxels over the same field of view', numberIn(0.001, 1))
    .addOption(
      choice('--method <name>', 'labels need nearest (default: linear)', RESAMPLING_METHODS),
    )
    .action((file, flags) => resample(file, flags, warn));
  tool('smooth', 'blur an image with a Gaussian')
    .argument('<image>')
    .requiredOption('--fwhm <mm>', 'full width at half maximum', numberIn(0.01, 1000))
    .option('--mask <image>', 'smooth within this only')
    .action((file, flags) => smooth(file, flags, warn));
  tool('calc', 'arithmetic on each voxel, or a mask by a comparison')
    .argument('<image>')
    .argument('<operation>', [...OPERATIONS.keys()].join(', '))
    .argument('<operand>', 'a number, or an image on the same grid')
    .action((file, operation, operand, flags) => calc(file, operation, operand, flags, warn));
  withRegion(tool('roi', 'make the mask of a region'))
    .argument('<image>')
    .action((file, flags) => roi(file, flags, warn));
  tool('parcels', 'cut a mask into compact parcels, as an atlas')
    .argument('<mask>')
    .requiredOption('--count <n>', 'how many', wholeNumberIn(1, 10_000))
    .action((file, flags) => parcels(file, flags, warn));
}
