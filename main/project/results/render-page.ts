import { figureOfPage } from '../../../shared/export/figures/figure-of-page.ts';
import { buildPicture, pictureInput } from '../../../shared/export/figures/picture-input.ts';
import type { PictureInput } from '../../../shared/plots/on-page/kind.ts';
import { isChart, type Picture } from '../../../shared/plots/on-page/picture.ts';
import type { PictureSpec } from '../../../shared/plots/on-page/spec.ts';
import type { HeatmapStyle } from '../../../shared/project/heatmap-style.ts';
import type { Page } from '../../../shared/project/model.ts';
import type { SegmentResult } from '../../../shared/results/segment-result.ts';
import { PageCutter } from '../../media/images/page-cutter.ts';
import { renderFigure } from '../../media/images/render-figure.ts';
import { renderPicture, type RenderOptions } from '../../media/images/render-picture.ts';
import { openSource } from '../sources.ts';
import type { Workspace } from '../workspace.ts';

const CHART_WIDTH_PX = 2400;

export async function openPageImage({ folder }: Workspace, page: Page): Promise<PageCutter> {
  return new PageCutter(await openSource(folder, page.image), page.imageScale);
}

/** A chart has no size of its own, and is drawn as a figure. */
export async function renderAtOwnSize(
  { folder }: Workspace,
  input: PictureInput,
  picture: Picture,
  options: Partial<RenderOptions> = {},
) {
  const { page, style } = input;
  if (isChart(picture)) {
    const figure = figureOfPage(input, picture, { crop: 'seen' });
    return renderFigure({ figure }, CHART_WIDTH_PX, options.transparent);
  }
  return renderPicture(picture, {
    imageFile: await openSource(folder, page.image),
    imageId: page.image.sha256,
    imageScale: page.imageScale,
    showLegend: style.showLegend && !picture.labelsItself,
    ...options,
  });
}

export async function renderPage(
  workspace: Workspace,
  page: Page,
  segmentResults: readonly SegmentResult[],
  spec: PictureSpec,
  style: HeatmapStyle,
  options?: Partial<RenderOptions>,
) {
  const input = pictureInput({ project: workspace.project, page, segmentResults, spec, style });
  return renderAtOwnSize(workspace, input, await buildPicture(input), options);
}
