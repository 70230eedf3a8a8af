import { boxAround, boxHeight, boxWidth, type Box } from '../../common/math/boxes.ts';
import { groupIntoLines } from '../../vision/layout/words.ts';
import { INK_LEVEL, type Edges } from './edges.ts';

export const MAX_LETTER_PX = 100;
const MIN_LINE_PX = 6;
/** As in a word of three letters. */
const MIN_CROSSINGS = 12;

/** Marks (connected components) in a row. A single icon also counts as a line. */
export interface TextLine extends Box {
  baseline: number;
  xHeightPx: number;
  /** Whether it has the many upright strokes of writing, which an icon lacks. */
  hasStrokes: boolean;
  /** How many of its marks stand on the baseline, or 0 if most do not, as with specks in a photo. */
  letterCount: number;
}

/** How many edges of letters a row of pixels crosses. */
function crossingsIn(edges: Edges, { left, right }: Box, y: number): number {
  const changes = edges.fromLeft.subarray(y * edges.width + left, y * edges.width + right + 1);
  return changes.filter((change) => change >= INK_LEVEL).length;
}

/** The rows between the baseline and the top of an x cross far more strokes than the others. */
function measure(edges: Edges, marks: Box[]): TextLine {
  const box = boxAround(marks);
  const weights = Array.from({ length: boxHeight(box) }, (_, row) => {
    const start = (box.top + row) * edges.width;
    const changes = edges.fromLeft.subarray(start + box.left, start + box.right + 1);
    return changes.reduce((total, change) => total + (change >= INK_LEVEL ? change : 0), 0);
  });
  const most = Math.max(...weights);
  const isDense = (count: number) => count >= most / 2;
  const baseline = box.top + weights.findLastIndex(isDense) + 1;
  const xHeightPx = baseline - box.top - weights.findIndex(isDense);
  const letters = marks.filter((mark) => boxHeight(mark) >= 0.7 * xHeightPx);
  const standing = letters.filter(
    ({ bottom }) => Math.abs(bottom - baseline) <= 1 + xHeightPx / 20,
  );
  const isText = standing.length >= letters.length / 2 && letters.length >= marks.length / 3;
  const crossings = crossingsIn(edges, box, baseline - Math.ceil(xHeightPx / 2));
  const widthInHeights = boxWidth(box) / boxHeight(box);
  const hasStrokes =
    widthInHeights >= 1.5 && crossings >= Math.max(MIN_CROSSINGS, 4 * widthInHeights);
  return { ...box, baseline, xHeightPx, hasStrokes, letterCount: isText ? standing.length : 0 };
}

export function findTextLines(edges: Edges, marks: readonly Box[]): TextLine[] {
  return groupIntoLines(marks)
    .map((line) => measure(edges, line))
    .filter((line) => Math.min(boxWidth(line), boxHeight(line)) >= MIN_LINE_PX);
}
