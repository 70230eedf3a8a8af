import type { Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import {
  readableOverlayMeasures,
  readableOverlaySummary,
} from '../../../shared/analyses/overlays/tables.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { poolingNotes } from '../../../shared/results/notes.ts';
import type { UnitContext } from '../../export/context/context.ts';
import { markup, notes, readable, type Html } from '../../html/html.ts';
import { fromRgb } from '../../images/open-image.ts';
import { renderOverlayHeatmap } from './render-heatmap.ts';

async function overlayFigure({ folder, project }: UnitContext, overlay: Overlay): Promise<Html> {
  const style = { ...studyOf(project).heatmap, showLegend: true };
  const image = await fromRgb(await renderOverlayHeatmap(folder, overlay, style));
  const bytes = await image.jpeg({ quality: 82 }).toBuffer();
  return markup`<h3>${overlay.name}</h3>${notes(poolingNotes(overlay.viewings))}
<figure class="overlay"><img alt="Heatmap of ${overlay.name}" src="data:image/jpeg;base64,${bytes.toString('base64')}"></figure>
<details><summary>Measures for each segment</summary>${readable(readableOverlayMeasures(project, overlay))}</details>`;
}

export async function overlaySection(context: UnitContext, overlays: Overlay[]): Promise<Html> {
  const figures: Html[] = [];
  for (const overlay of overlays) figures.push(await overlayFigure(context, overlay));
  return markup`<h2>Overlays</h2>
<p>These were on the screen and are not in a page's image. Each was recognised across recordings by its picture. Gaze on them is in no result of a page.</p>
${readable(readableOverlaySummary(context.project, overlays))}${figures}`;
}
