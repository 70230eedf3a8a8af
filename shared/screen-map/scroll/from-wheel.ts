import { UserError } from '../../common/errors.ts';
import { rectHeight, rectHolds } from '../../common/math/geometry.ts';
import { clamp } from '../../common/math/statistics.ts';
import type { TimeRange } from '../../common/math/time-ranges.ts';
import { remedy } from '../../common/text/remedies.ts';
import { eventsWithin, toVideoTime, type Clock } from '../../gaze/samples/clock.ts';
import type { GazeEvent } from '../../gaze/samples/gaze-data.ts';
import { viewportOf, type Calibration } from '../calibration/calibration.ts';
import { sliceMap, type ScreenMap, type ScrollFix } from '../screen-map.ts';

export interface WheelSettings extends TimeRange {
  calibration: Calibration;
  clock: Clock;
  pageHeight: number;
  startingScrollY: number;
  scrollLagMs: number;
  /** Counting continues from the offset of each fix. */
  fixes: readonly ScrollFix[];
  /** In place of the starting scroll: the count of an earlier segment, which ended at `stopMs`. */
  carried?: { map: ScreenMap; stopMs: number };
}

export function maxScrollY(pageHeight: number, calibration: Calibration): number {
  return Math.max(0, pageHeight - rectHeight(viewportOf(calibration)));
}

/** Counts wheel notches, as eyeScrollR does. */
export function mapFromWheel(events: readonly GazeEvent[], settings: WheelSettings): ScreenMap {
  const { calibration, scrollLagMs, carried } = settings;
  const viewport = viewportOf(calibration);
  const maxY = maxScrollY(settings.pageHeight, calibration);
  const fixes = settings.fixes.toSorted((a, b) => a.stopMs - b.stopMs);
  const map: ScreenMap = carried
    ? sliceMap(carried.map, { startMs: settings.startMs, stopMs: Infinity })
    : [{ timeMs: -Infinity, scrollY: clamp(settings.startingScrollY, 0, maxY), status: 'ok' }];
  let { scrollY } = map.at(-1)!;

  function resumeFromFixesBefore(timeMs: number) {
    while (fixes[0] && fixes[0].stopMs <= timeMs) {
      const fix = fixes.shift()!;
      scrollY = fix.scrollY;
      while (map.at(-1)!.timeMs > fix.stopMs) map.pop();
      map.push({ timeMs: fix.stopMs, scrollY, status: 'ok' });
    }
  }

  for (const event of eventsWithin(events, settings)) {
    const eventMs = toVideoTime(settings.clock, event.timeMs);
    if (event.kind !== 'wheel' || (carried && eventMs <= carried.stopMs)) continue;
    if (!rectHolds(viewport, event.x, event.y)) continue;
    if (calibration.scroll_pixels === null) {
      throw new UserError(
        `The calibration does not say how far a wheel notch scrolls. ${remedy('scrollPixels')}`,
      );
    }
    const timeMs = eventMs + scrollLagMs;
    resumeFromFixesBefore(timeMs);
    scrollY = clamp(scrollY + event.direction * calibration.scroll_pixels, 0, maxY);
    map.push({ timeMs, scrollY, status: 'ok', firstRow: event.row });
  }
  resumeFromFixesBefore(Infinity);
  return map;
}

/** The starting scroll for a new start, so that the gaze after it stays where it is on the page. */
export function scrollAtNewStart(
  events: readonly GazeEvent[],
  settings: WheelSettings,
  startMs: number,
): number {
  const { calibration, startingScrollY, clock } = settings;
  if (startMs >= settings.startMs) {
    const before = events.filter(({ timeMs }) => toVideoTime(clock, timeMs) < startMs);
    const fixes = settings.fixes.filter(({ stopMs }) => stopMs <= startMs);
    return mapFromWheel(before, { ...settings, stopMs: startMs, fixes }).at(-1)!.scrollY;
  }
  // A segment that starts at the top still does so from an earlier start.
  if (startingScrollY === 0) return 0;
  const maxY = maxScrollY(settings.pageHeight, calibration);
  return eventsWithin(events, { clock, startMs, stopMs: settings.startMs }).reduceRight(
    (scrollY, event) => {
      const isNew = toVideoTime(clock, event.timeMs) < settings.startMs;
      const isCounted =
        event.kind === 'wheel' && isNew && rectHolds(viewportOf(calibration), event.x, event.y);
      return isCounted
        ? clamp(scrollY - event.direction * (calibration.scroll_pixels ?? 0), 0, maxY)
        : scrollY;
    },
    startingScrollY,
  );
}
