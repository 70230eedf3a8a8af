import { UserError } from '../../shared/errors.ts';
import type { Viewing } from '../../shared/looks/looks.ts';
import { buildPicture, chooseViewings } from '../../shared/pictures/build-picture.ts';
import type { PictureSpec } from '../../shared/pictures/spec.ts';
import type { HeatmapStyle } from '../../shared/project/heatmap-style.ts';
import { getRow, pageSize } from '../../shared/project/lookup.ts';
import type { Page } from '../../shared/project/model.ts';
import type { Progress } from '../files/read-file.ts';
import { refuseToOverwrite } from '../files/write-file.ts';
import {
  checkPngName,
  renderPicture,
  writePicture,
  type RenderOptions,
} from '../images/render-picture.ts';
import { cachePath, writePacked } from '../project/cache.ts';
import { loadViewings } from '../project/open-segments.ts';
import { openSource, sourcePaths } from '../project/sources.ts';
import type { Workspace } from '../project/workspace.ts';
import { forEachInScope, includedScope } from '../results/scope.ts';

interface PageRequest extends Workspace {
  pageId: string;
}

export interface PageViewings {
  viewings: Viewing[];
  /** Recordings that are left out, with the reason. */
  problems: string[];
}

async function loadPageViewings(request: PageRequest, progress: Progress): Promise<PageViewings> {
  const { items: viewings, problems } = await forEachInScope(
    includedScope(request.project),
    progress,
    async (recording, segments, ownProgress) => {
      const onPage = segments.filter(({ pageId }) => pageId === request.pageId);
      return onPage.length > 0 ? loadViewings(request, recording, onPage, ownProgress) : [];
    },
  );
  return { viewings, problems };
}

export async function viewingsFile(request: PageRequest, progress: Progress): Promise<string> {
  const file = cachePath(request.folder, 'viewings', [request.pageId, process.pid]);
  await writePacked(file, await loadPageViewings(request, progress));
  return file;
}

export async function renderPage(
  folder: string,
  page: Page,
  viewings: readonly Viewing[],
  spec: PictureSpec,
  style: HeatmapStyle,
  options: Partial<RenderOptions> = {},
) {
  const picture = buildPicture({ ...pageSize(page), aois: page.aois }, viewings, spec, style);
  const imageFile = await openSource(folder, page.image);
  return renderPicture(picture, {
    imageFile,
    imageScale: page.imageScale,
    showLegend: style.showLegend,
    ...options,
  });
}

export interface PictureRequest extends PageRequest {
  spec: PictureSpec;
  style: HeatmapStyle;
  output: string;
  transparent: boolean;
  inPieces: boolean;
}

export async function savePicture(request: PictureRequest, progress: Progress) {
  const { folder, project, spec, style, output, transparent } = request;
  checkPngName(output);
  refuseToOverwrite(output, sourcePaths(request));
  const page = getRow(project, 'pages', request.pageId);
  const { viewings, problems } = await loadPageViewings(request, progress);
  if (chooseViewings(viewings, spec).length === 0) {
    throw new UserError(
      [`None of those recordings has a usable segment on "${page.name}".`, ...problems].join(' '),
    );
  }
  const canvas = await renderPage(folder, page, viewings, spec, style, { transparent });
  return { files: await writePicture(canvas, output, request.inPieces), problems };
}
