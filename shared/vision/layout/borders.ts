// Finds the long straight edges of a page image: the sides of cards, buttons and bands.
import type { GreyImage } from '../pixels/strips.ts';
import { SURFACE_CELL_PX, type Surfaces } from './surfaces.ts';

export type Axis = 'x' | 'y';

/** A border that one crosses when going along an axis. Those of `y` are horizontal. */
export interface Border {
  /** Its position on that axis. */
  at: number;
  /** Its ends on the other axis. */
  from: number;
  to: number;
  /** The grey values on its two sides. */
  before: number;
  after: number;
}

/** Each list is sorted by position. */
export type Borders = Record<Axis, Border[]>;

/** Longer than the strokes of a headline, and than the blocks of video compression. */
const MIN_LENGTH_PX = 56;
const MIN_STEP_LEVELS = 4;
const MAX_ROUGHNESS_LEVELS = 6;
/** Compression can wipe out a faint border for this long. */
const MAX_BREAK_PX = 3;
/** A thin line has two edges, and a shadow or blur adds more. */
export const BORDER_WIDTH_PX = 4;

interface Edge extends Pick<Border, 'at' | 'from' | 'to'> {
  strength: number;
}

/** Follows runs of steps with one sign. It reads row by row for both axes, which is faster. */
function findEdges({ grey, isPicture, colours }: Surfaces, axis: Axis): Edge[] {
  const { width, height, pixels } = grey;
  const stride = axis === 'x' ? 1 : width;
  const count = axis === 'x' ? width : height;
  const [from, last, total] = [0, 0, 0].map(() => new Int32Array(count)) as [
    Int32Array,
    Int32Array,
    Int32Array,
  ];
  const edges: Edge[] = [];
  function end(at: number): void {
    const length = last[at]! + 1 - from[at]!;
    if (length >= MIN_LENGTH_PX)
      edges.push({ at, from: from[at]!, to: last[at]! + 1, strength: Math.abs(total[at]!) });
  }
  for (let y = 2; y < height; y++) {
    const cells = Math.floor(y / SURFACE_CELL_PX) * colours.width;
    for (let x = 2, index = y * width + 2; x < width; x++, index++) {
      const step = pixels[index]! - pixels[index - stride]!;
      if (step < MIN_STEP_LEVELS && step > -MIN_STEP_LEVELS) continue;
      if (isPicture[cells + Math.floor(x / SURFACE_CELL_PX)]) continue;
      const at = axis === 'x' ? x : y;
      const along = axis === 'x' ? y : x;
      if (along - last[at]! > MAX_BREAK_PX + 1 || step > 0 !== total[at]! > 0) {
        end(at);
        from[at] = along;
        total[at] = 0;
      }
      last[at] = along;
      total[at]! += step;
    }
  }
  for (let at = 0; at < count; at++) end(at);
  return edges.filter((edge) => isSmooth(grey, axis, edge));
}

/** The foot of a line of text is a long edge too, but a rough one. */
function isSmooth({ width, pixels }: GreyImage, axis: Axis, { at, from, to }: Edge): boolean {
  const [along, across] = axis === 'x' ? [width, 1] : [1, width];
  let roughness = 0;
  for (
    let index = at * across + (from + 1) * along;
    index < at * across + to * along;
    index += along
  ) {
    roughness += Math.abs(pixels[index]! - pixels[index - along]!);
    roughness += Math.abs(pixels[index - across]! - pixels[index - across - along]!);
  }
  return roughness <= (to - from) * MAX_ROUGHNESS_LEVELS;
}

/** The median grey value along a line. */
function greyAlong({ width, height, pixels }: GreyImage, axis: Axis, edge: Edge, at: number) {
  const across = Math.max(0, Math.min((axis === 'x' ? width : height) - 1, at));
  const values = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => {
    const along = Math.floor(edge.from + share * (edge.to - edge.from));
    return pixels[axis === 'x' ? along * width + across : across * width + along]!;
  });
  return values.sort((a, b) => a - b)[2]!;
}

/** Of edges that run side by side, the strongest stands for all. */
function joinEdges(edges: readonly Edge[]): Edge[] {
  const byPosition = new Map<number, Edge[]>();
  for (const edge of edges.toSorted((a, b) => b.strength - a.strength)) {
    let stronger: Edge | undefined;
    for (let at = edge.at - BORDER_WIDTH_PX; at <= edge.at + BORDER_WIDTH_PX; at++)
      stronger ??= byPosition.get(at)?.find(({ from, to }) => from < edge.to && to > edge.from);
    if (stronger) {
      stronger.from = Math.min(stronger.from, edge.from);
      stronger.to = Math.max(stronger.to, edge.to);
    } else byPosition.set(edge.at, [...(byPosition.get(edge.at) ?? []), edge]);
  }
  return [...byPosition.values()].flat().sort((a, b) => a.at - b.at || a.from - b.from);
}

export function findBorders(surfaces: Surfaces): Borders {
  const along = (axis: Axis) =>
    joinEdges(findEdges(surfaces, axis)).map((edge) => ({
      at: edge.at,
      from: edge.from,
      to: edge.to,
      before: greyAlong(surfaces.grey, axis, edge, edge.at - BORDER_WIDTH_PX),
      after: greyAlong(surfaces.grey, axis, edge, edge.at + BORDER_WIDTH_PX - 1),
    }));
  return { x: along('x'), y: along('y') };
}
