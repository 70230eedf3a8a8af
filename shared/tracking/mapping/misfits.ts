import { boxArea, overlap, type Box } from '../../analysis/boxes.ts';
import { clamp, sum } from '../../math/statistics.ts';
import { CELL_PX } from '../matching/cells.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import type { View } from '../matching/view.ts';
import { bestBox } from './best-box.ts';
import type { Expected } from './expected.ts';
import {
  edgeAt,
  firstObstacle,
  hasEdge,
  hasEdgeNear,
  isLevel,
  meanAlong,
  outwardOf,
  settleSide,
  SIDES,
  type Side,
} from './sides.ts';

/**
 * A box of the view that no offset explains. Its outline says what it is:
 * - `overlay`: only the screen has the outline, so something lies on the page;
 * - `slot`: the image has it, so this is a box of the page with other content, such as a video;
 * - `changed`: it has none, and the same offset holds above and below it;
 * - `unknown`: anything else.
 */
export interface Misfit {
  kind: 'overlay' | 'slot' | 'changed' | 'unknown';
  box: Box;
}

/** Which has an edge along a side: the image, the screen alone, neither, or the view ends there. */
type Outline = 'image' | 'screen' | 'none' | 'open';

const MAX_MISFITS = 10;
/** In tiles. Less is a pointer, a gaze dot, a counter or noise. */
const MIN_MISFIT = 4;
const MIN_WITHOUT_OUTLINE = 7;
/** Anything thinner is a scrollbar, or the browser's note of a link. */
const MIN_SIZE_PX = { width: 40, height: 24 };
/** A gaze dot that the tracker drew into the video must not flag the very gaze that it marks. */
const MAX_DOT_PX = 120;
const TIGHT_TILE_COST = 0.3;
const LOOSE_TILE_COST = 0.06;
const FAINT_DIFFERENCE = 6;
const OUTLINE_BONUS = 5;
const MIN_HIDDEN_STEP = 16;
/** A video's sky can equal the image's for this far. */
const MAX_SLOT_MARGIN_PX = 200;

