import path from 'node:path';
import { figureOfChart } from '../../../shared/figures/figure.ts';
import { safeFileName, uniqueNames } from '../../../shared/text/names.ts';
import { writeFigure, type FigureSource } from '../../images/render-figure.ts';
import { pagesOf, type UnitContext } from '../context/context.ts';
import type { ExportPart } from '../context/part.ts';
import { pageFileNames } from '../context/plan.ts';
import { openPageFigures, withResults } from './page-figures.ts';

export async function writeFigures(
  context: UnitContext,
  parts: readonly ExportPart[],
): Promise<string[]> {
  const { project, options, staging } = context;
  const loaded = withResults(
    context,
    parts.filter(({ pictures, charts }) => pictures ?? charts),
  );
  const files: string[] = [];

  async function write(source: FigureSource, stem: string) {
    for (const extension of source.figure.windows.length > 0 ? ['png'] : ['png', 'svg']) {
      files.push(`figures/${stem}.${extension}`);
      await writeFigure(source, path.join(staging, files.at(-1)!));
    }
  }

  const pageNames = pageFileNames(project, options.layout);
  for (const page of pagesOf(context)) {
    const { specsOf, layOut } = await openPageFigures(context, loaded, page);
    for (const spec of specsOf(options.figures))
      await write(
        await layOut(spec, { crop: options.figureCrop }),
        `${pageNames.get(page.id)}_${spec.kind}_figure`,
      );
  }
  const charts = loaded.flatMap((part) => part.charts?.(context, part.result) ?? []);
  const stems = uniqueNames(
    charts.map(([name]) => safeFileName(name)),
    '-',
  );
  for (const [index, [, chart]] of charts.entries())
    await write({ figure: figureOfChart(chart) }, `charts/${stems[index]}`);
  return files;
}
