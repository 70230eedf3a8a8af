import type { Aoi } from '../aois/aoi.ts';
import { isThere } from '../aois/versions/find-items.ts';
import { lengthMs, touching, type TimeRange } from '../common/math/time-ranges.ts';
import { isOnPage } from '../correction/place-fixations.ts';
import type { PageFixation } from '../correction/segment-gaze/page-fixations.ts';
import { isInAoi } from '../correction/segment-gaze/page-points.ts';
import type { SegmentGaze } from '../correction/segment-gaze/segment-gaze.ts';
import type { Counting } from '../project/model.ts';
import type { SegmentResult } from './segment-result.ts';

/** One segment's gaze on one AOI. */
export interface AoiGaze {
  pageFixations: PageFixation[];
  /** Consecutive fixations in the AOI, from the start of the first to the end of the last. */
  visits: TimeRange[];
}

const ROUNDING_MS = 1e-6;

/**
 * The onsets of fixations that scrolling moved into or out of the AOI, and that were in it for less
 * than `minMs`. A fixation that spans two segments is judged as a whole.
 */
function briefFixationsOf(
  all: readonly SegmentGaze[],
  inside: readonly PageFixation[][],
  minMs: number,
): Set<number> {
  const insideMs = new Map<number, number>();
  for (const pageFixation of inside.flat())
    insideMs.set(
      pageFixation.onsetMs,
      (insideMs.get(pageFixation.onsetMs) ?? 0) + lengthMs(pageFixation),
    );
  const briefFixations = new Set<number>();
  if (insideMs.size === 0) return briefFixations;
  all.forEach(({ pageFixations, basis }, index) => {
    if (basis === 'samples') return;
    const own = new Set(inside[index]);
    for (const pageFixation of pageFixations) {
      const isElsewhere = !own.has(pageFixation) && isOnPage(pageFixation);
      if (isElsewhere && insideMs.get(pageFixation.onsetMs)! < minMs - ROUNDING_MS)
        briefFixations.add(pageFixation.onsetMs);
    }
  });
  return briefFixations;
}

function visitsOf(segmentGaze: SegmentGaze, pageFixations: readonly PageFixation[]): TimeRange[] {
  if (pageFixations.length === 0) return [];
  const inside = new Set(pageFixations);
  const fixations = new Set(pageFixations.map(({ fixation }) => fixation));
  const visits: TimeRange[] = [];
  let visit: TimeRange | undefined;
  for (const pageFixation of segmentGaze.pageFixations) {
    // A video frame that cannot be placed does not end the visit if the fixation continues.
    if (pageFixation.layer === 'unknown' && fixations.has(pageFixation.fixation)) continue;
    const { startMs, stopMs } = pageFixation;
    if (!inside.has(pageFixation)) visit = undefined;
    else if (visit && touching(segmentGaze.seen, { startMs: visit.stopMs, stopMs }).length < 2)
      visit.stopMs = stopMs;
    else visits.push((visit = { startMs, stopMs }));
  }
  return visits;
}

/** Those that the person's page is known to have had. */
export function aoisThere(aois: readonly Aoi[], { items }: SegmentGaze): readonly Aoi[] {
  return items ? aois.filter(({ name }) => !items.has(name) || isThere(items.get(name)!)) : aois;
}

/** One result for each segment, in order. The AOIs count as one, so no fixation counts twice. */
export function gazeOnAois(
  aois: readonly Aoi[],
  segmentResults: readonly SegmentResult[],
  { min_split_fixation_ms: minMs }: Counting,
): AoiGaze[] {
  const results = new Map<SegmentResult, AoiGaze>();
  for (const own of Map.groupBy(segmentResults, ({ recordingId }) => recordingId).values()) {
    const all = own.map(({ segmentGaze }) => segmentGaze);
    const inside = all.map((segmentGaze) => {
      const shown = aoisThere(aois, segmentGaze);
      return segmentGaze.pageFixations.filter((pageFixation) =>
        shown.some((aoi) => isInAoi(aoi, pageFixation)),
      );
    });
    const briefFixations = briefFixationsOf(all, inside, minMs);
    own.forEach((segmentResult, index) => {
      const pageFixations = inside[index]!.filter(({ onsetMs }) => !briefFixations.has(onsetMs));
      results.set(segmentResult, {
        pageFixations,
        visits: visitsOf(segmentResult.segmentGaze, pageFixations),
      });
    });
  }
  return segmentResults.map((segmentResult) => results.get(segmentResult)!);
}