/** The mean difference in grey between a tile and what is expected, from every `step`th row. */
function greyDifference(view: View, expected: Expected, tile: number, step: number): number {
  const { width, height, pixels } = view.image;
  const shown = expected.image.pixels;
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
function misfitOf(view: View, expected: Expected, tile: number): number {
  const score = expected.scores[tile]!;
  if (score > 0.2) return -2 * score;
  const difference = greyDifference(view, expected, tile, score < -0.1 ? 2 : 8);
  // A veil or compression takes faint detail away, and leaves the greys much as they were.
  const inDetail = -score * Math.min(1, difference / FAINT_DIFFERENCE);
  return Math.max(inDetail, clamp((difference - 10) / 30, 0, 0.5));
}

function isMostlyIn(box: Box, other: Box): boolean {
  return boxArea(overlap(box, other)) > boxArea(box) / 2;
}

class MisfitSearch {
  private readonly view: View;
  private readonly expected: Expected;
  /** Positive where a tile differs from what is expected, and negative where it agrees. */
  private readonly values: Float32Array;

  constructor(view: View, expected: Expected) {
    this.view = view;
    this.expected = expected;
    this.values = expected.scores.map((_, tile) => misfitOf(view, expected, tile));
  }

  run(): Misfit[] {
    const { values } = this;
    const { grid } = this.view;
    const misfits: Misfit[] = [];
    let seeds = grid.tiles.filter((tile) => values[tile]! > 0.2);
    for (let round = 0; round < MAX_MISFITS && seeds.length >= MIN_MISFIT; round++) {
      // A tight box keeps a dialog apart from a cookie bar. Sparse text needs a loose one.
      const tight = this.outline(seeds, TIGHT_TILE_COST);
      const isClear = tight?.misfit?.kind === 'overlay' && tight.isWhole;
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
    const { grid } = this.view;
    const best = bestBox(grid.across, seeds, (tile) => this.values[tile]! - tileCost);
    if (best.total < MIN_MISFIT) return undefined;
    const core = grid.cellsOf(best.box);
    const box = { ...core };
    for (const side of [...SIDES, ...SIDES]) box[side] = this.settle(box, side);
    const outlines = SIDES.map((side) => this.outlineAt(box, side));
    const misfit = this.classify(box, outlines, best.total);
    return { core, misfit, isWhole: !outlines.includes('none') };
  }

  private supportAt = (tile: number): number => {
    const score = this.expected.scores[tile]!;
    return score > 0.4 ? score : 0;
  };

  private settle(box: Box, side: Side): number {
    const { image, grid } = this.view;
    const shown = this.expected.image;
    const differs = (x: number, y: number) => {
      const at = y * image.width + x;
      const tolerance = 5 + Math.abs(image.detail[at]!);
      return Math.abs(image.pixels[at]! - shown.pixels[at]!) > tolerance ? 1 : 0;
    };
    const linePx = isLevel(side) ? 1 : CELL_PX;
    return settleSide(box, side, {
      limit: firstObstacle(grid, box, side, this.supportAt).limit,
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

  private outlineAt(box: Box, side: Side): Outline {
    const { image, grid } = this.view;
    const end = side === 'right' ? this.expected.owners[0]!.fit.reach.right : grid.whole[side];
    if ((end - box[side]) * outwardOf(side) <= (isLevel(side) ? 2 : 1)) return 'open';
    if (hasEdgeNear(this.expected.image, box, side, box[side])) return 'image';
    return hasEdgeNear(image, box, side, box[side]) ? 'screen' : 'none';
  }

  /** The box out to the edges that screen and image share. Undefined if a side has none. */
  private slotAround(inner: Box): Box | undefined {
    const { image, grid } = this.view;
    const box = { ...inner };
    for (const side of SIDES) {
      const reach = MAX_SLOT_MARGIN_PX / (isLevel(side) ? 1 : CELL_PX);
      const isOutline = (position: number) =>
        position === grid.whole[side] ||
        (hasEdge(this.expected.image, inner, side, position) &&
          hasEdgeNear(image, inner, side, position));
      let steps = 0;
      while (steps <= reach && !isOutline(inner[side] + steps * outwardOf(side))) steps++;
      if (steps > reach) return undefined;
      box[side] += steps * outwardOf(side);
    }
    return box;
  }

  /** How many upright edges the image has within a box and the screen lacks. */
  private hiddenEdgesIn(box: Box): number {
    let count = 0;
    for (let x = box.left + TILE_CELLS; x <= box.right - TILE_CELLS; x++) {
      const isHidden =
        edgeAt(this.expected.image, box, 'left', x) >= MIN_HIDDEN_STEP &&
        !hasEdgeNear(this.view.image, box, 'left', x);
      if (!isHidden) continue;
      count++;
      x += TILE_CELLS;
    }
    return count;
  }

  /** The regions that the nearest agreeing tiles above and below belong to. */
  private neighboursOf(box: Box) {
    const { grid } = this.view;
    return (['top', 'bottom'] as const).map((side) => {
      const { tiles } = firstObstacle(grid, box, side, this.supportAt);
      return tiles.length > 0 ? this.expected.owners[tiles[tiles.length >> 1]!] : undefined;
    });
  }

  private classify(box: Box, outlines: Outline[], total: number): Misfit | undefined {
    const [width, height] = [(box.right - box.left) * CELL_PX, box.bottom - box.top];
    const isThin = width < MIN_SIZE_PX.width || height < MIN_SIZE_PX.height;
    if (isThin || Math.max(width, height) <= MAX_DOT_PX) return undefined;
    const { scores, owners } = this.expected;
    const tiles = this.view.grid.tilesIn(box);
    const pro = sum(tiles.map(this.supportAt));
    const contra = sum(tiles.map((tile) => Math.max(0, -scores[tile]!)));
    // A highlighted row or a hovered button changes its shade and keeps its text.
    if (pro > contra) return undefined;

    const count = (kind: Outline) => outlines.filter((outline) => outline === kind).length;
    const [above, below] = this.neighboursOf(box).map((region) =>
      region && !region.isPinned ? region.fit.offset.dy : NaN,
    ) as [number, number];
    // The outermost rows may reach under a header.
    const inner = { ...box, top: box.top + TILE_ROWS, bottom: box.bottom - TILE_ROWS };
    const owned = [tiles[tiles.length >> 1]!, ...this.view.grid.tilesIn(inner)].map(
      (tile) => owners[tile]!.fit.offset.dy,
    );
    const isOnePiece = [above, below, ...owned].every((dy) => !(Math.abs(dy - owned[0]!) > 2));

    // Other content in a box of the page leaves the page's layout as it is.
    const hasContent = sum(tiles.map((tile) => this.view.weights[tile]!)) >= MIN_WITHOUT_OUTLINE;
    const hidesBox = isOnePiece && hasContent && count('image') > 0 && this.hiddenEdgesIn(box) >= 2;
    if (hidesBox) return { kind: 'overlay', box };
    if (isOnePiece && count('image') >= 2 && count('screen') === 1) return { kind: 'slot', box };
    if (count('screen') > 0 && count('screen') >= count('none')) return { kind: 'overlay', box };
    if (isOnePiece && count('image') > 0 && count('image') + count('open') === SIDES.length) {
      return { kind: 'slot', box };
    }
    const slot = isOnePiece && count('image') > 0 && this.slotAround(box);
    if (slot) return { kind: 'slot', box: slot };
    if (total < MIN_WITHOUT_OUTLINE) return undefined;
    return { kind: isOnePiece && !Number.isNaN(above + below) ? 'changed' : 'unknown', box };
  }
}

export function findMisfits(view: View, expected: Expected): Misfit[] {
  return new MisfitSearch(view, expected).run();
}
