import { UserError } from '../../shared/common/errors.ts';
import { figureOfPage } from '../../shared/export/figures/figure-of-page.ts';
import { figureOfChart } from '../../shared/export/figures/figure.ts';
import type { FigureRequest } from '../../shared/export/figures/options.ts';
import { buildPicture, pictureInput } from '../../shared/export/figures/picture-input.ts';
import type { Chart } from '../../shared/plots/charts/chart.ts';
import { filterSegmentResults } from '../../shared/plots/on-page/gaze-filter.ts';
import type { PictureSpec } from '../../shared/plots/on-page/spec.ts';
import type { HeatmapStyle } from '../../shared/project/heatmap-style.ts';
import { getRow } from '../../shared/project/lookup.ts';
import { kindNamed } from '../../shared/export/figures/kinds.ts';
import { groupingNotes, groupVariableOf, spellingNotes } from '../../shared/project/grouping.ts';
import { includedRecordings } from '../../shared/project/recordings.ts';
import { poolingNotes } from '../../shared/results/notes.ts';
import { checkPngName, writePicture } from '../media/images/render-picture.ts';
import { cachePath, writePacked } from '../project/cache.ts';
import { deliverFigure } from '../project/results/deliver-figure.ts';
import { openPageImage, renderPage } from '../project/results/render-page.ts';
import { includedScope } from '../project/results/scope.ts';
import { loadPageResults, type PageResults } from '../project/results/segment-results.ts';
import { sourcePaths } from '../project/sources.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';
import { refuseToOverwrite } from '../system/files/write-file.ts';
import { unpackText, type PackedText } from '../system/jobs/packed-text.ts';

interface PageRequest extends Workspace {
  pageId: string;
}

function loadIncluded(request: PageRequest, progress: Progress): Promise<PageResults> {
  return loadPageResults(request, includedScope(request.project), request.pageId, progress);
}

export async function segmentResultsFile(
  request: PageRequest,
  progress: Progress,
): Promise<string> {
  const file = cachePath(request.folder, 'viewings', [request.pageId, process.pid]);
  await writePacked(file, await loadIncluded(request, progress));
  return file;
}

interface DrawRequest extends PageRequest {
  spec: PictureSpec;
  style: HeatmapStyle;
}

function groupNotesOf({ project, spec }: DrawRequest): string[] {
  const recordings = includedRecordings(project);
  const { needs, summarises } = kindNamed(spec.kind);
  const variable = (needs === 'groups' && spec.compare?.variable) || groupVariableOf(project);
  if (needs === 'groups' || summarises) return groupingNotes(recordings, variable);
  return spellingNotes(recordings, spec.where?.variable);
}

async function loadChosen(request: DrawRequest, progress: Progress) {
  const page = getRow(request.project, 'pages', request.pageId);
  const { segmentResults, problems } = await loadIncluded(request, progress);
  const chosen = filterSegmentResults(segmentResults, request.spec);
  if (chosen.length === 0) {
    throw new UserError(
      [`None of the chosen recordings has a usable segment on "${page.name}".`, ...problems].join(
        ' ',
      ),
    );
  }
  const notes = [...poolingNotes(chosen), ...groupNotesOf(request)];
  return { page, segmentResults, problems: [...problems, ...notes] };
}

export interface PictureRequest extends DrawRequest {
  output: string;
  transparent: boolean;
  inPieces: boolean;
}

export async function savePicture(request: PictureRequest, progress: Progress) {
  const { spec, style, output, transparent } = request;
  checkPngName(output);
  refuseToOverwrite(output, sourcePaths(request));
  const { page, segmentResults, problems } = await loadChosen(request, progress);
  const canvas = await renderPage(request, page, segmentResults, spec, style, { transparent });
  return { files: await writePicture(canvas, output, request.inPieces), problems };
}

export async function makePageFigure(request: DrawRequest & FigureRequest, progress: Progress) {
  const { project, spec, style, options } = request;
  const { page, segmentResults, problems } = await loadChosen(request, progress);
  const input = pictureInput({ project, page, segmentResults, spec, style });
  const figure = figureOfPage(input, await buildPicture(input), options);
  return deliverFigure(request, { figure, image: await openPageImage(request, page) }, problems);
}

export function makeChartFigure(request: Workspace & FigureRequest & { chart: PackedText<Chart> }) {
  const chart = unpackText(request.chart);
  return deliverFigure(request, { figure: figureOfChart(chart, request.options.title) });
}
