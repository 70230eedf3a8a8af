// What a figure shows of its page.
import { boxOfAoi } from '../../aois/aoi.ts';
import { UserError } from '../../common/errors.ts';
import { boxFromXywh, boxHeight, boxWidth, overlap, type Box } from '../../common/math/boxes.ts';
import type { Size } from '../../common/math/geometry.ts';
import { maxBy } from '../../common/math/statistics.ts';
import { isOnPage } from '../../correction/place-fixations.ts';
import { forEachBox } from '../../correction/segment-gaze/exposures.ts';
import { presentIn } from '../../plots/on-page/gaze-filter.ts';
import { showsAois, type PictureInput } from '../../plots/on-page/kind.ts';
import { wholeView } from '../../plots/on-page/picture.ts';
import { pageSize } from '../../project/lookup.ts';
import type { SegmentResult } from '../../results/segment-result.ts';
import { kindNamed } from './kinds.ts';
import type { Crop } from './options.ts';
import { aoiNamed } from './picture-input.ts';

/** `slide` fills a slide from the top of the page. `whole` has no height limit. */
export interface PageCrop {
  box: Box;
  fit: 'columns' | 'slide' | 'whole' | 'tight';
  /** Says what is left out, where the user did not choose that. */
  note?: string;
}

const AOI_MARGIN_PX = 32;
/** A page is shown whole if more than this share of it was seen. */
const MAX_SHARE_TO_CUT = 0.8;

/** The most common viewport size. */
function firstScreen(segmentResults: readonly SegmentResult[]): Size | undefined {
  const viewports = segmentResults.map(({ segmentGaze }) => segmentGaze.viewport);
  const alike = Map.groupBy(viewports, ({ width, height }) => `${width} ${height}`);
  return maxBy(alike.values(), ({ length }) => length)?.[0];
}

/** The last row that anyone had on screen or looked at. */
function lastSeenRow(segmentResults: readonly SegmentResult[]): number {
  let last = 0;
  const reach = ({ bottom }: Box) => (last = Math.max(last, bottom));
  for (const { segmentGaze } of segmentResults) {
    for (const index of segmentGaze.exposures.startMs.keys())
      forEachBox(segmentGaze.exposures, index, 'reached', reach);
    for (const pageFixation of segmentGaze.pageFixations)
      if (pageFixation.y > last && isOnPage(pageFixation)) last = pageFixation.y;
  }
  return last;
}

/** Most of a long page is often never reached, and would make the rest too small to see. */
function seenRegion({ page, segmentResults, aois, spec }: PictureInput): PageCrop {
  const { box } = wholeView(pageSize(page));
  const seenPx = lastSeenRow(presentIn(segmentResults));
  const shownAois = showsAois(kindNamed(spec.kind)) ? aois : [];
  const neededPx = Math.max(seenPx, ...shownAois.map((aoi) => boxOfAoi(aoi).bottom));
  const bottom = Math.ceil((neededPx * 1.03) / 100) * 100;
  if (seenPx === 0 || bottom > box.bottom * MAX_SHARE_TO_CUT) return { box, fit: 'columns' };
  const note = `The figure shows the first ${bottom} of ${Math.round(box.bottom)} px. None of these participants had the rest on screen.`;
  return { box: { ...box, bottom }, fit: 'columns', note };
}

function boxOfCrop(crop: Crop, { page, segmentResults }: PictureInput): Box {
  if (typeof crop === 'string') {
    const screen = crop === 'first-screen' ? firstScreen(segmentResults) : undefined;
    return wholeView(screen ?? pageSize(page)).box;
  }
  if ('area' in crop) return boxFromXywh(crop.area);
  const { left, top, right, bottom } = boxOfAoi(aoiNamed(page, crop.aoi));
  const margin = AOI_MARGIN_PX;
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function pageCropOf(crop: Crop, input: PictureInput): PageCrop {
  if (crop === 'seen') return seenRegion(input);
  const { page } = input;
  const size = pageSize(page);
  const box = overlap(boxOfCrop(crop, input), wholeView(size).box);
  if (!box || Math.min(boxWidth(box), boxHeight(box)) < 1) {
    throw new UserError(
      `That part is outside the page "${page.name}", which is ${Math.round(size.width)}×${Math.round(size.height)} px. Choose another part.`,
    );
  }
  return { box, fit: typeof crop === 'string' && crop !== 'first-screen' ? crop : 'tight' };
}
