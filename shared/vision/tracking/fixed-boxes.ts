// Decides which parts are fixed, and gives each a stable box by a majority vote over the frames.

import {
  boxArea,
  boxHeight,
  boxWidth,
  isMostlyIn,
  overlapShare,
  type Box,
} from '../../common/math/boxes.ts';
import { maxBy, sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { SeenPart } from '../frame-map/observation.ts';
import { mayBePushedPast } from '../frame-map/pins.ts';
import { isLevel, SIDES, type Side } from '../frame-map/sides.ts';
import { CELL_PX } from '../matching/cells.ts';
import { isSamePlace, type Offset } from '../matching/fit.ts';
import type { PassResult } from './pass-result.ts';

const { fairShare } = TUNING.shares;
const { scrollbarPx, lineRows, maxBarRows } = TUNING.sizes;
const { minShownMs, longestCountedMs } = TUNING.times;
const { minMoveRows } = TUNING.fixed;

/** The detections that have one offset and about the same box. */
interface Run {
  offset: Offset;
  occurrences: { seen: SeenPart; index: number }[];
  scrolledRows: number;
}

function findRuns({ observations, verdicts, pins }: PassResult): Run[] {
  const runs: Run[] = [];
  observations.forEach(({ parts, move }, index) => {
    for (const seen of parts.filter(({ kind }) => kind === 'placed')) {
      const offset = { pageIndex: verdicts[index]!.page, dx: seen.dx, dy: seen.dy };
      if (!pins.some((known) => isSamePlace(known, offset))) continue;
      const run = runs.find(
        (each) =>
          isSamePlace(each.offset, offset) &&
          each.occurrences[0]!.seen.isDoubtful === seen.isDoubtful &&
          overlapShare(each.occurrences[0]!.seen.box, seen.box) >= fairShare,
      );
      if (run?.occurrences.at(-1)!.index === index - 1) run.scrolledRows += Math.abs(move) || 0;
      if (run) run.occurrences.push({ seen, index });
      else runs.push({ offset, occurrences: [{ seen, index }], scrolledRows: 0 });
    }
  });
  return runs;
}

/** Each scroll position has at most one vote, however long the page stays there. */
function usualBox({ occurrences }: Run, lengthsMs: readonly number[]): Box {
  const votesOf = (some: Run['occurrences']) =>
    sum(some.map(({ index }) => Math.min(longestCountedMs, lengthsMs[index]!)));
  const usual = (side: Side) => {
    const byPosition = Map.groupBy(occurrences, ({ seen }) => seen.box[side]);
    return maxBy(byPosition, ([, some]) => votesOf(some))![0];
  };
  return { left: usual('left'), top: usual('top'), right: usual('right'), bottom: usual('bottom') };
}

/** Blank content beside a fixed part can make its edge a little wrong. */
function snapTo(usual: Box, box: Box): Box {
  const snapped = { ...box };
  for (const side of SIDES) {
    const reach = isLevel(side) ? lineRows : lineRows / CELL_PX;
    if (Math.abs(box[side] - usual[side]) <= reach) snapped[side] = usual[side];
  }
  return boxArea(snapped) > 0 ? snapped : box;
}

/** Whether a box runs along the whole top or bottom of the view. */
function isBar(box: Box, whole: Box): boolean {
  const isWide = (boxWidth(whole) - boxWidth(box)) * CELL_PX <= scrollbarPx;
  return isWide && boxHeight(box) <= maxBarRows && (box.top === 0 || box.bottom === whole.bottom);
}

/**
 * Where the page shows through a bar, only pieces of its text are found. Each is extended to the
 * smallest bar that contains it, because a header can have two sizes.
 */
function barAround({ box, isDoubtful }: SeenPart, bars: readonly Box[], whole: Box) {
  if (isDoubtful || isBar(box, whole)) return undefined;
  const around = bars.filter((bar) => isMostlyIn(box, bar));
  return maxBy(around, (bar) => -boxArea(bar));
}

/** A box that was seen only during scrolling can be far from correct. */
function isCertain({ occurrences }: Run, lengthsMs: readonly number[]): boolean {
  return occurrences.some(({ seen, index }) => !seen.isDoubtful && lengthsMs[index]! >= minShownMs);
}

/**
 * The parts that stayed in place while the page scrolled, with their boxes. An edge can be
 * uncertain in one frame, so its most frequent position is used.
 */
export function findFixedBoxes(pass: PassResult): Map<SeenPart, Box> {
  const { whole } = pass.grid;
  const runs = findRuns(pass);
  const fixed = runs
    .filter(({ scrolledRows }) => scrolledRows >= minMoveRows)
    .map((run) => ({ run, usual: usualBox(run, pass.lengthsMs) }))
    .filter(({ run, usual }) => !mayBePushedPast(usual, run.scrolledRows, whole));
  const boxes = new Map<SeenPart, Box>();
  for (const run of runs) {
    const own = fixed.find((each) => each.run === run);
    const alike = fixed.filter((each) => isSamePlace(each.run.offset, run.offset));
    const bars = alike
      .filter((each) => isBar(each.usual, whole) && isCertain(each.run, pass.lengthsMs))
      .map(({ usual }) => usual);
    for (const { seen } of run.occurrences) {
      const bar = barAround(seen, bars, whole);
      if (bar) boxes.set(seen, bar);
      else if (own) boxes.set(seen, snapTo(own.usual, seen.box));
      else if (alike.some(({ usual }) => isMostlyIn(seen.box, usual))) boxes.set(seen, seen.box);
    }
  }
  return boxes;
}
