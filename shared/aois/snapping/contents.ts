import {
  boxArea,
  boxAround,
  boxHeight,
  boxWidth,
  gapAcross,
  overlap,
  overlapShare,
  type Box,
} from '../../common/math/boxes.ts';
import { sum } from '../../common/math/statistics.ts';
import { findBorderedBoxes, type BorderedBox } from './bordered-boxes.ts';
import { INK_LEVEL, type Edges } from './edges.ts';
import { groupAlongRows } from '../../common/math/groups.ts';
import { findParagraphs, type Paragraph } from './paragraphs.ts';
import { findOutlines } from './patches.ts';
import { findTextLines, MAX_LETTER_PX } from './text-lines.ts';

/** A bordered box with its direct contents. */
export interface Contents {
  border: BorderedBox;
  children: Contents[];
  paragraphs: Paragraph[];
  /** Large shapes without straight sides, such as a round portrait. */
  drawings: Box[];
}

const MAX_INLINE_PX = 30;
const RULE = { maxThicknessPx: 6, minLengthPx: 40 };

export function liesIn(box: Box, outer: Box): boolean {
  return boxArea(overlap(box, outer)) >= 0.9 * boxArea(box);
}

function innermost(contents: Contents, box: Box): Contents {
  const child = contents.children.find(({ border }) => liesIn(box, border));
  return child ? innermost(child, box) : contents;
}

function isRule(mark: Box): boolean {
  const sides = [boxWidth(mark), boxHeight(mark)];
  return Math.min(...sides) <= RULE.maxThicknessPx && Math.max(...sides) >= RULE.minLengthPx;
}

/** Whether a mark is only the outline of a bordered box, or of several that touch. */
function isOutline(mark: Box, { border, children }: Contents): boolean {
  if (overlapShare(mark, border) > 0.8 || boxWidth(mark) >= boxWidth(border) - 2) return true;
  const borderedArea = sum(children.map((child) => boxArea(overlap(child.border, mark))));
  return borderedArea >= 0.4 * boxArea(mark);
}

/** A highlighted word or inline code has a border, but is still part of its paragraph. */
function isInSentence(border: BorderedBox, marks: readonly Box[]): boolean {
  if (border.role !== 'whole' || boxHeight(border) > MAX_INLINE_PX) return false;
  return marks.some((mark) => {
    const gapPx = gapAcross(mark, border);
    const isLetter = mark.top > border.top && mark.bottom <= border.bottom && boxHeight(mark) > 5;
    return isLetter && gapPx >= 0 && gapPx <= 0.45 * boxHeight(border);
  });
}

function fill(edges: Edges, contents: Contents, marks: Box[]): void {
  const own = marks.filter((mark) => !isRule(mark) && !isOutline(mark, contents));
  const large = own.filter(
    (mark) => boxHeight(mark) > MAX_LETTER_PX && boxWidth(mark) > MAX_INLINE_PX,
  );
  const small = own.filter((mark) => boxHeight(mark) <= MAX_LETTER_PX);
  contents.drawings = groupAlongRows(large, (a, b) => overlap(a, b) !== undefined).map(boxAround);
  contents.paragraphs = findParagraphs(findTextLines(edges, small));
}

/** The page as a tree of bordered boxes. */
export function findContents(edges: Edges): Contents {
  const empty = (border: BorderedBox): Contents => ({
    border,
    children: [],
    paragraphs: [],
    drawings: [],
  });
  const page = empty({ left: 0, top: 0, right: edges.width, bottom: edges.height, role: 'band' });
  const marks = findOutlines(edges, INK_LEVEL).filter((mark) => boxArea(mark) > 0);
  const borderedBoxes = findBorderedBoxes(edges).filter((border) => !isInSentence(border, marks));
  for (const border of borderedBoxes.sort((a, b) => boxArea(b) - boxArea(a)))
    innermost(page, border).children.push(empty(border));
  for (const [contents, own] of Map.groupBy(marks, (mark) => innermost(page, mark)))
    fill(edges, contents, own);
  return page;
}
