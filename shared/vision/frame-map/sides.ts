import type { Box } from '../../common/math/boxes.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { TILE_CELLS, TILE_ROWS, type TileGrid } from '../matching/tiles.ts';
import type { GreyImage } from '../pixels/strips.ts';

const { fairShare } = TUNING.shares;
const { edgeGrey } = TUNING.greys;
const { tieScore } = TUNING.parts;
const { sampleCount } = TUNING.borders;

export const SIDES = ['top', 'bottom', 'left', 'right'] as const;
export type Side = (typeof SIDES)[number];
export const OPPOSITE = { top: 'bottom', bottom: 'top', left: 'right', right: 'left' } as const;

export function isLevel(side: Side): side is 'top' | 'bottom' {
  return side === 'top' || side === 'bottom';
}

export function outwardOf(side: Side): 1 | -1 {
  return side === 'bottom' || side === 'right' ? 1 : -1;
}

function tileLengthAcross(side: Side): number {
  return isLevel(side) ? TILE_ROWS : TILE_CELLS;
}

/** Visits cells spread along the row or column that runs beside one side of a box. */
export function meanAlong(
  box: Box,
  side: Side,
  line: number,
  valueAt: (x: number, y: number) => number,
): number {
  const level = isLevel(side);
  const first = level ? box.left : box.top;
  const end = level ? box.right : box.bottom;
  const step = Math.ceil((end - first) / sampleCount);
  let total = 0;
  let count = 0;
  for (let along = first; along < end; along += step, count++) {
    total += level ? valueAt(along, line) : valueAt(line, along);
  }
  return total / (count || 1);
}

/** The mean step in grey across a straight edge along the side, or 0. Text's steps are ragged. */
export function edgeAt(image: GreyImage, box: Box, side: Side, position: number): number {
  const { width, height, pixels } = image;
  const level = isLevel(side);
  if (position < 1 || position >= (level ? height : width)) return 0;
  const across = level ? width : 1;
  const length = level ? box.right - box.left : box.bottom - box.top;
  const stride = Math.ceil(length / sampleCount);
  const first = level ? position * width + box.left : box.top * width + position;
  const along = level ? 1 : width;
  let missesLeft = Math.ceil(length / stride) * (1 - fairShare);
  let total = 0;
  let count = 0;
  for (let index = 0; index < length; index += stride) {
    const at = first + index * along;
    const step = pixels[at]! - pixels[at - across]!;
    const reach = level ? 1 : 4;
    const next = at + (index + reach < length ? reach : -reach) * along;
    const size = Math.abs(step);
    const isStraight =
      size >= edgeGrey && Math.abs(pixels[next]! - pixels[next - across]! - step) <= 1 + 0.3 * size;
    if (isStraight) {
      total += size;
      count++;
    } else if (--missesLeft < 0) {
      return 0;
    }
  }
  return total / (count || 1);
}

export function hasEdge(image: GreyImage, box: Box, side: Side, position: number): boolean {
  return edgeAt(image, box, side, position) > 0;
}

/** Blur, ringing and cells that straddle an edge, move it a little. */
export function hasEdgeNear(image: GreyImage, box: Box, side: Side, position: number): boolean {
  const nearby = isLevel(side) ? [0, -1, 1, -2, 2, -3, 3, -4, 4] : [0, -1, 1];
  return nearby.some((by) => hasEdge(image, box, side, position + by));
}

function inset(box: Box, first: Side, last: Side, length: number): Box {
  const [from, to] = [Math.ceil(box[first] / length), Math.floor(box[last] / length)];
  return to > from ? { ...box, [first]: from * length, [last]: to * length } : box;
}

/**
 * Walks outward from a side, a row or column of tiles at a time, to the first one whose tiles
 * add up to a whole one of `weightOf`. Gives the far side of those, or else the view's edge.
 */
export function firstObstacle(
  grid: TileGrid,
  box: Box,
  side: Side,
  weightOf: (tile: number) => number,
): { limit: number; tiles: number[] } {
  const [outward, length, edge] = [outwardOf(side), tileLengthAcross(side), grid.whole[side]];
  // Tiles that the box's ends cut through belong to both sides of those.
  const inner = isLevel(side)
    ? inset(box, 'left', 'right', TILE_CELLS)
    : inset(box, 'top', 'bottom', TILE_ROWS);
  for (let near = Math.round(box[side] / length) * length; (edge - near) * outward > 0;) {
    const far = near + outward * length;
    const [from, to] = [Math.min(near, far), Math.max(near, far)];
    const strip = isLevel(side)
      ? { ...inner, top: from, bottom: to }
      : { ...inner, left: from, right: to };
    const tiles = grid.tilesIn(strip).filter((tile) => weightOf(tile) > 0);
    const weight = tiles.reduce((total, tile) => total + weightOf(tile), 0);
    if (weight >= 1) return { limit: outward > 0 ? Math.min(far, edge) : far, tiles };
    near = far;
  }
  return { limit: edge, tiles: [] };
}

/** By how many rows or cells a side can move out and stay clear of its first obstacle. */
export function roomBeyond(
  grid: TileGrid,
  box: Box,
  side: Side,
  weightOf: (tile: number) => number,
): number {
  const { limit, tiles } = firstObstacle(grid, box, side, weightOf);
  const obstacle = tiles.length > 0 ? tileLengthAcross(side) : 0;
  return Math.max(0, (limit - box[side]) * outwardOf(side) - obstacle);
}

export interface SideEvidence {
  limit: number;
  /** How much a row or column speaks for being inside. */
  gainOf(line: number): number;
  /** How much speaks for the side lying at a position, up to `maxBonus`. */
  bonusAt(position: number): number;
  maxBonus: number;
  /** The search ends once this much has spoken against going on. */
  patience: number;
}

/**
 * The position of a side that the evidence favours. Across blank space it lies at the nearest
 * edge that shows, or else half way.
 */
export function settleSide(box: Box, side: Side, evidence: SideEvidence): number {
  const outward = outwardOf(side);
  const extent = isLevel(side) ? box.bottom - box.top : box.right - box.left;
  const start =
    box[side] - outward * Math.min(isLevel(side) ? TILE_ROWS : 3 * TILE_CELLS, extent >> 1);
  const totals = [0];
  let most = 0;
  for (let position = start; (evidence.limit - position) * outward > 0; position += outward) {
    const total = totals.at(-1)! + evidence.gainOf(outward > 0 ? position : position - 1);
    const isOutside = (position - box[side]) * outward >= 0;
    if (isOutside && total < most - evidence.patience) break;
    totals.push(total);
    most = Math.max(most, total);
  }
  const bonuses = totals.map((total, step) =>
    total >= most - evidence.maxBonus ? evidence.bonusAt(start + outward * step) : 0,
  );
  const scores = totals.map((total, step) => total + bonuses[step]!);
  const best = Math.max(...scores);
  const first = scores.findIndex((score) => score >= best - tieScore);
  const last = scores.findLastIndex((score) => score >= best - tieScore);
  return start + outward * (bonuses[first]! > 0 ? first : (first + last) >> 1);
}
