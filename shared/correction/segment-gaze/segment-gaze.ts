import type { Items } from '../../aois/versions/place-items.ts';
import { rectHeight, rectWidth, type Size } from '../../common/math/geometry.ts';
import {
  cutTo,
  hasLength,
  joinTimeRanges,
  totalMs,
  touching,
  type TimeRange,
} from '../../common/math/time-ranges.ts';
import type { Basis } from '../../gaze/fixations/detect.ts';
import { eventsWithin, toVideoTime } from '../../gaze/samples/clock.ts';
import type { GazeEvent } from '../../gaze/samples/gaze-data.ts';
import type { CorrectionPlan } from '../plan.ts';
import { countable } from './counted-time.ts';
import {
  buildExposures,
  cutExposures,
  exposuresIn,
  timeWhere,
  type Exposures,
} from './exposures.ts';
import { pageFixationsOf, type PageFixation } from './page-fixations.ts';
import { pagePointAt, type PagePoint } from './page-points.ts';
import type { GazeTimeline } from './timeline.ts';

/** Lost or uncounted gaze that lasts longer than this splits a range of `seen` in two. */
const MAX_LOST_MS = 1000;

/** What measures and pictures need to know of one segment. All of it lies in counted time. */
export interface SegmentGaze extends TimeRange {
  /** Later than the start, where the segment overlaps an earlier one on its page. */
  ownStartMs: number;
  basis: Basis;
  pageFixations: PageFixation[];
  clicks: (PagePoint & { timeMs: number })[];
  /** Its counted time. For an overlay, when that was shown. */
  counted: TimeRange[];
  exposures: Exposures;
  /** Continuous time ranges of valid gaze. */
  seen: TimeRange[];
  viewport: Size;
  /** What the person's page had of each AOI. Absent where nothing differs from the page's image. */
  items?: Items;
}

export function clicksOf(events: readonly GazeEvent[], plan: CorrectionPlan) {
  return eventsWithin(events, plan)
    .filter((event) => event.kind === 'click')
    .map(({ x, y, timeMs }) => ({ x, y, timeMs: toVideoTime(plan.clock, timeMs) }));
}

/** A segment without any gaze yet. */
export function noGaze(plan: CorrectionPlan, ownStartMs: number, basis: Basis): SegmentGaze {
  const { startMs, stopMs } = plan;
  const viewport = { width: rectWidth(plan.viewport), height: rectHeight(plan.viewport) };
  const lists = {
    pageFixations: [],
    clicks: [],
    counted: [],
    exposures: buildExposures([]),
    seen: [],
  };
  return { startMs, stopMs, ownStartMs, basis, viewport, ...lists };
}

/** The time in which the eye tracker had the gaze. A blink does not interrupt it. */
export function seenTime(
  valid: readonly TimeRange[],
  fixations: readonly TimeRange[],
): TimeRange[] {
  return valid.length > 0 ? joinTimeRanges([...valid, ...fixations], MAX_LOST_MS) : [];
}

export function segmentGazeOf(
  events: readonly GazeEvent[],
  timeline: GazeTimeline,
  plan: CorrectionPlan,
  ownStartMs = plan.startMs,
): SegmentGaze {
  const { basis } = timeline;
  const own = countable({ ...plan, keepOutside: false }, ownStartMs, timeline.span);
  const exposures = buildExposures(exposuresIn(own));
  const counted = timeWhere(exposures);
  const pageFixations = cutTo(pageFixationsOf(timeline.screenFixations, own), counted).filter(
    hasLength,
  );
  const valid = cutTo(timeline.valid, counted);
  const clicks = clicksOf(events, own)
    .filter(({ timeMs }) => touching(counted, { startMs: timeMs, stopMs: timeMs }).length > 0)
    .map((click) => ({ ...pagePointAt(click, click.timeMs, own), timeMs: click.timeMs }));
  const seen = seenTime(valid, pageFixations);
  return {
    ...noGaze(plan, ownStartMs, basis),
    pageFixations,
    clicks,
    counted,
    exposures,
    seen,
    ...(plan.items && { items: plan.items }),
  };
}

export function countedMs({ counted }: SegmentGaze): number {
  return totalMs(counted);
}

/** Whether the segment has any valid gaze. */
export function hasGaze({ seen }: SegmentGaze): boolean {
  return seen.length > 0;
}

/** Cuts to a range counted from the segment's start. */
export function cutSegmentGaze(segmentGaze: SegmentGaze, fromMs = 0, toMs = Infinity): SegmentGaze {
  const startMs = segmentGaze.startMs + fromMs;
  const stopMs = Math.max(startMs, Math.min(segmentGaze.stopMs, segmentGaze.startMs + toMs));
  const cut = <Item extends TimeRange>(items: Item[]) =>
    cutTo(items, [{ startMs, stopMs }]).filter(hasLength);
  return {
    ...segmentGaze,
    startMs,
    stopMs,
    ownStartMs: Math.max(startMs, segmentGaze.ownStartMs),
    clicks: segmentGaze.clicks.filter(({ timeMs }) => timeMs >= startMs && timeMs <= stopMs),
    pageFixations: cut(segmentGaze.pageFixations),
    counted: cut(segmentGaze.counted),
    exposures: cutExposures(segmentGaze.exposures, { startMs, stopMs }),
    seen: cut(segmentGaze.seen),
  };
}
