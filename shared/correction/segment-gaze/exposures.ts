import type { Box } from '../../common/math/boxes.ts';
import { rectWidth } from '../../common/math/geometry.ts';
import { clamp } from '../../common/math/statistics.ts';
import { cutTo, middleMs, totalMs, type TimeRange } from '../../common/math/time-ranges.ts';
import type { VersionMap } from '../../screen-map/version-map.ts';
import { steadyTimeRanges } from '../place-fixations.ts';
import type { CorrectionPlan } from '../plan.ts';
import { shownAt } from '../versions.ts';
import { boxesOnPage } from './boxes-on-page.ts';
import { reachedRows, reachedRowsOfCards } from './reached-rows.ts';
import { pageBoxesOf, regionsOf, shownBoxes, type ScreenRegion } from './regions.ts';

/**
 * Each exposure has four sets of boxes on the page: all that was visible, the same for each of the
 * two layers (only if there is a fixed part), and the rows that count for scroll reach.
 */
const SETS = { shown: 0, page: 1, fixed: 2, reached: 3 };
export type BoxSet = keyof typeof SETS;
const SET_COUNT = 4;

/**
 * What was on the screen in each time range. Stored as columns: a scroll adds a range per frame.
 */
export interface Exposures {
  startMs: Float64Array;
  stopMs: Float64Array;
  /** For each time range and set, the index of its first box. The next entry marks its end. */
  firstBox: Uint32Array;
  /** Left, top, right and bottom. Those of one set do not overlap. */
  edges: Float32Array;
}

export function buildExposures(
  all: Iterable<TimeRange & Partial<Record<BoxSet, Box[]>>>,
): Exposures {
  const [startMs, stopMs, firstBox, edges]: [number[], number[], number[], number[]] = [
    [],
    [],
    [0],
    [],
  ];
  for (const exposure of all) {
    startMs.push(exposure.startMs);
    stopMs.push(exposure.stopMs);
    for (const set of Object.keys(SETS) as BoxSet[]) {
      for (const { left, top, right, bottom } of exposure[set] ?? [])
        edges.push(left, top, right, bottom);
      firstBox.push(edges.length / 4);
    }
  }
  return {
    startMs: Float64Array.from(startMs),
    stopMs: Float64Array.from(stopMs),
    firstBox: Uint32Array.from(firstBox),
    edges: Float32Array.from(edges),
  };
}

/** The boxes of a region on the page. A fixed area of the user leads there without the version. */
function boxFinder(version: VersionMap | undefined): (region: ScreenRegion) => Box[] {
  if (!version) return pageBoxesOf;
  const known = new Map<ScreenRegion, Box[]>();
  return (region) => {
    if (region.origin === 'area') return pageBoxesOf(region);
    if (!known.has(region)) known.set(region, boxesOnPage(version, pageBoxesOf(region)));
    return known.get(region)!;
  };
}

/** The time ranges in which some of the page was visible at a known position. */
export function* exposuresIn(plan: CorrectionPlan) {
  for (const step of steadyTimeRanges(plan, plan)) {
    const regions = regionsOf(step, middleMs(step), plan);
    const version = plan.versions && shownAt(plan.versions, middleMs(step)).map;
    const boxesOf = boxFinder(version);
    const shown = shownBoxes(regions, boxesOf);
    if (shown.length === 0) continue;
    const rows =
      version?.isReordered && version.cards.length > 1
        ? reachedRowsOfCards(regions, version)
        : reachedRows(regions, rectWidth(plan.viewport), boxesOf);
    const reached = rows.map(([top, bottom]) => ({ left: 0, top, right: Infinity, bottom }));
    const { page = [], fixed } = Object.groupBy(regions, ({ part }) => part.layer);
    const layers = fixed && { page: shownBoxes(page, boxesOf), fixed: shownBoxes(fixed, boxesOf) };
    yield { startMs: step.startMs, stopMs: step.stopMs, shown, reached, ...layers };
  }
}

/** Visits the boxes of one set in one time range. */
export function forEachBox(
  { firstBox, edges }: Exposures,
  index: number,
  set: BoxSet,
  visit: (box: Box) => void,
): void {
  const entryOf = (name: BoxSet) => index * SET_COUNT + SETS[name];
  const isOneLayer = firstBox[entryOf('fixed')] === firstBox[entryOf('fixed') + 1];
  const entry = entryOf(set === 'page' && isOneLayer ? 'shown' : set);
  for (let at = firstBox[entry]! * 4; at < firstBox[entry + 1]! * 4; at += 4) {
    visit({ left: edges[at]!, top: edges[at + 1]!, right: edges[at + 2]!, bottom: edges[at + 3]! });
  }
}

/** The time ranges that pass a test, with adjacent ones merged. */
export function timeWhere(
  { startMs, stopMs }: Exposures,
  passes: (index: number) => boolean = () => true,
): TimeRange[] {
  const joined: TimeRange[] = [];
  let last: TimeRange | undefined;
  for (let index = 0; index < startMs.length; index++) {
    if (stopMs[index]! <= startMs[index]! || !passes(index)) continue;
    if (last && last.stopMs === startMs[index]) last.stopMs = stopMs[index]!;
    else joined.push((last = { startMs: startMs[index]!, stopMs: stopMs[index]! }));
  }
  return joined;
}

/** Exposures outside the range get a length of 0. */
export function cutExposures(exposures: Exposures, range: TimeRange): Exposures {
  const within = (timeMs: number) => clamp(timeMs, range.startMs, range.stopMs);
  return {
    ...exposures,
    startMs: exposures.startMs.map(within),
    stopMs: exposures.stopMs.map(within),
  };
}

/** Each exposure keeps only as much of its length as lies within the ranges. */
export function shortenExposures(exposures: Exposures, ranges: readonly TimeRange[]): Exposures {
  const stopMs = exposures.startMs.map((startMs, index) => {
    const kept = cutTo(ranges, [{ startMs, stopMs: exposures.stopMs[index]! }]);
    return startMs + totalMs(kept);
  });
  return { ...exposures, stopMs };
}
