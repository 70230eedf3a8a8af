import path from 'node:path';
import { safeFileName, uniqueNames } from '../../../shared/common/text/names.ts';
import { figureOfChart } from '../../../shared/export/figures/figure.ts';
import { writeFigure, type FigureSource } from '../../media/images/render-figure.ts';
import type { UnitContext } from '../context/context.ts';
import { resultOfPart, type ExportPart } from '../context/part.ts';

/** A chart is also written as SVG. Returns the paths within the export. */
export async function exportFigure(
  { staging }: UnitContext,
  source: FigureSource,
  stem: string,
): Promise<string[]> {
  const extensions = source.figure.windows.length > 0 ? ['png'] : ['png', 'svg'];
  const files = extensions.map((extension) => `figures/${stem}.${extension}`);
  for (const file of files) await writeFigure(source, path.join(staging, file));
  return files;
}

/** Writes the charts of the analyses. */
export async function writeCharts(
  context: UnitContext,
  parts: readonly ExportPart[],
): Promise<string[]> {
  const charts = parts.flatMap((part) => part.charts?.(context, resultOfPart(context, part)) ?? []);
  const stems = uniqueNames(
    charts.map(([name]) => safeFileName(name)),
    '-',
  );
  const files: string[] = [];
  for (const [index, [, chart]] of charts.entries())
    files.push(
      ...(await exportFigure(context, { figure: figureOfChart(chart) }, `charts/${stems[index]}`)),
    );
  return files;
}
