// After a zoom, no frame connects what follows to what came before. Stitching then stacks the two.
import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';
import type { GatheredPage } from '../discovery/gather-pages.ts';
import { findLayout } from '../layout/layout.ts';
import { isZoomedPart } from './kinship.ts';
import { matchVersion } from './match-version.ts';

export interface Split extends Pick<GatheredPage, 'visits' | 'gaps'> {
  image: RgbImage;
}

function rowsOf({ width, pixels }: RgbImage, top: number, bottom: number): RgbImage {
  return {
    width,
    height: bottom - top,
    pixels: pixels.subarray(top * width * 3, bottom * width * 3),
  };
}

/** The page without the parts at another zoom, and then each of those. */
export function splitByZoom(image: RgbImage, page: GatheredPage): [Split, ...Split[]] {
  const { looseParts, visits, gaps } = page;
  if (looseParts.length === 0) return [{ image, visits, gaps }];
  const main = findLayout(rowsOf(image, 0, looseParts[0]!.gapTop));
  const zoomed = looseParts.filter(({ top, bottom }) =>
    isZoomedPart(matchVersion(findLayout(rowsOf(image, top, bottom)), main)),
  );
  if (zoomed.length === 0) return [{ image, visits, gaps }];

  const removedAbove = (row: number) =>
    zoomed.reduce((rows, { gapTop, bottom }) => rows + (bottom <= row ? bottom - gapTop : 0), 0);
  const height = image.height - removedAbove(image.height);
  const rest = { ...image, height, pixels: new Uint8Array(image.width * height * 3) };
  const kept = [
    { gapTop: 0, bottom: looseParts[0]!.gapTop },
    ...looseParts.filter((part) => !zoomed.includes(part)),
  ];
  for (const { gapTop, bottom } of kept)
    rest.pixels.set(
      rowsOf(image, gapTop, bottom).pixels,
      (gapTop - removedAbove(gapTop)) * image.width * 3,
    );
  const restGaps = gaps
    .filter(({ row }) => zoomed.every(({ top }) => top !== row))
    .map((gap) => ({ ...gap, row: gap.row - removedAbove(gap.row) }));
  return [
    { image: rest, visits, gaps: restGaps },
    ...zoomed.map(({ top, bottom, visits: own }) => ({
      image: rowsOf(image, top, bottom),
      visits: own,
      gaps: [],
    })),
  ];
}
