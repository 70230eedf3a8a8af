import path from 'node:path';
import type { Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import { safeFileName, uniqueNames } from '../../../shared/common/text/names.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import type { UnitContext } from '../../export/context/context.ts';
import { exportFigure } from '../../export/pictures/write-figures.ts';
import { writePng } from '../../media/images/render-picture.ts';
import { readEntry } from '../../project/cache-entry.ts';
import { writeWhole } from '../../system/files/write-file.ts';
import { picturePath } from './pictures.ts';
import { overlayFigure, renderOverlayHeatmap } from './render-heatmap.ts';

export async function writeOverlayPictures(
  context: UnitContext,
  overlays: Overlay[],
): Promise<string[]> {
  const { folder, project, staging, options } = context;
  const style = studyOf(project).heatmap;
  const stems = uniqueNames(
    overlays.map(({ name }) => safeFileName(name)),
    '-',
  );
  const files: string[] = [];
  for (const [index, overlay] of overlays.entries()) {
    if (options.figures.includes('heatmap')) {
      const source = overlayFigure(folder, overlay, style, { gazeFilter: options });
      files.push(
        ...(await exportFigure(context, source, `overlays/${stems[index]}_heatmap_figure`)),
      );
    }
    if (!options.pictures.includes('heatmap')) continue;
    const plain = `overlays/${stems[index]}_picture.png`;
    const heatmap = `overlays/${stems[index]}_heatmap.png`;
    await writeWhole(path.join(staging, plain), readEntry(picturePath(folder, overlay.picture)));
    const canvas = await renderOverlayHeatmap(folder, overlay, style);
    await writePng(canvas, path.join(staging, heatmap));
    files.push(plain, heatmap);
  }
  return files;
}
