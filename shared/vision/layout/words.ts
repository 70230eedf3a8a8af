// Joins letters into words and lines, without reading them.
import { boxAround, boxHeight, boxWidth, gapAcross, type Box } from '../../common/math/boxes.ts';
import { groupAlongRows } from '../../common/math/groups.ts';
import { inkRowsOf, type InkRows } from './shapes.ts';
import type { Surfaces } from './surfaces.ts';

/** A space is at least this wide, in standard deviations of the rows of the line's ink. */
const MIN_SPACE = 0.9;
/** In the same unit. */
const MAX_DOT = 1.2;
const MIN_MARK_PX = 4;
/** Body text is lower than this, so a much taller mark beside it is an icon. */
const MIN_ICON_PX = 26;

export interface WordLine extends Box, InkRows {
  words: Box[];
}

/** A space is narrower than the letters beside it are high, and a gutter is wider. */
function areOnOneLine(a: Box, b: Box): boolean {
  const lower = Math.min(boxHeight(a), boxHeight(b));
  const higher = Math.max(boxHeight(a), boxHeight(b));
  const gapPx = gapAcross(a, b);
  if (gapPx > 1.1 * higher) return false;
  const isBesideIcon = higher >= MIN_ICON_PX && higher > 2 * lower && gapPx > lower / 2;
  const sharedPx = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
  return !isBesideIcon && sharedPx >= lower / 2;
}

/** The marks of each line. A single icon also counts as a line. */
export function groupIntoLines(marks: readonly Box[]): Box[][] {
  // Words are taller than their letters, so a second pass joins wider spaces and includes dots.
  const words = groupAlongRows(marks, areOnOneLine).map((own) => ({ ...boxAround(own), own }));
  return groupAlongRows(words, areOnOneLine).map((line) => line.flatMap(({ own }) => own));
}

function splitAtSpaces(letters: readonly Box[], spacePx: number): Box[][] {
  const words: Box[][] = [];
  let right = -Infinity;
  for (const letter of letters.toSorted((a, b) => a.left - b.left)) {
    if (letter.left - right >= spacePx) words.push([]);
    words.at(-1)!.push(letter);
    right = Math.max(right, letter.right);
  }
  return words;
}

/** Whether a dot shows depends on the compression, so it does not make its word wider. */
function boxOfWord(letters: readonly Box[], dotPx: number): Box {
  const large = letters.filter((letter) => Math.max(boxWidth(letter), boxHeight(letter)) > dotPx);
  const { left, right } = boxAround(large.length > 0 ? large : letters);
  return { ...boxAround(letters), left, right };
}

export function findWordLines(surfaces: Surfaces, letters: readonly Box[]): WordLine[] {
  return groupIntoLines(letters).flatMap((own) => {
    const rows = inkRowsOf(surfaces, boxAround(own));
    const words = splitAtSpaces(own, MIN_SPACE * rows.spreadPx)
      .map((word) => boxOfWord(word, MAX_DOT * rows.spreadPx))
      .filter(
        (word) =>
          boxHeight(word) >= MIN_MARK_PX && boxWidth(word) + boxHeight(word) > 2 * MIN_MARK_PX,
      );
    return words.length > 0 ? [{ ...boxAround(words), ...rows, words }] : [];
  });
}
