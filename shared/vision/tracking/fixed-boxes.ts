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
/** Each place that the page rests at has one vote, however long the rest. */
const LONGEST_VOTE_MS = 300;
/** Blank content beside a fixed part hides its edge for no more than this. */
const MAX_SNAP = { rows: 24, cells: 3 };

/** The showings of one offset in about one box. */
interface Run {
  offset: Offset;
  showings: { seen: SeenPart; index: number }[];
  scrolledRows: number;
}

function findRuns({ observations, verdicts, pins }: PassResult): Run[] {
  const runs: Run[] = [];
  observations.forEach(({ parts, move }, index) => {
    for (const seen of parts.filter(({ kind }) => kind === 'placed')) {
      const offset = { pageIndex: verdicts[index]!.page, dx: seen.dx, dy: seen.dy };
      if (!pins.some((pin) => isSamePlace(pin, offset))) continue;
      const run = runs.find(
        (each) =>
          isSamePlace(each.offset, offset) &&
          each.showings[0]!.seen.isDoubtful === seen.isDoubtful &&
          overlapShare(each.showings[0]!.seen.box, seen.box) >= SAME_BOX_SHARE,
      );
      if (run?.showings.at(-1)!.index === index - 1) run.scrolledRows += Math.abs(move) || 0;
      if (run) run.showings.push({ seen, index });
      else runs.push({ offset, showings: [{ seen, index }], scrolledRows: 0 });
    }
  });
  return runs;
}

function usualBox({ showings }: Run, lengthsMs: readonly number[]): Box {
  const votesOf = (some: Run['showings']) =>
    sum(some.map(({ index }) => Math.min(LONGEST_VOTE_MS, lengthsMs[index]!)));
  const usual = (side: Side) => {
    const byPosition = Map.groupBy(showings, ({ seen }) => seen.box[side]);
    return maxBy(byPosition, ([, some]) => votesOf(some))![0];
  };
  return { left: usual('left'), top: usual('top'), right: usual('right'), bottom: usual('bottom') };
}

/** A box that only a moving picture gave can be far off. */
function hasRested({ showings }: Run, lengthsMs: readonly number[]): boolean {
  return showings.some(({ index }) => lengthsMs[index]! >= LONGEST_VOTE_MS);
}

function snapTo(usual: Box, box: Box): Box {
  const snapped = { ...box };
  for (const side of SIDES) {
    const reach = isLevel(side) ? MAX_SNAP.rows : MAX_SNAP.cells;
    if (Math.abs(box[side] - usual[side]) <= reach) snapped[side] = usual[side];
  }
  return boxArea(snapped) > 0 ? snapped : box;
}

/** Whether a fixed part has taken in blank space on one side, and no more content than it had. */
function hasSpread({ box, coreBox }: SeenPart, usual: Box): boolean {
  const snapped = snapTo(usual, box);
  const same = SIDES.filter((side) => snapped[side] === usual[side]);
  const isLarger = boxArea(box) > boxArea(usual);
  return isLarger && same.length === 3 && isMostlyIn(coreBox ?? box, usual);
}

/** Whether a box runs along the whole top or foot of the view. */
function isBar(box: Box, whole: Box): boolean {
  const isWide = boxWidth(box) >= boxWidth(whole) - MAX_SNAP.cells;
  return isWide && boxHeight(box) <= MAX_BAR_ROWS && (box.top === 0 || box.bottom === whole.bottom);
}

/**
 * Where the page shows through a bar, only pieces of its lettering are found. Each stands for the
 * smallest bar that holds it, since a header can have two sizes.
 */
function barAround({ box, isDoubtful }: SeenPart, boxes: readonly Box[], whole: Box) {
  if (isDoubtful || isBar(box, whole)) return undefined;
  const bars = boxes.filter((each) => isBar(each, whole) && isMostlyIn(box, each));
  return maxBy(bars, (bar) => -boxArea(bar));
}

/**
 * The parts that kept their box while the page scrolled, and those boxes. One frame can leave an
 * edge in doubt, so each is where most frames have it.
 */
export function findFixedBoxes(reading: PassResult): Map<SeenPart, Box> {
  const runs = findRuns(reading);
  const fixed = runs
    .filter(({ scrolledRows }) => scrolledRows >= MIN_SCROLLED_ROWS)
    .map((run) => ({ run, usual: usualBox(run, reading.lengthsMs) }))
    .filter(({ run, usual }) => !mayBePushedPast(usual, run.scrolledRows, reading.grid.whole));
  const boxes = new Map<SeenPart, Box>();
  for (const run of runs) {
    const own = fixed.find((each) => each.run === run);
    const alike = fixed.filter((each) => isSamePlace(each.run.offset, run.offset));
    // A box that is only a guess must not pass its size on.
    const sure = alike.filter((each) => !each.run.showings[0]!.seen.isDoubtful);
    const commoner = sure.filter((each) => each.run.showings.length > run.showings.length);
    const usualBoxes = sure
      .filter((each) => hasRested(each.run, reading.lengthsMs))
      .map(({ usual }) => usual);
    for (const { seen } of run.showings) {
      const whole =
        commoner.find(({ usual }) => hasSpread(seen, usual))?.usual ??
        barAround(seen, usualBoxes, reading.grid.whole);
      if (whole) boxes.set(seen, whole);
      else if (own) boxes.set(seen, snapTo(own.usual, seen.box));
      else if (alike.some(({ usual }) => isMostlyIn(seen.box, usual))) boxes.set(seen, seen.box);
    }
  }
  return boxes;
}
