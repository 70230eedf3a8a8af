// Decides which parts are fixed, and gives each a stable box by a majority vote over the frames.

import { boxArea, isMostlyIn, overlapShare, type Box } from '../../common/math/boxes.ts';
import { maxBy, sum } from '../../common/math/statistics.ts';
import type { SeenPart } from '../frame-map/observation.ts';
import { mayBePushedPast } from '../frame-map/pins.ts';
import { isLevel, SIDES, type Side } from '../frame-map/sides.ts';
import { CELL_PX } from '../matching/cells.ts';
import { isSamePlace, type Offset } from '../matching/fit.ts';
import { TUNING } from '../tuning.ts';
import type { PassResult } from './pass-result.ts';

const { poorShare } = TUNING.matching;
const { minShownMs } = TUNING.misfits;
const { minMoveRows, paddingPx } = TUNING.fixed;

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
          overlapShare(each.occurrences[0]!.seen.box, seen.box) >= poorShare,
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
    sum(some.map(({ index }) => Math.min(minShownMs, lengthsMs[index]!)));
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
    const reach = isLevel(side) ? paddingPx / 2 : paddingPx / 2 / CELL_PX;
    if (Math.abs(box[side] - usual[side]) <= reach) snapped[side] = usual[side];
  }
  return boxArea(snapped) > 0 ? snapped : box;
}

/**
 * The parts that stayed in place while the page scrolled, with their boxes. An edge can be
 * uncertain in one frame, so its most frequent position is used.
 */
export function findFixedBoxes(pass: PassResult): Map<SeenPart, Box> {
  const runs = findRuns(pass);
  const fixed = runs
    .filter(({ scrolledRows }) => scrolledRows >= minMoveRows)
    .map((run) => ({ run, usual: usualBox(run, pass.lengthsMs) }))
    .filter(({ run, usual }) => !mayBePushedPast(usual, run.scrolledRows, pass.grid.whole));
  const boxes = new Map<SeenPart, Box>();
  for (const run of runs) {
    const own = fixed.find((each) => each.run === run);
    const alike = fixed.filter((each) => isSamePlace(each.run.offset, run.offset));
    for (const { seen } of run.occurrences) {
      if (own) boxes.set(seen, snapTo(own.usual, seen.box));
      else if (alike.some(({ usual }) => isMostlyIn(seen.box, usual))) boxes.set(seen, seen.box);
    }
  }
  return boxes;
}
