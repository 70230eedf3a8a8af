import { readCorrected } from '../../../shared/correction/read-corrected.ts';
import { fileError } from '../../../shared/errors.ts';
import { rectHolds } from '../../../shared/math/geometry.ts';
import { heatmap } from '../../../shared/pictures/heatmaps.ts';
import { heatmapStyleSchema } from '../../../shared/project/heatmap-style.ts';
import { formatPercent } from '../../../shared/text/numbers.ts';
import { fileSource } from '../../files/read-file.ts';
import { refuseToOverwrite } from '../../files/write-file.ts';
import { imageSize } from '../../images/open-image.ts';
import { checkPngName, renderPicture, writePicture } from '../../images/render-picture.ts';
import type { StyleFlags } from '../../terminal/options.ts';
import { warn } from '../../terminal/output.ts';
import { styleFromFlags } from '../../terminal/style.ts';

interface HeatmapFlags extends StyleFlags {
  page: string;
  output: string;
  imageScale?: number;
}

export async function drawHeatmap(files: string[], flags: HeatmapFlags): Promise<void> {
  const { page: imageFile, output, imageScale = 1, transparent } = flags;
  checkPngName(output);
  refuseToOverwrite(output, [...files, imageFile]);
  const image = await imageSize(imageFile);
  const page = { width: image.width / imageScale, height: image.height / imageScale };

  const viewings = [];
  for (const file of files) {
    const looks = await readCorrected(fileSource(file));
    const { pieces } = looks;
    const outside =
      pieces.filter(({ x, y }) => !rectHolds([0, 0, page.width, page.height], x, y)).length /
      pieces.length;
    if (pieces.length === 0) warn(['It has no point on the page.'], file);
    if (outside > 0.05)
      warn(
        [
          `${formatPercent(outside)} of its points lie outside the image. Check the page and --image-scale.`,
        ],
        file,
      );
    viewings.push({ recordingId: String(viewings.length), looks });
  }
  const kinds = new Set(
    viewings.filter(({ looks }) => looks.pieces.length > 0).map(({ looks }) => looks.kind),
  );
  if (kinds.size === 0)
    throw fileError(
      files.join(', '),
      'no corrected point is there to draw.',
      'Check the start, the stop and the calibration.',
    );
  const style = styleFromFlags(heatmapStyleSchema.parse({ showLegend: false }), flags);
  if (kinds.has('gaze')) {
    if (kinds.size > 1 && style.weight === 'count') {
      throw fileError(
        files.join(', '),
        'some have fixations and some only gaze, which cannot be counted together.',
        'Correct them with --detect-fixations auto.',
      );
    }
    warn(['Gaze samples were drawn where a file has no fixations.']);
  }

  const picture = heatmap(page, viewings, style, kinds.has('gaze') ? 'Gaze' : 'Fixation');
  const canvas = await renderPicture(picture, {
    imageFile,
    imageScale,
    transparent,
    showLegend: style.showLegend,
  });
  await writePicture(canvas, output, flags.pieces ?? false);
}
