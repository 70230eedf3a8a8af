import { isMostlyIn, type Box } from '../../common/math/boxes.ts';
import { clamp, sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { CELL_PX } from '../matching/cells.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import type { View } from '../matching/view.ts';
import { bestBox } from './best-box.ts';
import { differsAt, supportAt, supportIn, type Compared } from './compared.ts';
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

const { faintGrey, changedGrey, otherGrey } = TUNING.greys;
const { maxParts } = TUNING.parts;
const { edgeGain, blankPrice } = TUNING.borders;
const { minTileMisfit, tightTilePrice, looseTilePrice, minMisfit } = TUNING.misfits;
const { minContent } = TUNING.deciding;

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
  if (score > minTileMisfit) return -2 * score;
  const difference = greyDifference(view, shown, tile, score < -0.1 ? 2 : 8);
  // A veil or compression takes faint detail away, and leaves the greys much as they were.
  const inDetail = -score * Math.min(1, difference / faintGrey);
  return Math.max(inDetail, clamp((difference - changedGrey) / otherGrey, 0, 0.5));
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
    const differs = sum(tiles.map((tile) => this.values[tile]!)) >= minMisfit;
    const isKept = differs && supportIn(this.frame, slot) <= minContent;
    for (const tile of isKept ? this.frame.view.grid.tilesAround(slot) : []) this.values[tile] = 0;
    return isKept;
  }

  run(slots: readonly Box[]): Misfit[] {
    const { values } = this;
    const { grid } = this.frame.view;
    const kept = slots.filter((slot) => this.keep(slot));
    const misfits = kept.map((box): Misfit => ({ kind: 'slot', box }));
    let seeds = grid.tiles.filter((tile) => values[tile]! > minTileMisfit);
    for (let round = 0; round < maxParts / 2 && seeds.length >= minMisfit; round++) {
      const tight = this.outline(seeds, tightTilePrice);
      const isClear = tight?.isWhole && ['overlay', 'slot'].includes(tight.misfit?.kind ?? '');
      const found = isClear ? tight : this.outline(seeds, looseTilePrice);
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
    if (best.total < minMisfit) return undefined;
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
      gainOf: (line) => linePx * (meanAlong(box, side, line, differs) - blankPrice),
      bonusAt(position) {
        if (position === grid.whole[side]) return edgeGain / 2;
        if (hasEdge(shown, box, side, position)) return edgeGain;
        const isNew =
          hasEdge(image, box, side, position) && !hasEdgeNear(shown, box, side, position);
        return isNew ? edgeGain * 1.5 : 0;
      },
      maxBonus: edgeGain * 1.5,
      patience: edgeGain * 1.5,
    });
  }
}

/** Whether some tiles in one place have other detail than expected. It looks at no greys. */
export function hasOtherDetail({ grid }: View, { scores }: Expected): boolean {
  const isScrollbar = (tile: number) => tile % grid.across === grid.across - 1;
  const seeds = grid.tiles.filter((tile) => scores[tile]! < -minTileMisfit && !isScrollbar(tile));
  if (seeds.length < minMisfit) return false;
  const { total } = bestBox(grid.across, seeds, (tile) => -scores[tile]! - looseTilePrice);
  return total >= minMisfit;
}

export function findMisfits(frame: Compared, earlierSlots: readonly Box[] = []): Misfit[] {
  return new MisfitSearch(frame).run(earlierSlots);
}
