import {
  fixationPieces,
  steadyStretches,
  type FixationPiece,
} from '../correction/page-fixations.ts';
import { placeAt } from '../correction/place.ts';
import type { CorrectionPlan } from '../correction/plan.ts';
import { toVideoTime } from '../gaze/clock.ts';
import type { GazeData } from '../gaze/gaze-data.ts';
import type { Box } from '../math/boxes.ts';
import { rectHeight, rectWidth, type Point } from '../math/geometry.ts';
import type { Stretch } from '../math/stretches.ts';
import { reachedRows, type Rows } from './reached-rows.ts';
import { regionsOf, shownBoxes } from './regions.ts';

/** The parts of the page that were on the screen for a stretch. They do not overlap. */
export interface Exposure extends Stretch {
  boxes: Box[];
  /** The rows among them that count for scroll reach, which only a page has. */
  reached?: Rows[];
}

/** What measures and pictures need to know of one segment. */
export interface Looks extends Stretch {
  pieces: FixationPiece[];
  clicks: (Point & { timeMs: number })[];
  exposures: Exposure[];
  viewportArea: number;
}

function exposuresOf(plan: CorrectionPlan): Exposure[] {
  return steadyStretches(plan, plan).flatMap((step) => {
    const { startMs, stopMs } = step;
    const regions = regionsOf(step, (startMs + stopMs) / 2, plan);
    const boxes = shownBoxes(regions);
    if (boxes.length === 0) return [];
    return [{ startMs, stopMs, boxes, reached: reachedRows(regions, rectWidth(plan.viewport)) }];
  });
}

export function looksOf(data: GazeData, plan: CorrectionPlan): Looks {
  const { startMs, stopMs, viewport } = plan;
  // Measures are of the page, so what lies outside the viewport never counts in them.
  const inside = { ...plan, keepOutside: false };
  const clicks = data.events.flatMap((event) => {
    const timeMs = toVideoTime(plan.clock, event.timeMs);
    if (event.kind !== 'click' || timeMs < startMs || timeMs > stopMs) return [];
    const { x, y } = placeAt(event, timeMs, inside);
    return [{ timeMs, x, y }];
  });
  const exposures = exposuresOf(plan);
  const viewportArea = rectWidth(viewport) * rectHeight(viewport);
  return { startMs, stopMs, pieces: fixationPieces(data, inside), clicks, exposures, viewportArea };
}

/** Cuts to a range counted from the segment's start. */
export function cutLooks(looks: Looks, fromMs = 0, toMs = Infinity): Looks {
  const startMs = looks.startMs + fromMs;
  const stopMs = Math.max(startMs, Math.min(looks.stopMs, looks.startMs + toMs));
  const cut = <Item extends Stretch>(items: Item[]) =>
    items
      .map((item) => ({
        ...item,
        startMs: Math.max(item.startMs, startMs),
        stopMs: Math.min(item.stopMs, stopMs),
      }))
      .filter((item) => item.stopMs > item.startMs);
  const clicks = looks.clicks.filter(({ timeMs }) => timeMs >= startMs && timeMs <= stopMs);
  return {
    ...looks,
    startMs,
    stopMs,
    clicks,
    pieces: cut(looks.pieces),
    exposures: cut(looks.exposures),
  };
}

/** One segment's looks, with whose they are. */
export interface Viewing {
  recordingId: string;
  segmentId: string;
  participant: string;
  variables: Record<string, string>;
  looks: Looks;
}
