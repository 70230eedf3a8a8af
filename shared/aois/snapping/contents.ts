import {
  boxArea,
  boxAround,
  boxHeight,
  boxWidth,
  gapAcross,
  overlap,
  sameness,
  type Box,
} from '../../common/math/boxes.ts';
import { sum } from '../../common/math/statistics.ts';
import { findBorderedBoxes, type BorderedBox } from './bordered-boxes.ts';
import { INK_LEVEL, type Edges } from './edges.ts';
import { groupAlongRows } from './groups.ts';
import { findParagraphs, type Paragraph } from './paragraphs.ts';
import { findOutlines } from './patches.ts';
import { findTextLines, MAX_LETTER_PX } from './text-lines.ts';

/** A frame with what lies directly in it. */
export interface Contents {
  frame: BorderedBox;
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
  const child = contents.children.find(({ frame }) => liesIn(box, frame));
  return child ? innermost(child, box) : contents;
}

function isRule(mark: Box): boolean {
  const sides = [boxWidth(mark), boxHeight(mark)];
  return Math.min(...sides) <= RULE.maxThicknessPx && Math.max(...sides) >= RULE.minLengthPx;
}

/** The outline of a frame is a mark too, and so is that of several frames that touch. */
function isOutline(mark: Box, { frame, children }: Contents): boolean {
  if (sameness(mark, frame) > 0.8 || boxWidth(mark) >= boxWidth(frame) - 2) return true;
  const framed = sum(children.map((child) => boxArea(overlap(child.frame, mark))));
  return framed >= 0.4 * boxArea(mark);
}

/** A highlighted word or a piece of code has a frame, and is yet part of its paragraph. */
function isInSentence(frame: BorderedBox, marks: readonly Box[]): boolean {
  if (frame.role !== 'whole' || boxHeight(frame) > MAX_INLINE_PX) return false;
  return marks.some((mark) => {
    const gapPx = gapAcross(mark, frame);
    const isLetter = mark.top > frame.top && mark.bottom <= frame.bottom && boxHeight(mark) > 5;
    return isLetter && gapPx >= 0 && gapPx <= 0.45 * boxHeight(frame);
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

/** The page as frames within frames. */
export function findContents(edges: Edges): Contents {
  const empty = (frame: BorderedBox): Contents => ({
    frame,
    children: [],
    paragraphs: [],
    drawings: [],
  });
  const page = empty({ left: 0, top: 0, right: edges.width, bottom: edges.height, role: 'band' });
  const marks = findOutlines(edges, INK_LEVEL).filter((mark) => boxArea(mark) > 0);
  const frames = findBorderedBoxes(edges).filter((frame) => !isInSentence(frame, marks));
  for (const frame of frames.sort((a, b) => boxArea(b) - boxArea(a)))
    innermost(page, frame).children.push(empty(frame));
  for (const [contents, own] of Map.groupBy(marks, (mark) => innermost(page, mark)))
    fill(edges, contents, own);
  return page;
}
