// A column of text has no border. Its lines start at one left edge, and the longest show its right.
import { boxAround, boxHolds, boxWidth, type Box } from '../../common/math/boxes.ts';
import { median } from '../../common/math/statistics.ts';
import type { Knots } from '../../screen-map/version-map.ts';
import type { Layout } from '../layout/layout.ts';
import type { Target } from './targets.ts';

const SAME_LEFT_PX = 6;
const MIN_LINES = 5;
/** In a grid, the lines under each other go to different columns of the page. */
const MIN_AGREEING_SHARE = 0.7;
/** Where lines are ragged, the ends of two equal columns are found this far apart. */
const RAGGED_PX = 16;

export interface Column {
  /** On the version. */
  box: Box;
  lineCount: number;
  x: Knots;
}

/** The largest columns come first. */
export function findColumns(
  version: Layout,
  targets: readonly (Target | undefined)[],
  zoom: number,
): Column[] {
  const starts = version.tokens
    .flatMap(({ line }, index) => {
      const isFirst = line !== version.tokens[index - 1]?.line;
      return isFirst && targets[index]?.pair
        ? [{ own: line.box, other: targets[index].line.box }]
        : [];
    })
    .sort((a, b) => a.own.left - b.own.left);
  const groups: (typeof starts)[] = [];
  for (const start of starts) {
    const last = groups.at(-1);
    if (last && start.own.left - last[0]!.own.left <= SAME_LEFT_PX) last.push(start);
    else groups.push([start]);
  }
  const columns = groups.flatMap((all): Column[] => {
    const pageLeft = median(all.map(({ other }) => other.left));
    const lines = all.filter(({ other }) => Math.abs(other.left - pageLeft) <= SAME_LEFT_PX);
    if (lines.length < Math.max(MIN_LINES, all.length * MIN_AGREEING_SHARE)) return [];
    const box = boxAround(lines.map(({ own }) => own));
    const pageRight = boxAround(lines.map(({ other }) => other)).right;
    const left = median(lines.map(({ own }) => own.left));
    const sameRight = pageLeft + (box.right - left) / zoom;
    const right = Math.abs(pageRight - sameRight) > RAGGED_PX ? pageRight : sameRight;
    return [
      {
        box,
        lineCount: lines.length,
        x: [
          [left, pageLeft],
          [box.right, right],
        ],
      },
    ];
  });
  return columns.sort((a, b) => boxWidth(b.box) * b.lineCount - boxWidth(a.box) * a.lineCount);
}

export function columnOf(columns: readonly Column[], line: Box): Column | undefined {
  const start = { x: line.left + SAME_LEFT_PX, y: (line.top + line.bottom) / 2 };
  return columns.find(({ box }) => boxHolds(box, start) && line.right <= box.right + RAGGED_PX);
}
