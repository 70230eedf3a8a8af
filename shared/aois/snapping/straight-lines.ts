import type { Box } from '../../common/math/boxes.ts';
import type { Edges } from './edges.ts';

/** Longer than the strokes of body text, and than a block of JPEG. */
const MIN_RUN_PX = 12;

export type LineDirection = 'rows' | 'columns';

export interface StraightLine {
  /** The line lies just before this row or column. */
  at: number;
  /** How much of the box it crosses. */
  share: number;
  /** Its longest part without a break. */
  unbrokenPx: number;
  contrast: number;
}

export function extentAlong(box: Box, axis: LineDirection): [from: number, to: number] {
  return axis === 'rows' ? [box.top, box.bottom] : [box.left, box.right];
}

/**
 * How much of a row or column of the box is a colour edge. In a photo every pixel changes, so an
 * edge must be twice the smaller change two pixels to either side. The image's border counts as an
 * edge.
 */
export function lineAt(edges: Edges, box: Box, axis: LineDirection, at: number): StraightLine {
  const isRow = axis === 'rows';
  if (at <= 0 || at >= (isRow ? edges.height : edges.width))
    return { at, share: 1, unbrokenPx: Infinity, contrast: 255 };
  const changes = isRow ? edges.fromAbove : edges.fromLeft;
  const [along, across] = isRow ? [1, edges.width] : [edges.width, 1];
  const [from, to] = extentAlong(box, isRow ? 'columns' : 'rows');
  let [covered, run, unbrokenPx, total] = [0, 0, 0, 0];
  for (let place = from; place < to; place++) {
    const index = at * across + place * along;
    const change = changes[index]!;
    const beside = Math.min(changes[index - 2 * across] ?? 0, changes[index + 2 * across] ?? 0);
    run = change >= edges.faintLevel && change > 2 * beside ? run + 1 : 0;
    if (run === MIN_RUN_PX) covered += run;
    else if (run > MIN_RUN_PX) covered++;
    unbrokenPx = Math.max(unbrokenPx, run);
    total += change;
  }
  return { at, share: covered / (to - from), unbrokenPx, contrast: total / (to - from) };
}

/** The lines that cross at least this share of the box, in order, its own sides included. */
export function linesIn(
  edges: Edges,
  box: Box,
  axis: LineDirection,
  minShare: number,
): StraightLine[] {
  const [from, to] = extentAlong(box, axis);
  const lines: StraightLine[] = [];
  for (let at = from; at <= to; at++) {
    const line = lineAt(edges, box, axis, at);
    if (line.share >= minShare) lines.push(line);
  }
  return lines;
}
