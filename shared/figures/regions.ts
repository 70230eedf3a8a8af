// What a figure shows of its page.
import { UserError } from '../errors.ts';
import { overlap, type Box } from '../math/boxes.ts';
import type { Size } from '../math/geometry.ts';
import { maxBy } from '../math/statistics.ts';
import { boxAround } from '../pictures/aoi-box.ts';
import { wholeView } from '../pictures/picture.ts';
import { pageSize } from '../project/lookup.ts';
import type { Page } from '../project/model.ts';
import type { Viewing } from '../results/viewing.ts';
import type { Crop } from './options.ts';
import { aoiNamed } from './picture-input.ts';

/** `slide` fills a slide from the top. `whole` is as tall as it takes. */
export interface Region {
  box: Box;
  fit: 'columns' | 'slide' | 'whole' | 'tight';
}

const AOI_MARGIN_PX = 32;

/** The viewport that most had. */
function firstScreen(viewings: readonly Viewing[]): Size | undefined {
  const viewports = viewings.map(({ looks }) => looks.viewport);
  const alike = Map.groupBy(viewports, ({ width, height }) => `${width} ${height}`);
  return maxBy(alike.values(), ({ length }) => length)?.[0];
}

function boxOfCrop(crop: Crop, page: Page, viewings: readonly Viewing[]): Box {
  if (typeof crop === 'string') {
    const screen = crop === 'first-screen' ? firstScreen(viewings) : undefined;
    return wholeView(screen ?? pageSize(page)).box;
  }
  if ('area' in crop) {
    const { x, y, width, height } = crop.area;
    return { left: x, top: y, right: x + width, bottom: y + height };
  }
  const { left, top, right, bottom } = boxAround(aoiNamed(page, crop.aoi));
  const margin = AOI_MARGIN_PX;
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function regionOf(crop: Crop, page: Page, viewings: readonly Viewing[]): Region {
  const size = pageSize(page);
  const box = overlap(boxOfCrop(crop, page, viewings), wholeView(size).box);
  if (!box || Math.min(box.right - box.left, box.bottom - box.top) < 1) {
    throw new UserError(
      `That part lies outside the page "${page.name}", which is ${Math.round(size.width)}×${Math.round(size.height)} px. Choose another.`,
    );
  }
  return { box, fit: typeof crop === 'string' && crop !== 'first-screen' ? crop : 'tight' };
}
