import { NAME_COLUMNS } from '../../../shared/analyses/aoi/readable-tables.ts';
import type { Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import {
  readableOverlayMeasures,
  readableOverlaySummary,
} from '../../../shared/analyses/overlays/readable-tables.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { groupVariableOf, type UnitContext } from '../../export/context/context.ts';
import { markup, table, type Content, type Html } from '../../html/html.ts';
import { fromRgb } from '../../images/open-image.ts';
import { renderOverlayHeatmap } from './render-heatmap.ts';

async function overlayFigure({ folder, project }: UnitContext, overlay: Overlay): Promise<Html> {
  const style = { ...studyOf(project).heatmap, showLegend: true };
  const image = await fromRgb(await renderOverlayHeatmap(folder, overlay, style));
  const bytes = await image.jpeg({ quality: 82 }).toBuffer();
  const { header, rows } = readableOverlayMeasures(project, overlay);
  return markup`<h3>${overlay.name}</h3>
<figure class="overlay"><img alt="Heatmap of ${overlay.name}" src="data:image/jpeg;base64,${bytes.toString('base64')}"></figure>
<details><summary>Measures for each segment</summary>${table(header, rows, NAME_COLUMNS)}</details>`;
}

export async function overlaySection(context: UnitContext): Promise<Content> {
  if (context.overlays.length === 0) return null;
  const { header, rows } = readableOverlaySummary(context.overlays, groupVariableOf(context));
  const figures: Html[] = [];
  for (const overlay of context.overlays) figures.push(await overlayFigure(context, overlay));
  return markup`<h2>Overlays</h2>
<p>These were on the screen and are not in a page's image. Each was recognised across recordings by its picture. Gaze on them is in no result of a page.</p>
${table(header, rows, NAME_COLUMNS)}${figures}`;
}
