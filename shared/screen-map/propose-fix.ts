import type { PixelRect } from '../common/math/geometry.ts';
import type { TimeRange } from '../common/math/time-ranges.ts';
import { mainPart } from './main-part.ts';
import type { PartFix } from './part-fix.ts';
import { hasPagePosition, hasSameEdges, type Part } from './part.ts';
import {
  statusOfFrame,
  timeRangesOf,
  type MapStep,
  type ScreenMap,
  type ScrollFix,
} from './screen-map.ts';

interface MappedRange extends TimeRange {
  map: ScreenMap;
  viewport: PixelRect;
}

/** The range around a time in which all steps are alike, and the last step with an offset. */
function steadyAround(
  range: MappedRange,
  timeMs: number,
  isAlike: (step: MapStep, now: MapStep) => boolean,
): { timeRange: TimeRange; known: MapStep } {
  // A segment includes its stop, and a fix does not.
  const steps = timeRangesOf(range.map, { startMs: range.startMs, stopMs: range.stopMs + 1 });
  const now = Math.max(
    0,
    steps.findLastIndex(({ startMs }) => startMs <= timeMs),
  );
  const goesOnTo = (index: number) => steps[index] && isAlike(steps[index], steps[now]!);
  let [first, last] = [now, now];
  while (goesOnTo(first - 1)) first--;
  while (goesOnTo(last + 1)) last++;
  const known = steps.slice(0, now + 1).findLast(({ scrollY }) => !Number.isNaN(scrollY));
  return {
    timeRange: { startMs: steps[first]!.startMs, stopMs: steps[last]!.stopMs },
    known: known ?? { timeMs, scrollY: 0, status: 'ok' },
  };
}

function hasSameOffset(a: MapStep, b: MapStep): boolean {
  return Object.is(a.scrollY, b.scrollY) && a.scrollX === b.scrollX;
}

function isSamePart(a: Part, b: Part): boolean {
  const isInSamePlace = !hasPagePosition(a) || (a.shiftX === b.shiftX && a.shiftY === b.shiftY);
  return a.layer === b.layer && isInSamePlace && hasSameEdges(a.rect, b.rect);
}

/** Proposes the last known offset, for as long as the map stays as it is at this time. */
export function proposeScrollFix(range: MappedRange, timeMs: number): ScrollFix {
  const { timeRange, known } = steadyAround(
    range,
    timeMs,
    (step, now) =>
      Object.is(step.scrollY, now.scrollY) && statusOfFrame(step) === statusOfFrame(now),
  );
  return { ...timeRange, scrollY: Math.max(0, Math.round(known.scrollY)) };
}

/** A part of the map, or a rectangle where the map has none. */
export type FixTarget = Part | { rect: PixelRect };

/**
 * Proposes a fix for as long as the part stays the same. For a plain rectangle, or the layer
 * `page`, the fix ends when the page moves. A part with no position gets the main content's.
 */
export function proposePartFix(
  range: MappedRange,
  timeMs: number,
  target: FixTarget,
  layer: PartFix['layer'],
): PartFix {
  const part = 'layer' in target ? target : undefined;
  const { timeRange, known } = steadyAround(range, timeMs, (step, now) => {
    if (!part) return hasSameOffset(step, now);
    const isShown = step.parts?.some((other) => isSamePart(other, part)) ?? false;
    return isShown && (layer !== 'page' || hasSameOffset(step, now));
  });
  const { shiftX, shiftY } = part && hasPagePosition(part) ? part : mainPart(known, range.viewport);
  return {
    ...timeRange,
    rect: target.rect,
    layer,
    shiftX: Math.round(shiftX),
    shiftY: Math.round(shiftY),
    ...(part && { replaces: part.rect }),
  };
}

export function scrollsWithin(map: ScreenMap, range: TimeRange): boolean {
  const known = timeRangesOf(map, range).filter(({ scrollY }) => !Number.isNaN(scrollY));
  return known.some((step) => !hasSameOffset(step, known[0]!));
}
