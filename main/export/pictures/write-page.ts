import path from 'node:path';
import { buildPicture } from '../../../shared/export/figures/picture-input.ts';
import { getRow } from '../../../shared/project/lookup.ts';
import { poolingNotes } from '../../../shared/results/notes.ts';
import { writePicture } from '../../media/images/render-picture.ts';
import { renderAtOwnSize } from '../../project/results/render-page.ts';
import type { UnitContext, UnitResult } from '../context/context.ts';
import type { ExportPart } from '../context/part.ts';
import { pageFileNames } from '../context/plan.ts';
import { openPageFigures, withResults } from './page-figures.ts';
import { exportFigure } from './write-figures.ts';

/** Writes a page's full-size pictures and its figures. */
export async function writePage(
  context: UnitContext,
  parts: readonly ExportPart[],
  pageId: string,
): Promise<UnitResult> {
  const { project, options, staging } = context;
  const page = getRow(project, 'pages', pageId);
  const kinds = [...new Set([...options.pictures, ...options.figures])];
  const drawing = parts.filter(({ pictures }) =>
    pictures?.kinds.some((kind) => kinds.includes(kind)),
  );
  const figures = await openPageFigures(context, withResults(context, drawing), page);
  const files: string[] = [];
  for (const spec of figures.specsOf(kinds)) {
    const input = figures.inputOf(spec);
    const picture = await buildPicture(input);
    const stem = `${pageFileNames(project, options.layout).get(pageId)}_${spec.kind}`;
    if (options.pictures.includes(spec.kind)) {
      const canvas = await renderAtOwnSize(context, input, picture);
      const written = await writePicture(
        canvas,
        path.join(staging, 'pages', `${stem}.png`),
        options.inPieces,
      );
      files.push(...written.map((each) => `pages/${path.basename(each)}`));
    }
    if (options.figures.includes(spec.kind)) {
      const source = figures.layOut(input, picture, options.figureCrop);
      files.push(...(await exportFigure(context, source, `${stem}_figure`)));
    }
  }
  const warnings = poolingNotes(figures.segmentResults).map(
    (note) => `Page "${page.name}": ${note}`,
  );
  return { files, warnings };
}
