import { moveBox, overlap, type Box } from '../../common/math/boxes.ts';
import { mean } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { Offset } from '../matching/fit.ts';
import type { Hints } from './cores.ts';
import type { Explanation } from './explain.ts';
import { scrolled } from './kept.ts';
import type { Step } from './step.ts';

const { noiseShare, smallShare } = TUNING.shares;
const { paddingPx } = TUNING.sizes;

/** A bar that floats sticks a little below where the image has it. */
function isFirstScreen({ dy }: Offset): boolean {
  return dy <= 0 && dy >= -paddingPx;
}

function changedShare({ scene, changed }: Step, box: Box): number {
  return mean(scene.grid.tilesIn(box).map((tile) => changed[tile]!));
}

/** What the frames before suggest about this one. */
export function hintsFor(step: Step, main: Offset, move: number): Hints {
  const { scene, pins, last, changed, isThorough } = step;
  const { grid } = scene;
  const { pageIndex } = main;
  const before = Number.isNaN(move) ? undefined : last?.explanation;
  const stayed = (before ? [before.main, ...before.regions] : [])
    .map(({ fit }) => fit.offset)
    .filter((offset) => offset.pageIndex === pageIndex);
  const moved = stayed.map((offset) => ({ ...offset, dy: offset.dy + move }));
  // Most screenshot tools draw a fixed part in the first screen.
  const inFirst = { pageIndex, dx: scene.homeDxs[pageIndex]!, dy: 0 };
  const pinned = pins.on(pageIndex).map(({ offset }) => offset);

  const isSearched =
    move === 0 && !isThorough ? changed.slice() : new Uint8Array(grid.count).fill(1);
  const movedAlong = (boxes: Box[]) =>
    boxes.flatMap((box) => scrolled(box, grid.whole, move) ?? []);
  const slots = isThorough ? [] : movedAlong(slotsOf(before));
  for (const box of [...slots, ...movedAlong(before ? last!.playing : [])]) {
    for (const tile of grid.tilesIn(box)) isSearched[tile] = 0;
  }
  const isAnimated = (tile: number) => move === 0 && step.animated[tile] === 1;
  const hasStayed = (box: Box) => Math.abs(move) > 0 && changedShare(step, box) < smallShare;
  return {
    isThorough,
    slots,
    homeDx: inFirst.dx,
    offsets: [inFirst, ...pinned, ...moved, ...stayed],
    isPinned: (offset) => pins.holds(offset) || (isFirstScreen(offset) && main.dy > 0),
    isAnimated,
    isSearched: (tile) => isSearched[tile] === 1 && !isAnimated(tile),
    hasStayed,
  };
}

function slotsOf(explanation: Explanation | undefined): Box[] {
  return (explanation?.misfits ?? []).filter(({ kind }) => kind === 'slot').map(({ box }) => box);
}

/** A slot plays if its content has changed while the page stood still, now or before. */
export function playingIn(explanation: Explanation, step: Step, move: number): Box[] {
  const { last } = step;
  if (!last || Number.isNaN(move)) return [];
  const meets = (box: Box, others: readonly Box[]) =>
    others.some((other) => overlap(box, moveBox(other, 0, -move)));
  const changes = (box: Box) =>
    move === 0 && meets(box, slotsOf(last.explanation)) && changedShare(step, box) > noiseShare;
  return slotsOf(explanation).filter((box) => meets(box, last.playing) || changes(box));
}
