import type { Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import {
  readableOverlayMeasures,
  readableOverlaySummary,
} from '../../../shared/analyses/overlays/tables.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { poolingNotes } from '../../../shared/results/notes.ts';
import type { UnitContext } from '../../export/context/context.ts';
import { figureMarkup, FULL_WIDTH } from '../../export/html/figure-markup.ts';
import { markup, notes, readable, type Html } from '../../export/html/html.ts';
import { overlayFigure } from './render-heatmap.ts';

async function overlayMarkup(
  { folder, project, options }: UnitContext,
  overlay: Overlay,
): Promise<Html> {
  const choices = { gazeFilter: options, format: FULL_WIDTH };
  const source = overlayFigure(folder, overlay, studyOf(project).heatmap, choices);
  return markup`${await figureMarkup(source, FULL_WIDTH)}${notes(poolingNotes(overlay.segmentResults))}
<details><summary>Measures of ${overlay.name} for each segment</summary>${readable(readableOverlayMeasures(project, overlay))}</details>`;
}

export async function overlaySection(context: UnitContext, overlays: Overlay[]): Promise<Html> {
  const figures: Html[] = [];
  for (const overlay of overlays) figures.push(await overlayMarkup(context, overlay));
  return markup`<h2>Overlays</h2>
<p>These were on the screen and are not in a page's image. Each was recognised across recordings by its picture. Gaze on them does not count in the results of any page.</p>
<div class="wide">${readable(readableOverlaySummary(context.project, overlays))}</div>${figures}`;
}
