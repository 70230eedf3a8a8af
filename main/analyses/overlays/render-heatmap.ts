import { overlayHeatmap, type Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import { describeGazeFilter } from '../../../shared/export/figures/caption.ts';
import type { Format } from '../../../shared/export/figures/figure.ts';
import { pageFigure } from '../../../shared/export/figures/lay-out-page.ts';
import type { PageCrop } from '../../../shared/export/figures/page-crop.ts';
import { paste, whiteCanvas, type Canvas } from '../../../shared/plots/on-page/blend.ts';
import { wholeView } from '../../../shared/plots/on-page/picture.ts';
import type { GazeFilter } from '../../../shared/plots/on-page/spec.ts';
import { legendCard } from '../../../shared/plots/svg/legend.ts';
import type { HeatmapStyle } from '../../../shared/project/heatmap-style.ts';
import { PageCutter } from '../../media/images/page-cutter.ts';
import { paintDrawing } from '../../media/images/paint-shapes.ts';
import type { FigureSource } from '../../media/images/render-figure.ts';
import { renderPicture } from '../../media/images/render-picture.ts';
import { picturePath } from './pictures.ts';

const GAP_PX = 12;

/** The legend goes underneath, as it would hide much of a small picture. */
export async function renderOverlayHeatmap(
  folder: string,
  overlay: Overlay,
  style: HeatmapStyle,
): Promise<Canvas> {
  const picture = overlayHeatmap(overlay, style);
  const imageFile = picturePath(folder, overlay.picture);
  const options = { imageFile, imageScale: 1, showLegend: false };
  const heat = await renderPicture(picture, options);
  if (!style.showLegend || !picture.legend) return heat;

  const card = legendCard(picture.legend);
  const canvas = whiteCanvas({
    width: Math.max(heat.width, card.width),
    height: heat.height + GAP_PX + card.height,
  });
  paste(canvas, heat, 0, 0);
  await paintDrawing(canvas, card, 1, { x: 0, y: heat.height + GAP_PX });
  return canvas;
}

export function overlayFigure(
  folder: string,
  overlay: Overlay,
  style: HeatmapStyle,
  {
    gazeFilter = {},
    title,
    format,
  }: { gazeFilter?: GazeFilter; title?: string; format?: Format } = {},
): FigureSource {
  const group = gazeFilter.recordingIds ? gazeFilter.group : 'All who were shown it';
  const caption = {
    title: title ?? `Heatmap: ${overlay.name}`,
    subtitle: describeGazeFilter(
      overlay.segmentResults,
      { ...gazeFilter, group },
      'While it was shown',
    ),
  };
  const region: PageCrop = { box: wholeView(overlay.likeness).box, fit: 'tight' };
  return {
    figure: pageFigure(overlayHeatmap(overlay, style), caption, region, format),
    image: new PageCutter(picturePath(folder, overlay.picture), 1),
  };
}
