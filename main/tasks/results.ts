import { UserError } from '../../shared/errors.ts';
import { chooseViewings } from '../../shared/pictures/build-picture.ts';
import type { PictureSpec } from '../../shared/pictures/spec.ts';
import type { HeatmapStyle } from '../../shared/project/heatmap-style.ts';
import { getRow } from '../../shared/project/lookup.ts';
import { poolingNotes } from '../../shared/results/notes.ts';
import type { Progress } from '../files/read-file.ts';
import { refuseToOverwrite } from '../files/write-file.ts';
import { checkPngName, writePicture } from '../images/render-picture.ts';
import { cachePath, writePacked } from '../project/cache.ts';
import { sourcePaths } from '../project/sources.ts';
import type { Workspace } from '../project/workspace.ts';
import { renderPage } from '../results/render-page.ts';
import { includedScope } from '../results/scope.ts';
import { loadPageViewings, type PageViewings } from '../results/viewings.ts';

interface PageRequest extends Workspace {
  pageId: string;
}

function loadIncluded(request: PageRequest, progress: Progress): Promise<PageViewings> {
  return loadPageViewings(request, includedScope(request.project), request.pageId, progress);
}

export async function viewingsFile(request: PageRequest, progress: Progress): Promise<string> {
  const file = cachePath(request.folder, 'viewings', [request.pageId, process.pid]);
  await writePacked(file, await loadIncluded(request, progress));
  return file;
}

export interface PictureRequest extends PageRequest {
  spec: PictureSpec;
  style: HeatmapStyle;
  output: string;
  transparent: boolean;
  inPieces: boolean;
}

export async function savePicture(request: PictureRequest, progress: Progress) {
  const { project, spec, style, output, transparent } = request;
  checkPngName(output);
  refuseToOverwrite(output, sourcePaths(request));
  const page = getRow(project, 'pages', request.pageId);
  const { viewings, problems } = await loadIncluded(request, progress);
  const chosen = chooseViewings(viewings, spec);
  if (chosen.length === 0) {
    throw new UserError(
      [`None of those recordings has a usable segment on "${page.name}".`, ...problems].join(' '),
    );
  }
  const canvas = await renderPage(request, page, viewings, spec, style, { transparent });
  return {
    files: await writePicture(canvas, output, request.inPieces),
    problems: [...problems, ...poolingNotes(chosen)],
  };
}
