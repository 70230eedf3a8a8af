import { isMostlyIn, type Box } from '../../common/math/boxes.ts';
import { clamp, sum } from '../../common/math/statistics.ts';
import { CELL_PX } from '../matching/cells.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import type { View } from '../matching/view.ts';
import { bestBox } from './best-box.ts';
import { differsAt, supportAt, type Compared } from './compared.ts';
import type { Expected } from './expected.ts';
import { classify, type Misfit } from './misfit-kinds.ts';
import { outlineOf } from './outline.ts';
import {
  firstObstacle,
  hasEdge,
  hasEdgeNear,
  isLevel,
  meanAlong,
  settleSide,
  SIDES,
  type Side,
} from './sides.ts';
import { holdsContent } from './slots.ts';

const MAX_MISFITS = 10;
/** In tiles. Less is a pointer, a gaze dot, a counter or noise. */
const MIN_MISFIT = 4;
const TIGHT_TILE_COST = 0.3;
const LOOSE_TILE_COST = 0.06;
const FAINT_DIFFERENCE = 6;
const OUTLINE_BONUS = 5;

/** The mean difference in grey between a tile and what is expected, from every `step`th row. */
function greyDifference(view: View, shown: Uint8Array, tile: number, step: number): number {
  const { width, height, pixels } = view.image;
  const left = (tile % view.grid.across) * TILE_CELLS;
  const top = Math.floor(tile / view.grid.across) * TILE_ROWS;
  const cells = Math.min(TILE_CELLS, width - left);
  let total = 0;
  let count = 0;
  for (let y = top + (step >> 1); y < top + TILE_ROWS && y < height; y += step, count += cells) {
    for (let at = y * width + left, end = at + cells; at < end; at++) {
      total += Math.abs(pixels[at]! - shown[at]!);
    }
  }
  return total / (count || 1);
}

/** Positive where a tile differs from what is expected, in detail or in shade. */
function misfitOf(view: View, shown: Uint8Array, tile: number, score: number): number {
  if (score > 0.2) return -2 * score;
  const difference = greyDifference(view, shown, tile, score < -0.1 ? 2 : 8);
  // A veil or compression takes faint detail away, and leaves the greys much as they were.
  const inDetail = -score * Math.min(1, difference / FAINT_DIFFERENCE);
  return Math.max(inDetail, clamp((difference - 10) / 30, 0, 0.5));
}

class MisfitSearch {
  private readonly frame: Compared;
  /** Positive where a tile differs from what is expected, and negative where it agrees. */
  private readonly values: Float32Array;

  constructor(frame: Compared) {
    const { view, expected } = frame;
    this.frame = frame;
    const { pixels } = expected.image;
    this.values = expected.scores.slice();
    for (let tile = 0; tile < view.grid.count; tile++) {
      this.values[tile] = misfitOf(view, pixels, tile, expected.scores[tile]!);
    }
  }

  /** A slot of the frame before that still differs need not be outlined again. */
  private keep(slot: Box): boolean {
    const tiles = this.frame.view.grid.tilesIn(slot);
    const differs = sum(tiles.map((tile) => this.values[tile]!)) >= MIN_MISFIT;
    const isKept = differs && !holdsContent(this.frame, slot);
    for (const tile of isKept ? this.frame.view.grid.tilesAround(slot) : []) this.values[tile] = 0;
    return isKept;
  }

  run(slots: readonly Box[]): Misfit[] {
    const { values } = this;
    const { grid } = this.frame.view;
    const kept = slots.filter((slot) => this.keep(slot));
    const misfits = kept.map((box): Misfit => ({ kind: 'slot', box }));
    let seeds = grid.tiles.filter((tile) => values[tile]! > 0.2);
    for (let round = 0; round < MAX_MISFITS && seeds.length >= MIN_MISFIT; round++) {
      // A tight box keeps a dialog apart from a cookie bar. Sparse text needs a loose one.
      const tight = this.outline(seeds, TIGHT_TILE_COST);
      const isClear = tight?.isWhole && ['overlay', 'slot'].includes(tight.misfit?.kind ?? '');
      const found = isClear ? tight : this.outline(seeds, LOOSE_TILE_COST);
      if (!found) break;
      const { core, misfit } = found;
      if (misfit && !misfits.some(({ box }) => isMostlyIn(misfit.box, box))) misfits.push(misfit);
      for (const box of [core, misfit?.box ?? core]) {
        for (const tile of grid.tilesIn(box)) values[tile] = 0;
      }
      seeds = seeds.filter((tile) => values[tile]! > 0);
    }
    return misfits;
  }

  private outline(seeds: readonly number[], tileCost: number) {
    const { grid } = this.frame.view;
    const best = bestBox(grid.across, seeds, (tile) => this.values[tile]! - tileCost);
    if (best.total < MIN_MISFIT) return undefined;
    const core = grid.cellsOf(best.box);
    const box = { ...core };
    for (const side of [...SIDES, ...SIDES]) box[side] = this.settle(box, side);
    const outline = outlineOf(this.frame, box);
    const misfit = classify(this.frame, box, outline, best.total);
    return { core, misfit, isWhole: outline.none.length === 0 };
  }

  private settle(box: Box, side: Side): number {
    const { image, grid } = this.frame.view;
    const shown = this.frame.expected.image;
    const differs = differsAt(this.frame);
    const linePx = isLevel(side) ? 1 : CELL_PX;
    return settleSide(box, side, {
      limit: firstObstacle(grid, box, side, (tile) => supportAt(this.frame, tile)).limit,
      gainOf: (line) => linePx * (meanAlong(box, side, line, differs) - 0.12),
      bonusAt(position) {
        if (position === grid.whole[side]) return OUTLINE_BONUS / 2;
        if (hasEdge(shown, box, side, position)) return OUTLINE_BONUS;
        const isNew =
          hasEdge(image, box, side, position) && !hasEdgeNear(shown, box, side, position);
        return isNew ? OUTLINE_BONUS * 1.5 : 0;
      },
      maxBonus: OUTLINE_BONUS * 1.5,
      patience: OUTLINE_BONUS * 1.5,
    });
  }
}

/** Whether some tiles in one place have other detail than expected. It looks at no greys. */
export function hasOtherDetail({ grid }: View, { scores }: Expected): boolean {
  const isScrollbar = (tile: number) => tile % grid.across === grid.across - 1;
  const seeds = grid.tiles.filter((tile) => scores[tile]! < -0.2 && !isScrollbar(tile));
  if (seeds.length < MIN_MISFIT) return false;
  const { total } = bestBox(grid.across, seeds, (tile) => -scores[tile]! - LOOSE_TILE_COST);
  return total >= MIN_MISFIT;
}

export function findMisfits(frame: Compared, earlierSlots: readonly Box[] = []): Misfit[] {
  return new MisfitSearch(frame).run(earlierSlots);
}
