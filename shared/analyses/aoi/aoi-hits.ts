import { aoiHolds, type Aoi } from '../../aois/aoi.ts';
import type { Size } from '../../common/math/geometry.ts';
import { cutTo, hasLength, joinTimeRanges, type TimeRange } from '../../common/math/time-ranges.ts';
import type { PageFixation } from '../../correction/segment-gaze/page-fixations.ts';
import { isInAoi } from '../../correction/segment-gaze/page-points.ts';
import { hasGaze } from '../../correction/segment-gaze/segment-gaze.ts';
import type { Counting } from '../../project/model.ts';
import { aoisThere, gazeOnAois, type AoiGaze } from '../../results/aoi-gaze.ts';
import type { SegmentResult } from '../../results/segment-result.ts';
import { exposureFinder } from './visibility.ts';

/**
 * The fixations, clicks and visibility of one AOI in one segment. Measures are computed from it.
 */
export interface AoiHits extends SegmentResult, AoiGaze {
  /** False if the person's page lacked it, or if that cannot be told. */
  isThere: boolean;
  clicksMs: number[];
  /** The times when enough of the AOI was on screen, or it was fixated. */
  visible: TimeRange[];
}

/** Several AOIs count as one, which is visible while any of them is. */
export function aoiHitsOf(
  aois: readonly Aoi[],
  page: Size,
  segmentResults: readonly SegmentResult[],
  counting: Counting,
): AoiHits[] {
  const finders = new Map(aois.map((aoi) => [aoi, exposureFinder(aoi, page)]));
  return gazeOnAois(aois, segmentResults, counting).map(({ pageFixations, visits }, index) => {
    const segmentResult = segmentResults[index]!;
    const { segmentGaze } = segmentResult;
    const there = aoisThere(aois, segmentGaze);
    const clicks = segmentGaze.clicks.filter((click) => there.some((aoi) => isInAoi(aoi, click)));
    return {
      ...segmentResult,
      pageFixations,
      visits,
      isThere: there.length > 0,
      clicksMs: clicks.map(({ timeMs }) => timeMs),
      visible: joinTimeRanges([
        ...there.flatMap((aoi) => finders.get(aoi)!(segmentGaze)),
        ...pageFixations,
      ]),
    };
  });
}

/**
 * Whether these segments tell if the AOI was looked at. They do not without valid gaze, or if the
 * gaze was lost whenever the AOI was visible. An AOI that never came on screen was not looked at,
 * unless the person's page did not have it.
 */
export function wasMeasured(all: readonly AoiHits[]): boolean {
  const own = all.filter(({ isThere }) => isThere);
  if (!own.some(({ segmentGaze }) => hasGaze(segmentGaze))) return false;
  // A fixation can reach into a segment that has none of its samples.
  const hadGazeWhileVisible = ({ visible, segmentGaze: { seen, pageFixations } }: AoiHits) =>
    [seen, pageFixations].some((ranges) => cutTo(ranges, visible).some(hasLength));
  return own.every(({ visible }) => visible.length === 0) || own.some(hadGazeWhileVisible);
}

/** Warns if an AOI without a layer contains both a fixed part and the content that it covers. */
export function layerNote(aoi: Aoi, segmentResults: readonly SegmentResult[]): string[] {
  if (aoi.layer) return [];
  const isHeld = (pageFixation: PageFixation) => aoiHolds(aoi, pageFixation);
  const covered = segmentResults.flatMap(({ segmentGaze }) =>
    segmentGaze.pageFixations.filter(
      (pageFixation) => pageFixation.beneath && isHeld(pageFixation),
    ),
  );
  if (covered.length === 0) return [];
  const meansPart = covered.some((pageFixation) => !isInAoi(aoi, pageFixation));
  const isMixed = segmentResults.some(({ segmentGaze }) =>
    segmentGaze.pageFixations.some(
      (pageFixation) => pageFixation.layer === 'fixed' && isHeld(pageFixation),
    ),
  );
  if (!meansPart && !isMixed) return [];
  const meaning = meansPart ? 'the fixed part alone' : 'both';
  return [
    `In the AOI "${aoi.name}", a fixed part covers content that scrolls. The AOI counts gaze on ${meaning}. Set its layer to choose which one counts.`,
  ];
}
