import { boxOf, type Box } from '../../common/math/boxes.ts';
import { rectHeight, rectWidth, type PixelRect } from '../../common/math/geometry.ts';
import { extentOf, sum } from '../../common/math/statistics.ts';
import type { TimeRange } from '../../common/math/time-ranges.ts';
import type { MapStep } from '../../screen-map/screen-map.ts';
import { regionsOf, type ScreenRegion } from '../segment-gaze/regions.ts';

/** A range of scroll offsets, with both ends included. */
export type Range = [minPx: number, maxPx: number];

/** What the viewport shows during one step of the map. */
export interface Moment {
  scrollY: number;
  lengthMs: number;
  isDoubtful: boolean;
  regions: ScreenRegion[];
}

/** A box of the screen that may become a fixed area, and its shift into the page image. */
export interface AreaCandidate {
  box: Box;
  shiftX: number;
  shiftY: number;
  /** The steps at which the map has exactly this part. */
  moments: Moment[];
}

/** Anything smaller is a fragment of a larger part. */
const MIN_SIZE_PX = { width: 44, height: 24 };
/** A part that shows for less time was only seen during a transition. */
const MIN_SHOWN_MS = 400;
/** A part must stay in place over this much scrolling to count as fixed. */
const MIN_RANGE_PX = 48;

/** The steps that show the page, in time order. */
export function momentsOf(steps: readonly (TimeRange & MapStep)[], viewport: PixelRect): Moment[] {
  const geometry = { viewport, fixedAreas: [], keepOutside: false };
  return steps
    .filter(({ scrollY }) => !Number.isNaN(scrollY))
    .map((step) => ({
      scrollY: step.scrollY,
      lengthMs: step.stopMs - step.startMs,
      isDoubtful: step.status === 'doubtful',
      regions: regionsOf(step, step.startMs, geometry),
    }));
}

export function offsetsOf(moments: readonly Moment[]): Range {
  return extentOf(moments.map(({ scrollY }) => scrollY));
}

export function isLongEnough([minPx, maxPx]: Range): boolean {
  return maxPx - minPx >= MIN_RANGE_PX;
}

function lengthMsOf(moments: readonly Moment[]): number {
  return sum(moments.map(({ lengthMs }) => lengthMs));
}

/** The map's fixed parts, those seen at the most steps first. */
export function findCandidates(moments: readonly Moment[]): AreaCandidate[] {
  const byPlace = new Map<string, AreaCandidate>();
  for (const moment of moments) {
    for (const { part } of moment.regions) {
      const { rect, layer, status, shiftX, shiftY } = part;
      if (layer !== 'fixed' || status === 'doubtful') continue;
      if (rectWidth(rect) < MIN_SIZE_PX.width || rectHeight(rect) < MIN_SIZE_PX.height) continue;
      const key = [...rect, shiftX, shiftY].join();
      if (!byPlace.has(key)) byPlace.set(key, { box: boxOf(rect), shiftX, shiftY, moments: [] });
      byPlace.get(key)!.moments.push(moment);
    }
  }
  return [...byPlace.values()]
    .filter((candidate) => lengthMsOf(candidate.moments) >= MIN_SHOWN_MS)
    .filter((candidate) => isLongEnough(offsetsOf(candidate.moments)))
    .sort((a, b) => b.moments.length - a.moments.length);
}
