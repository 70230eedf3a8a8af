import type { CorrectionPlan } from '../plan.ts';
import type { Basis } from '../../gaze/fixations/detect.ts';
import { eventsWithin, toVideoTime } from '../../gaze/samples/clock.ts';
import type { GazeEvent } from '../../gaze/samples/gaze-data.ts';
import { rectHeight, rectWidth, type Size } from '../../common/math/geometry.ts';
import {
  cutTo,
  hasLength,
  joinStretches,
  totalMs,
  touching,
  type Stretch,
} from '../../common/math/stretches.ts';
import { countable } from './counted-time.ts';
import {
  buildExposures,
  cutExposures,
  exposuresIn,
  timeWhere,
  type Exposures,
} from './exposures.ts';
import { piecesOf, type Piece } from './page-fixations.ts';
import { spotAt, type Spot } from './page-points.ts';
import type { GazeTimeline } from './timeline.ts';

/** Gaze that is lost or does not count for longer than this breaks a look in two. */
const MAX_LOST_MS = 1000;

/** What measures and pictures need to know of one segment. All of it lies in counted time. */
export interface Looks extends Stretch {
  /** Later than the start, where the segment overlaps an earlier one on its page. */
  ownStartMs: number;
  basis: Basis;
  pieces: Piece[];
  clicks: (Spot & { timeMs: number })[];
  /** Its counted time. For an overlay, when that was shown. */
  counted: Stretch[];
  exposures: Exposures;
  /** Unbroken stretches of valid gaze. */
  seen: Stretch[];
  viewport: Size;
}

export function clicksOf(events: readonly GazeEvent[], plan: CorrectionPlan) {
  return eventsWithin(events, plan)
    .filter((event) => event.kind === 'click')
    .map(({ x, y, timeMs }) => ({ x, y, timeMs: toVideoTime(plan.clock, timeMs) }));
}

/** A segment without any looks yet. */
export function noLooks(plan: CorrectionPlan, ownStartMs: number, basis: Basis): Looks {
  const { startMs, stopMs } = plan;
  const viewport = { width: rectWidth(plan.viewport), height: rectHeight(plan.viewport) };
  const lists = { pieces: [], clicks: [], counted: [], exposures: buildExposures([]), seen: [] };
  return { startMs, stopMs, ownStartMs, basis, viewport, ...lists };
}

export function looksOf(
  events: readonly GazeEvent[],
  timeline: GazeTimeline,
  plan: CorrectionPlan,
  ownStartMs = plan.startMs,
): Looks {
  const { basis } = timeline;
  const own = countable({ ...plan, keepOutside: false }, ownStartMs, timeline.span);
  const exposures = buildExposures(exposuresIn(own));
  const counted = timeWhere(exposures);
  const pieces = cutTo(piecesOf(timeline.rests, own), counted).filter(hasLength);
  const valid = cutTo(timeline.valid, counted);
  const clicks = clicksOf(events, own)
    .filter(({ timeMs }) => touching(counted, { startMs: timeMs, stopMs: timeMs }).length > 0)
    .map((click) => ({ ...spotAt(click, click.timeMs, own), timeMs: click.timeMs }));
  const seen = valid.length > 0 ? joinStretches([...valid, ...pieces], MAX_LOST_MS) : [];
  return { ...noLooks(plan, ownStartMs, basis), pieces, clicks, counted, exposures, seen };
}

export function countedMs({ counted }: Looks): number {
  return totalMs(counted);
}

/** Without any, nothing can be said of what was looked at. */
export function hasGaze({ seen }: Looks): boolean {
  return seen.length > 0;
}

/** Cuts to a range counted from the segment's start. */
export function cutLooks(looks: Looks, fromMs = 0, toMs = Infinity): Looks {
  const startMs = looks.startMs + fromMs;
  const stopMs = Math.max(startMs, Math.min(looks.stopMs, looks.startMs + toMs));
  const cut = <Item extends Stretch>(items: Item[]) =>
    cutTo(items, [{ startMs, stopMs }]).filter(hasLength);
  return {
    ...looks,
    startMs,
    stopMs,
    ownStartMs: Math.max(startMs, looks.ownStartMs),
    clicks: looks.clicks.filter(({ timeMs }) => timeMs >= startMs && timeMs <= stopMs),
    pieces: cut(looks.pieces),
    counted: cut(looks.counted),
    exposures: cutExposures(looks.exposures, { startMs, stopMs }),
    seen: cut(looks.seen),
  };
}
