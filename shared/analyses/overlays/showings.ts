import { steadyStretches } from '../../correction/page-fixations.ts';
import { placeAt } from '../../correction/place.ts';
import type { CorrectionPlan } from '../../correction/plan.ts';
import { toVideoTime } from '../../gaze/clock.ts';
import type { GazeData } from '../../gaze/gaze-data.ts';
import type { Looks } from '../../looks/looks.ts';
import { regionsOf } from '../../looks/regions.ts';
import { moveBox } from '../../math/boxes.ts';
import { rectHeight, rectWidth, type Point, type Rect } from '../../math/geometry.ts';
import { maxBy } from '../../math/statistics.ts';
import { lengthMs, joinStretches, type Stretch } from '../../math/stretches.ts';
import type { Part } from '../../screen-map/part.ts';
import type { Sighting } from '../../tracking/video-track.ts';

/** One sighting, or one overlay that the user marked, within a segment. */
export interface Showing {
  /** Where its picture is in the video. */
  atMs: number;
  rect: Rect;
  /** In the pixels of that picture. */
  looks: Looks;
}

/** The parts of one sighting share its number. A part that the user marked stands for itself. */
type Source = number | Part;

function sourceOf(part: Part): Source {
  return part.sighting ?? part;
}

function middleOf({ startMs, stopMs }: Stretch): number {
  return (startMs + stopMs) / 2;
}

function exposeOverlays(plan: CorrectionPlan): Map<Source, Looks> {
  const { startMs, stopMs, viewport } = plan;
  const all = new Map<Source, Looks>();
  for (const step of steadyStretches(plan, plan)) {
    if (!step.parts) continue;
    for (const { part, boxes: onScreen } of regionsOf(step, middleOf(step), plan)) {
      if (part.layer !== 'overlay') continue;
      const boxes = onScreen.map((box) => moveBox(box, part.shiftX, part.shiftY));
      const looks = all.get(sourceOf(part)) ?? {
        startMs,
        stopMs,
        pieces: [],
        clicks: [],
        exposures: [],
        viewportArea: rectWidth(viewport) * rectHeight(viewport),
      };
      looks.exposures.push({ startMs: step.startMs, stopMs: step.stopMs, boxes });
      all.set(sourceOf(part), looks);
    }
  }
  return all;
}

function addLooks(all: Map<Source, Looks>, data: GazeData, plan: CorrectionPlan): void {
  function onOverlay(point: Point, timeMs: number) {
    const { part } = placeAt(point, timeMs, plan);
    const looks = part?.layer === 'overlay' && all.get(sourceOf(part));
    return looks && { looks, x: point.x + part.shiftX, y: point.y + part.shiftY };
  }

  data.fixations.forEach((point, fixation) => {
    const startMs = Math.max(plan.startMs, toVideoTime(plan.clock, point.startMs));
    const stopMs = Math.min(plan.stopMs, toVideoTime(plan.clock, point.endMs));
    for (const step of stopMs > startMs ? steadyStretches(plan, { startMs, stopMs }) : []) {
      const hit = onOverlay(point, middleOf(step));
      if (!hit) continue;
      const { looks, x, y } = hit;
      const last = looks.pieces.at(-1);
      const goesOn = last?.fixation === fixation && last.stopMs === step.startMs;
      const times = { startMs: step.startMs, stopMs: step.stopMs };
      if (goesOn && last.x === x && last.y === y) last.stopMs = step.stopMs;
      else looks.pieces.push({ fixation, ...times, x, y, layer: 'overlay' });
    }
  });

  for (const event of data.events) {
    const timeMs = toVideoTime(plan.clock, event.timeMs);
    if (event.kind !== 'click' || timeMs < plan.startMs || timeMs > plan.stopMs) continue;
    const hit = onOverlay(event, timeMs);
    if (hit) hit.looks.clicks.push({ timeMs, x: hit.x, y: hit.y });
  }
}

/** The overlays that were on the screen in a segment, with the looks and clicks on each. */
export function showingsOf(
  data: GazeData,
  plan: CorrectionPlan,
  sightings: readonly Sighting[],
): Showing[] {
  if (!plan.map.some(({ parts }) => parts)) return [];
  const all = exposeOverlays(plan);
  if (all.size > 0) addLooks(all, data, plan);
  return [...all].map(([source, looks]) => {
    if (typeof source === 'number') {
      const { atMs, rect } = sightings[source]!;
      return { atMs, rect, looks };
    }
    // The middle is furthest from its fading in and out.
    const atMs = middleOf(maxBy(joinStretches(looks.exposures), lengthMs)!);
    return { atMs, rect: source.rect, looks };
  });
}

/** Without any, nothing can be said of what was looked at. */
export function hasFixations({ fixations }: GazeData, plan: CorrectionPlan): boolean {
  return fixations.some(
    ({ startMs, endMs }) =>
      toVideoTime(plan.clock, startMs) < plan.stopMs &&
      toVideoTime(plan.clock, endMs) > plan.startMs,
  );
}
