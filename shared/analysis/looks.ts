import { activeAreas } from '../correction/fixed-areas.ts';
import {
  fixationPieces,
  steadyStretches,
  type FixationPiece,
} from '../correction/page-fixations.ts';
import { placeAt } from '../correction/place.ts';
import type { CorrectionPlan } from '../correction/plan.ts';
import { toVideoTime } from '../gaze/clock.ts';
import type { GazeData } from '../gaze/gaze-data.ts';
import { rectHeight, rectWidth, type Point } from '../math/geometry.ts';
import type { Stretch } from '../screen-map/screen-map.ts';
import { boxOf, moveBox, overlap, subtract, type Box } from './boxes.ts';

/** The parts of the page that were on the screen for a stretch. They do not overlap. */
export interface Exposure extends Stretch {
  boxes: Box[];
}

/** What measures and pictures need to know of one segment. */
export interface Looks extends Stretch {
  pieces: FixationPiece[];
  clicks: (Point & { timeMs: number })[];
  exposures: Exposure[];
  viewportArea: number;
}

function visibleBoxes(plan: CorrectionPlan, scrollY: number, timeMs: number): Box[] {
  const viewport = boxOf(plan.viewport);
  let uncovered = [viewport];
  const shown: Box[] = [];
  for (const { screen, page } of activeAreas(plan.fixedAreas, scrollY, timeMs)) {
    const parts = uncovered.flatMap((box) => overlap(box, boxOf(screen)) ?? []);
    shown.push(...parts.map((part) => moveBox(part, page[0] - screen[0], page[1] - screen[1])));
    uncovered = subtract(uncovered, boxOf(screen));
  }
  shown.push(...uncovered.map((box) => moveBox(box, -viewport.left, scrollY - viewport.top)));
  // A fixed part's place on the page can also have scrolled into view, and must count once.
  return shown.reduce<Box[]>((boxes, box) => [...subtract(boxes, box), box], []);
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
  const exposures = steadyStretches(plan, plan)
    .filter(({ scrollY }) => !Number.isNaN(scrollY))
    .map((stretch) => ({
      startMs: stretch.startMs,
      stopMs: stretch.stopMs,
      boxes: visibleBoxes(plan, stretch.scrollY, (stretch.startMs + stretch.stopMs) / 2),
    }));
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

export function lengthMs({ startMs, stopMs }: Stretch): number {
  return stopMs - startMs;
}

/** One segment's looks, with whose they are. */
export interface Viewing {
  recordingId: string;
  segmentId: string;
  participant: string;
  variables: Record<string, string>;
  looks: Looks;
}
