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
import type { SeenPart } from '../frame-map/observation.ts';
import { mayBePushedPast } from '../frame-map/pins.ts';
import { MAX_BAR_ROWS } from '../frame-map/regions.ts';
import { isLevel, SIDES, type Side } from '../frame-map/sides.ts';
import { isSamePlace, type Offset } from '../matching/fit.ts';
import type { PassResult } from './pass-result.ts';

const SAME_BOX_SHARE = 0.6;
const MIN_SCROLLED_ROWS = 6;
/** Each scroll position has at most one vote, however long the page stays there. */
const LONGEST_VOTE_MS = 300;
/** Blank content beside a fixed part can make its edge wrong by up to this much. */
const MAX_SNAP = { rows: 24, cells: 3 };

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
          overlapShare(each.occurrences[0]!.seen.box, seen.box) >= SAME_BOX_SHARE,
      );
      if (run?.occurrences.at(-1)!.index === index - 1) run.scrolledRows += Math.abs(move) || 0;
      if (run) run.occurrences.push({ seen, index });
      else runs.push({ offset, occurrences: [{ seen, index }], scrolledRows: 0 });
    }
  });
  return runs;
}

function usualBox({ occurrences }: Run, lengthsMs: readonly number[]): Box {
  const votesOf = (some: Run['occurrences']) =>
    sum(some.map(({ index }) => Math.min(LONGEST_VOTE_MS, lengthsMs[index]!)));
  const usual = (side: Side) => {
    const byPosition = Map.groupBy(occurrences, ({ seen }) => seen.box[side]);
    return maxBy(byPosition, ([, some]) => votesOf(some))![0];
  };
  return { left: usual('left'), top: usual('top'), right: usual('right'), bottom: usual('bottom') };
}

/** A box that was seen only during scrolling can be far from correct. */
function wasSeenStill({ occurrences }: Run, lengthsMs: readonly number[]): boolean {
  return occurrences.some(({ index }) => lengthsMs[index]! >= LONGEST_VOTE_MS);
}

function snapTo(usual: Box, box: Box): Box {
  const snapped = { ...box };
  for (const side of SIDES) {
    const reach = isLevel(side) ? MAX_SNAP.rows : MAX_SNAP.cells;
    if (Math.abs(box[side] - usual[side]) <= reach) snapped[side] = usual[side];
  }
  return boxArea(snapped) > 0 ? snapped : box;
}

/** Whether a fixed part has grown on one side, and only over blank space. */
function hasGrownOverBlank({ box, coreBox }: SeenPart, usual: Box): boolean {
  const snapped = snapTo(usual, box);
  const same = SIDES.filter((side) => snapped[side] === usual[side]);
  const isLarger = boxArea(box) > boxArea(usual);
  return isLarger && same.length === 3 && isMostlyIn(coreBox ?? box, usual);
}

/** Whether a box runs along the whole top or bottom of the view. */
function isBar(box: Box, whole: Box): boolean {
  const isWide = boxWidth(box) >= boxWidth(whole) - MAX_SNAP.cells;
  return isWide && boxHeight(box) <= MAX_BAR_ROWS && (box.top === 0 || box.bottom === whole.bottom);
}

/**
 * In a semi-transparent bar, only pieces of text are found. Each is extended to the smallest bar
 * that contains it, because a header can have two sizes.
 */
function barAround({ box, isDoubtful }: SeenPart, boxes: readonly Box[], whole: Box) {
  if (isDoubtful || isBar(box, whole)) return undefined;
  const bars = boxes.filter((each) => isBar(each, whole) && isMostlyIn(box, each));
  return maxBy(bars, (bar) => -boxArea(bar));
}

/**
 * The parts that stayed in place while the page scrolled, with their boxes. An edge can be
 * uncertain in one frame, so its most frequent position is used.
 */
export function findFixedBoxes(pass: PassResult): Map<SeenPart, Box> {
  const runs = findRuns(pass);
  const fixed = runs
    .filter(({ scrolledRows }) => scrolledRows >= MIN_SCROLLED_ROWS)
    .map((run) => ({ run, usual: usualBox(run, pass.lengthsMs) }))
    .filter(({ run, usual }) => !mayBePushedPast(usual, run.scrolledRows, pass.grid.whole));
  const boxes = new Map<SeenPart, Box>();
  for (const run of runs) {
    const own = fixed.find((each) => each.run === run);
    const alike = fixed.filter((each) => isSamePlace(each.run.offset, run.offset));
    // An uncertain box must not set the size of other boxes.
    const sure = alike.filter((each) => !each.run.occurrences[0]!.seen.isDoubtful);
    const commoner = sure.filter((each) => each.run.occurrences.length > run.occurrences.length);
    const usualBoxes = sure
      .filter((each) => wasSeenStill(each.run, pass.lengthsMs))
      .map(({ usual }) => usual);
    for (const { seen } of run.occurrences) {
      const whole =
        commoner.find(({ usual }) => hasGrownOverBlank(seen, usual))?.usual ??
        barAround(seen, usualBoxes, pass.grid.whole);
      if (whole) boxes.set(seen, whole);
      else if (own) boxes.set(seen, snapTo(own.usual, seen.box));
      else if (alike.some(({ usual }) => isMostlyIn(seen.box, usual))) boxes.set(seen, seen.box);
    }
  }
  return boxes;
}
