import { thresholdOf } from '../../../shared/analyses/scans/images/map-threshold.ts';
import { montageSlices, PLANES } from '../../../shared/analyses/scans/images/slices.ts';
import {
  DECODING_COLUMNS,
  type DecodingRow,
} from '../../../shared/analyses/scans/results/columns.ts';
import { formatPercent } from '../../../shared/common/text/numbers.ts';
import { readableTable } from '../../../shared/results/readable.ts';
import { markup, notes, readable, type Content } from '../../export/html/html.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { drawMontage } from './files/montage.ts';
import type { Plan } from './study/plan.ts';
import { loadScene } from './study/summaries.ts';

const SLICES = 12;

interface MapPicture {
  png: Uint8Array;
  threshold: number;
  warnings: string[];
}

/** Undefined without a searchlight, or if the image's orientation is unknown. */
export async function mapPicture(
  folder: string,
  plan: Plan,
  progress: Progress,
): Promise<MapPicture | undefined> {
  if (plan.settings.searchlight_mm === null) return undefined;
  const { maps, areSidesKnown, ...rest } = await loadScene(folder, plan, {
    isShuffled: false,
    progress,
  });
  if (!areSidesKnown) return undefined;
  const { values, levels } = maps!.accuracy;
  const { threshold, warnings } = thresholdOf(levels, plan.settings.accuracy_threshold);
  const scene = { ...rest, map: { values, threshold, most: 1 } };
  const axis = PLANES.indexOf('axial');
  const png = await drawMontage(scene, axis, montageSlices(scene, axis, SLICES));
  return { png: new Uint8Array(png), threshold, warnings };
}

export function decodingSection(
  items: readonly { name: string; rows: DecodingRow[]; picture?: MapPicture }[],
  warnings: readonly string[],
): Content {
  const figures = items.map(({ name, picture }) => {
    if (!picture) return null;
    const source = `data:image/png;base64,${Buffer.from(picture.png).toString('base64')}`;
    return markup`<figure class="overlay"><figcaption><b>${name}</b>Searchlight accuracy of ${formatPercent(picture.threshold)} and more, on the mean of the first run. The threshold is for display only. It is not a statistical test.</figcaption><img alt="Searchlight of ${name}" src="${source}"></figure>`;
  });
  const table = readableTable(
    DECODING_COLUMNS,
    items.flatMap(({ rows }) => rows),
  );
  return markup`<h2>Decoding</h2>${notes(warnings)}${items.length > 0 && readable(table)}${figures}`;
}
