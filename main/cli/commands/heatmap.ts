import type { Command } from 'commander';
import { fileError } from '../../../shared/common/errors.ts';
import { rectHolds } from '../../../shared/common/math/geometry.ts';
import { formatPercent } from '../../../shared/common/text/numbers.ts';
import { readCorrected } from '../../../shared/correction/read-corrected.ts';
import type { Basis } from '../../../shared/gaze/fixations/detect.ts';
import { heatmap, type Fixated } from '../../../shared/plots/on-page/heatmaps.ts';
import { heatmapStyleSchema } from '../../../shared/project/heatmap-style.ts';
import { imageSize } from '../../media/images/open-image.ts';
import { checkPngName, renderPicture, writePicture } from '../../media/images/render-picture.ts';
import { fileSource } from '../../system/files/read-file.ts';
import { refuseToOverwrite } from '../../system/files/write-file.ts';
import { numberIn, withStyleOptions, type StyleFlags } from '../terminal/options.ts';
import { warn } from '../terminal/output.ts';
import { styleFromFlags } from '../terminal/style.ts';

interface HeatmapFlags extends StyleFlags {
  page: string;
  output: string;
  imageScale?: number;
}

async function drawHeatmap(files: string[], flags: HeatmapFlags): Promise<void> {
  const { page: imageFile, output, imageScale = 1, transparent } = flags;
  checkPngName(output);
  refuseToOverwrite(output, [...files, imageFile]);
  const image = await imageSize(imageFile);
  const page = { width: image.width / imageScale, height: image.height / imageScale };

  const segmentResults: Fixated[] = [];
  for (const file of files) {
    const segmentGaze = await readCorrected(fileSource(file));
    const { pageFixations } = segmentGaze;
    const outsideShare =
      pageFixations.filter(({ x, y }) => !rectHolds([0, 0, page.width, page.height], x, y)).length /
      pageFixations.length;
    if (pageFixations.length === 0) warn(['The file has no gaze on the page.'], file);
    if (outsideShare > 0.05)
      warn(
        [
          `${formatPercent(outsideShare)} of its points are outside the image. Check --page and --image-scale.`,
        ],
        file,
      );
    const basis: Basis = segmentGaze.kind === 'gaze' ? 'samples' : 'fixations';
    const participant = { id: String(segmentResults.length), name: file };
    if (pageFixations.length > 0)
      segmentResults.push({ participant, segmentGaze: { pageFixations, basis } });
  }
  const bases = new Set(segmentResults.map(({ segmentGaze }) => segmentGaze.basis));
  if (bases.size === 0)
    throw fileError(
      files.join(', '),
      'there is no gaze on the page to draw.',
      'Check the start, the stop and the calibration.',
    );
  const style = styleFromFlags(heatmapStyleSchema.parse({ showLegend: false }), flags);
  if (bases.has('samples')) {
    if (bases.size > 1 && style.weight === 'count') {
      throw fileError(
        files.join(', '),
        'some files have fixations and others have only gaze samples. The two cannot be counted together.',
        'Correct them with --detect-fixations auto.',
      );
    }
    warn(['Gaze samples were drawn for the files that have no fixations.']);
  }

  const picture = heatmap(page, segmentResults, style);
  const canvas = await renderPicture(picture, {
    imageFile,
    imageScale,
    transparent,
    showLegend: style.showLegend,
  });
  await writePicture(canvas, output, flags.pieces ?? false);
}

export function defineCommand(command: Command): void {
  command
    .description('draw corrected gaze on the page')
    .argument('<corrected...>', 'one file for each participant')
    .requiredOption('--page <image>', 'the full-page image')
    .requiredOption('-o, --output <file>', 'the PNG to write')
    .option(
      '--image-scale <factor>',
      'image pixels per screen pixel (default: 1)',
      numberIn(0.1, 8),
    );
  withStyleOptions(command).action(drawHeatmap);
}
