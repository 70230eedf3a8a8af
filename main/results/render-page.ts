import { buildPicture } from '../../shared/pictures/build-picture.ts';
import type { PictureSpec } from '../../shared/pictures/spec.ts';
import type { HeatmapStyle } from '../../shared/project/heatmap-style.ts';
import type { Page } from '../../shared/project/model.ts';
import type { Viewing } from '../../shared/results/viewing.ts';
import { renderPicture, type RenderOptions } from '../images/render-picture.ts';
import { openSource } from '../project/sources.ts';
import type { Workspace } from '../project/workspace.ts';

export async function renderPage(
  { folder, project }: Workspace,
  page: Page,
  viewings: readonly Viewing[],
  spec: PictureSpec,
  style: HeatmapStyle,
  options: Partial<RenderOptions> = {},
) {
  return renderPicture(buildPicture(project, page, viewings, spec, style), {
    imageFile: await openSource(folder, page.image),
    imageId: page.image.sha256,
    imageScale: page.imageScale,
    showLegend: style.showLegend,
    ...options,
  });
}
