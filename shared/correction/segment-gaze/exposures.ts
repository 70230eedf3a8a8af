import type { Box } from '../../common/math/boxes.ts';
import { rectWidth } from '../../common/math/geometry.ts';
import { clamp } from '../../common/math/statistics.ts';
import { middleMs, type Stretch } from '../../common/math/stretches.ts';
import { steadyStretches } from '../place-fixations.ts';
import type { CorrectionPlan } from '../plan.ts';
import { reachedRows } from './reached-rows.ts';
import { regionsOf, shownBoxes } from './regions.ts';

/**
 * The sets of boxes that an exposure has, on the page: all that showed, the same for each layer
 * where the screen has a fixed part, and the rows that count for scroll reach.
 */
const SETS = { shown: 0, page: 1, fixed: 2, reached: 3 };
export type BoxSet = keyof typeof SETS;
const SET_COUNT = 4;

/** What was on the screen, stretch by stretch. A scroll makes one for every frame, so these are columns. */
export interface Exposures {
  startMs: Float64Array;
  stopMs: Float64Array;
  /** For each stretch and set, its first box. The next entry is the box after its last. */
  firstBox: Uint32Array;
  /** Left, top, right and bottom. Those of one set do not overlap. */
  edges: Float32Array;
}

export function buildExposures(all: Iterable<Stretch & Partial<Record<BoxSet, Box[]>>>): Exposures {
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

/** The stretches in which something of the page showed at a known place. */
export function* exposuresIn(plan: CorrectionPlan) {
  for (const step of steadyStretches(plan, plan)) {
    const regions = regionsOf(step, middleMs(step), plan);
    const shown = shownBoxes(regions);
    if (shown.length === 0) continue;
    const rows = reachedRows(regions, rectWidth(plan.viewport));
    const reached = rows.map(([top, bottom]) => ({ left: 0, top, right: Infinity, bottom }));
    const { page = [], fixed } = Object.groupBy(regions, ({ part }) => part.layer);
    const layers = fixed && { page: shownBoxes(page), fixed: shownBoxes(fixed) };
    yield { startMs: step.startMs, stopMs: step.stopMs, shown, reached, ...layers };
  }
}

/** Visits one stretch's boxes of a set. */
export function forEachBox(
  { firstBox, edges }: Exposures,
  index: number,
  set: BoxSet,
  visit: (box: Box) => void,
): void {
  const slotOf = (name: BoxSet) => index * SET_COUNT + SETS[name];
  const isOneLayer = firstBox[slotOf('fixed')] === firstBox[slotOf('fixed') + 1];
  const slot = slotOf(set === 'page' && isOneLayer ? 'shown' : set);
  for (let at = firstBox[slot]! * 4; at < firstBox[slot + 1]! * 4; at += 4) {
    visit({ left: edges[at]!, top: edges[at + 1]!, right: edges[at + 2]!, bottom: edges[at + 3]! });
  }
}

/** The time of the stretches that pass a test, with neighbours joined. */
export function timeWhere(
  { startMs, stopMs }: Exposures,
  passes: (index: number) => boolean = () => true,
): Stretch[] {
  const joined: Stretch[] = [];
  let last: Stretch | undefined;
  for (let index = 0; index < startMs.length; index++) {
    if (stopMs[index]! <= startMs[index]! || !passes(index)) continue;
    if (last && last.stopMs === startMs[index]) last.stopMs = stopMs[index]!;
    else joined.push((last = { startMs: startMs[index]!, stopMs: stopMs[index]! }));
  }
  return joined;
}

/** Those outside the range are left without any length. */
export function cutExposures(exposures: Exposures, range: Stretch): Exposures {
  const within = (timeMs: number) => clamp(timeMs, range.startMs, range.stopMs);
  return {
    ...exposures,
    startMs: exposures.startMs.map(within),
    stopMs: exposures.stopMs.map(within),
  };
}
