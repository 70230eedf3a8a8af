import { boxAround, boxHeight, gapAcross, type Box } from '../../common/math/boxes.ts';
import { maxBy } from '../../common/math/statistics.ts';
import { Groups } from '../../common/math/groups.ts';
import type { TextLine } from './text-lines.ts';

export interface Paragraph extends Box {
  lineCount: number;
  /** True if any of its lines has strokes. `letterCount` is the largest of its lines'. */
  hasStrokes: boolean;
  letterCount: number;
}

/** From baseline to baseline, in x-heights: a line height of about 2. */
const MAX_PITCH = 3.9;
/** Lines this much further apart than those next to them are of two paragraphs. */
const BREAK_RATIO = 1.2;
const SIZE_RATIO = 1.2;

function isSameSize(a: TextLine, b: TextLine): boolean {
  const isNear = (first: number, second: number) =>
    Math.max(first, second) <= Math.min(first, second) * SIZE_RATIO + 0.5;
  return isNear(a.xHeightPx, b.xHeightPx);
}

/** For each line, the nearest line above it that could be in the same paragraph. */
function linesAbove(lines: readonly TextLine[]): Map<TextLine, TextLine> {
  const above = new Map<TextLine, TextLine>();
  for (const line of lines) {
    const over = lines.filter((other) => other.baseline <= line.top && gapAcross(other, line) < 0);
    const nearest = maxBy(over, ({ baseline }) => baseline);
    if (!nearest) continue;
    const isClose = line.baseline - nearest.baseline <= MAX_PITCH * nearest.xHeightPx;
    const gapPx = line.top - nearest.bottom;
    if (isClose && gapPx <= 1.3 * Math.max(boxHeight(line), boxHeight(nearest)))
      above.set(line, nearest);
  }
  return above;
}

/** A paragraph is lines of one size at an even distance. */
export function findParagraphs(lines: readonly TextLine[]): Paragraph[] {
  const above = linesAbove(lines);
  const below = new Map([...above].map(([lower, upper]) => [upper, lower]));
  function pitchOver(line: TextLine | undefined): number {
    const upper = line && above.get(line);
    return upper && isSameSize(line, upper) ? line.baseline - upper.baseline : Infinity;
  }

  const groups = new Groups();
  for (const [line, upper] of above) {
    const pitchPx = line.baseline - upper.baseline;
    const besidePx = Math.min(pitchOver(upper), pitchOver(below.get(line)));
    // The text size of a last line with one short word cannot be measured, so its spacing is used.
    const hasSamePitch = Math.abs(pitchPx - pitchOver(upper)) <= 1;
    if (hasSamePitch || (isSameSize(line, upper) && pitchPx <= besidePx * BREAK_RATIO))
      groups.join(lines.indexOf(line), lines.indexOf(upper));
  }
  return groups.of(lines).map((own) => ({
    ...boxAround(own),
    lineCount: own.length,
    hasStrokes: own.some(({ hasStrokes }) => hasStrokes),
    letterCount: Math.max(...own.map(({ letterCount }) => letterCount)),
  }));
}
