import { rgb } from 'd3-color';
import {
  MAP_COLOURS,
  montageSlices,
  type SliceScene,
} from '../../../../shared/analyses/scans/images/slices.ts';
import type { Caption } from '../../../../shared/export/figures/caption.ts';
import { pageFigure } from '../../../../shared/export/figures/lay-out-page.ts';
import type { PageCrop } from '../../../../shared/export/figures/page-crop.ts';
import { wholeView } from '../../../../shared/plots/on-page/picture.ts';
import type { Ramp } from '../../../../shared/plots/svg/legend.ts';
import { imageSize } from '../../../media/images/open-image.ts';
import { PageCutter } from '../../../media/images/page-cutter.ts';
import type { FigureSource } from '../../../media/images/render-figure.ts';
import { cachePath } from '../../../project/cache.ts';
import { writeWhole } from '../../../system/files/write-file.ts';
import { drawMontage, FOR_FIGURE } from '../files/montage.ts';

const SLICES = 12;

function rampOf({ threshold, most }: NonNullable<SliceScene['map']>, title: string): Ramp {
  const colours = new Uint8Array(256 * 4);
  for (let level = 0; level < 256; level++) {
    const { r, g, b } = rgb(MAP_COLOURS[Math.round((level / 255) * (MAP_COLOURS.length - 1))]!);
    colours.set([r, g, b, 255], level * 4);
  }
  return { title, colours, range: [threshold, Math.max(threshold, most)], unit: '' };
}

/** A montage of one participant's brain, with the map of a measure if the scene has one. */
export async function mapFigure(
  folder: string,
  scene: SliceScene,
  axis: number,
  caption: Caption,
  measure: string,
): Promise<FigureSource> {
  const file = cachePath(folder, 'montage', process.pid, '.png');
  await writeWhole(
    file,
    await drawMontage(scene, axis, montageSlices(scene, axis, SLICES), FOR_FIGURE),
  );
  const picture = {
    panels: [{}],
    legend: scene.map && rampOf(scene.map, measure),
    note: `On the mean of the first run.${scene.map ? ' The threshold is for display only. It is not a statistical test.' : ''}`,
  };
  const region: PageCrop = { box: wholeView(await imageSize(file)).box, fit: 'tight' };
  return { figure: pageFigure(picture, caption, region), image: new PageCutter(file, 1) };
}
