import { overlayHeatmap, type Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import { paintLayer, type Canvas } from '../../../shared/pictures/blend.ts';
import { drawLegend } from '../../../shared/pictures/legend.ts';
import type { HeatmapStyle } from '../../../shared/project/heatmap-style.ts';
import { renderPicture } from '../../images/render-picture.ts';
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

  const { shapes, ...chartSize } = drawLegend(picture.legend);
  const legend = await renderPicture(
    { panels: [{ shapes }], chartSize },
    { ...options, maxWidth: chartSize.width, transparent: true },
  );
  const width = Math.max(heat.width, legend.width);
  const height = heat.height + GAP_PX + legend.height;
  const pixels = new Uint8Array(width * height * 3).fill(255);
  const rowBytes = heat.width * 3;
  for (let y = 0; y < heat.height; y++)
    pixels.set(heat.pixels.subarray(y * rowBytes, (y + 1) * rowBytes), y * width * 3);
  const canvas: Canvas = { width, height, channels: 3, pixels };
  paintLayer(canvas, legend, 0, heat.height + GAP_PX);
  return canvas;
}
