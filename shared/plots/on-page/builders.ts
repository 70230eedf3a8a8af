// The core's pictures of a page.
import { pageSize, studyOf } from '../../project/lookup.ts';
import { comparisonOf, presentIn } from './gaze-filter.ts';
import { difference, heatmap, heatmapPerTimeOnScreen, opacityMap, sideBySide } from './heatmaps.ts';
import type { PictureBuilder, PictureInput } from './kind.ts';
import { reach } from './reach.ts';
import { scanpaths } from './scanpaths.ts';
import { sequence } from './sequence.ts';

function ofAll(draw: typeof reach): PictureBuilder {
  return ({ page, segmentResults, style }) =>
    draw(pageSize(page), presentIn(segmentResults), style);
}

function ofGroups(draw: typeof difference): PictureBuilder {
  return (input) => draw(pageSize(input.page), comparisonOf(input), input.style);
}

export const BUILDERS = {
  heatmap: ofAll(heatmap),
  perTimeOnScreen: ofAll(heatmapPerTimeOnScreen),
  opacity: ofAll(opacityMap),
  reach: ofAll(reach),
  sideBySide: ofGroups(sideBySide),
  difference: ofGroups(difference),
  scanpath: ({ segmentResults }: PictureInput) => scanpaths(presentIn(segmentResults)),
  sequence: ({ project, aois, segmentResults }: PictureInput) =>
    sequence(aois, presentIn(segmentResults), studyOf(project).counting),
};
