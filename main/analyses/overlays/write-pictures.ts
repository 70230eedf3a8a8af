import fs from 'node:fs';
import path from 'node:path';
import type { Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { safeFileName, uniqueNames } from '../../../shared/text/names.ts';
import type { UnitContext } from '../../export/context/context.ts';
import { writeWhole } from '../../files/write-file.ts';
import { writePng } from '../../images/render-picture.ts';
import { picturePath } from './pictures.ts';
import { renderOverlayHeatmap } from './render-heatmap.ts';

export async function writeOverlayPictures(
  context: UnitContext,
  overlays: Overlay[],
): Promise<string[]> {
  const { folder, project, staging, options } = context;
  if (!options.pictures.includes('heatmap')) return [];
  const stems = uniqueNames(
    overlays.map(({ name }) => safeFileName(name)),
    '-',
  );
  const files: string[] = [];
  for (const [index, overlay] of overlays.entries()) {
    const plain = `overlays/${stems[index]}_picture.png`;
    const heatmap = `overlays/${stems[index]}_heatmap.png`;
    await writeWhole(
      path.join(staging, plain),
      fs.readFileSync(picturePath(folder, overlay.picture)),
    );
    const canvas = await renderOverlayHeatmap(folder, overlay, studyOf(project).heatmap);
    await writePng(canvas, path.join(staging, heatmap));
    files.push(plain, heatmap);
  }
  return files;
}
