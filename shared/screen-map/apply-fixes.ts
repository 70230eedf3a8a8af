import type { TimeRange } from '../common/math/time-ranges.ts';
import type { PartFix } from './part-fix.ts';
import { hasSameEdges, type Part } from './part.ts';
import {
  pushStep,
  stepAt,
  timeRangesOf,
  type MapStep,
  type ScreenMap,
  type ScrollFix,
} from './screen-map.ts';

/** A copy of the map in which the steps within a time range are changed. */
function changeWithin(
  map: ScreenMap,
  range: TimeRange,
  change: (step: MapStep) => MapStep,
): ScreenMap {
  const changed: ScreenMap = [];
  for (const { startMs, stopMs: _, firstRow, ...step } of timeRangesOf(map, range)) {
    const keepsRow = firstRow !== undefined && step.timeMs > range.startMs;
    pushStep(changed, change({ ...step, timeMs: startMs, ...(keepsRow && { firstRow }) }));
  }
  const { firstRow: _, ...resumed } = stepAt(map, range.stopMs);
  return [
    ...map.filter(({ timeMs }) => timeMs < range.startMs),
    ...changed,
    { ...resumed, timeMs: range.stopMs },
    ...map.filter(({ timeMs }) => timeMs > range.stopMs),
  ];
}

/** A scroll fix applies to the whole viewport, and removes its parts. Later fixes win. */
export function applyScrollFixes(map: ScreenMap, fixes: readonly ScrollFix[]): ScreenMap {
  return fixes.reduce(
    (below, fix) =>
      changeWithin(below, fix, ({ timeMs, scrollX }) => ({
        timeMs,
        scrollY: fix.scrollY,
        status: 'manual',
        ...(scrollX && { scrollX }),
      })),
    map,
  );
}

export function partOfFix({ rect, layer, shiftX, shiftY }: PartFix): Part {
  // An overlay's picture is the rectangle itself.
  const shift =
    layer === 'overlay' ? { shiftX: 0 - rect[0], shiftY: 0 - rect[1] } : { shiftX, shiftY };
  return { rect, layer, ...shift, status: 'manual' };
}

function applyPartFix(map: ScreenMap, fix: PartFix): ScreenMap {
  const part = partOfFix(fix);
  const stays = ({ rect, status }: Part) =>
    !fix.replaces || status === 'manual' || !hasSameEdges(rect, fix.replaces);
  // Steps that shared a list of parts must still share one: layouts are compared by identity.
  const lists = new Map<MapStep['parts'], Part[]>();
  return changeWithin(map, fix, (step) => {
    const parts = lists.get(step.parts) ?? [part, ...(step.parts ?? []).filter(stays)];
    lists.set(step.parts, parts);
    return { ...step, parts };
  });
}

/** Later fixes win. */
export function applyPartFixes(map: ScreenMap, fixes: readonly PartFix[]): ScreenMap {
  return fixes.reduce(applyPartFix, map);
}
