// Lists the boxes of a page that may be cards. Most are not: only repetition tells.
import { boxArea, boxHeight, boxWidth, isMostlyIn, type Box } from '../../common/math/boxes.ts';
import { extentOf, ratioBetween, sum } from '../../common/math/statistics.ts';
import {
  boxesPartedByRules,
  boxesPartedBySpace,
  MAX_HEIGHT_PX,
  MIN_WIDTH_PX,
} from './card-lanes.ts';
import {
  CORNER_PX,
  EDGE_PX,
  gapBetween,
  gapDown,
  joinIntoBands,
  type PageMarks,
  type Piece,
} from './card-marks.ts';
import { findCards } from './cards.ts';
import type { Layout } from './layout.ts';

/** Buttons, logos and the fields of a form are smaller. */
const MIN_HEIGHT_PX = 50;
const MIN_AREA_PX2 = 16_000;
const MAX_PIECES = 120;
/** Text without a frame or picture that is higher than this is a chapter of an article. */
const MAX_TEXT_HEIGHT_PX = 260;
/** So is text without a frame that has more full lines than this. */
const MAX_FULL_LINES = 8;
const FULL_LINE_SHARE = 0.75;
/** Without a frame, content that is further apart than this belongs to two cards. */
const MAX_BLANK_PX = 130;
const MIN_TEXT_LINES = 3;
const HEADING_RATIO = 1.2;
const MIN_SIDE_COVER = 0.85;
const SIDES = ['left', 'right'] as const;

/** A box that may be a card. */
export interface Candidate extends Box {
  pieces: Piece[];
  hasFrame: boolean;
}

function isSameBox(a: Box, b: Box): boolean {
  const edges = ['top', 'bottom', ...SIDES] as const;
  return edges.every((edge) => Math.abs(a[edge] - b[edge]) <= EDGE_PX);
}

function hasCardSize(box: Box): boolean {
  const heightPx = boxHeight(box);
  if (heightPx < MIN_HEIGHT_PX || heightPx > MAX_HEIGHT_PX) return false;
  return boxWidth(box) >= MIN_WIDTH_PX && boxArea(box) >= MIN_AREA_PX2;
}

/** The borders and pictures that lie on the line of one side of the box. */
function marksAlong(box: Box, side: 'left' | 'right', { pieces, sides }: PageMarks): Box[] {
  const isAlong = (mark: Box) => Math.abs(mark[side] - box[side]) <= EDGE_PX;
  return [...sides.filter(isAlong), ...pieces.filter((piece) => piece.isPicture && isAlong(piece))];
}

/** The edge of the image closes the outer cells of a grid. A band across the page has no frame. */
function hasSides(box: Candidate, marks: PageMarks): boolean {
  const lines = box.pieces.filter(({ isPicture }) => !isPicture);
  const closed = SIDES.filter((side) => {
    const bands = joinIntoBands(marksAlong(box, side, marks));
    const coveredPx = sum(bands.map((band) => Math.max(0, -gapDown(band, box))));
    // A high picture covers most of each side, but is no frame for the text below it.
    const enclosed = lines.filter((line) => bands.some((band) => gapDown(band, line) < 0));
    return (
      coveredPx >= MIN_SIDE_COVER * (boxHeight(box) - CORNER_PX) &&
      enclosed.length >= lines.length / 2
    );
  });
  const isShut = (side: 'left' | 'right') =>
    closed.includes(side) || box[side] === marks.page[side];
  return closed.length > 0 && SIDES.every(isShut);
}

/** Whether a mark lies partly in the box and partly outside. */
export function cutsThrough(box: Box, marks: readonly Box[], slackPx = EDGE_PX): boolean {
  return marks.some((mark) => {
    const reachesIn =
      mark.top < box.bottom - slackPx &&
      mark.bottom > box.top + slackPx &&
      mark.left < box.right - slackPx &&
      mark.right > box.left + slackPx;
    if (!reachesIn) return false;
    const outPx = Math.max(
      box.left - mark.left,
      mark.right - box.right,
      box.top - mark.top,
      mark.bottom - box.bottom,
    );
    return outPx > slackPx;
  });
}

/** A line between the columns of a list runs through all its rows, and does not count. */
function cutsBorder(box: Box, { rules, sides }: PageMarks): boolean {
  const ending = sides.filter(
    ({ top, bottom }) => top > box.top + CORNER_PX || bottom < box.bottom - CORNER_PX,
  );
  return cutsThrough(box, rules, CORNER_PX) || cutsThrough(box, ending, CORNER_PX);
}

/** Whether the top or bottom of the box is the edge of a neighbour, with a gap before it. */
function endsAtNeighbour(box: Box, marks: PageMarks): boolean {
  const along = SIDES.flatMap((side) => marksAlong(box, side, marks));
  const hasMarkAt = (y: number) => along.some(({ top, bottom }) => top <= y && y <= bottom);
  const startsAt = (y: number, outward: 1 | -1) =>
    hasMarkAt(y + outward * EDGE_PX) && !hasMarkAt(y - outward * EDGE_PX);
  return startsAt(box.top, -1) || startsAt(box.bottom, 1);
}

export function isOnlyText({ hasFrame, pieces }: Candidate): boolean {
  return !hasFrame && !pieces.some(({ isPicture }) => isPicture);
}

export function candidateAt(box: Box, pieces: readonly Piece[], hasFrame: boolean): Candidate {
  const { left, top, right, bottom } = box;
  const own = pieces.filter(
    (piece) => piece.top < bottom && piece.bottom > top && isMostlyIn(piece, box),
  );
  return { left, top, right, bottom, pieces: own, hasFrame };
}

/** A card has text, and more than a plain paragraph has: a frame, a picture or a heading. */
function hasCardContent(card: Candidate): boolean {
  const lines = card.pieces.filter(({ isPicture }) => !isPicture);
  if (lines.length === 0 || card.pieces.length < 2 || card.pieces.length > MAX_PIECES) return false;
  if (card.hasFrame) return true;
  const fullLines = lines.filter((line) => boxWidth(line) >= FULL_LINE_SHARE * boxWidth(card));
  if (fullLines.length > MAX_FULL_LINES) return false;
  if (!isOnlyText(card)) return true;
  const hasHeading =
    ratioBetween(...extentOf(lines.map(({ spreadPx }) => spreadPx))) >= HEADING_RATIO;
  return hasHeading && lines.length >= MIN_TEXT_LINES && boxHeight(card) <= MAX_TEXT_HEIGHT_PX;
}

function fallsApart(card: Candidate, { sides }: PageMarks): boolean {
  if (card.hasFrame) return false;
  const ownSides = sides.filter(
    (side) => gapDown(side, card) < 0 && gapBetween(side, card) <= EDGE_PX,
  );
  const bands = joinIntoBands([...card.pieces, ...ownSides]);
  return bands.slice(1).some((band, index) => gapDown(bands[index]!, band) > MAX_BLANK_PX);
}

/** Whether the box is just a frame with some blank space, or several frames with gaps between them. */
function wrapsFrames(box: Candidate, frames: readonly Candidate[]): boolean {
  const inner = frames.filter((frame) => isMostlyIn(frame, box) && !cutsThrough(box, [frame]));
  if (!box.hasFrame && inner.some(({ pieces }) => pieces.length === box.pieces.length)) return true;
  const flush = inner.filter((frame) =>
    SIDES.some((side) => Math.abs(frame[side] - box[side]) <= EDGE_PX),
  );
  return flush.some((a) => flush.some((b) => gapBetween(a, b) > EDGE_PX));
}

export function findCandidates(layout: Layout, marks: PageMarks): Candidate[] {
  const candidates: Candidate[] = [];
  const seen = new Set<string>();
  function add(box: Box, mayHaveFrame: boolean): void {
    const key = [box.left, box.top, box.right, box.bottom].join();
    if (!hasCardSize(box) || seen.has(key)) return;
    seen.add(key);
    // A shadow gives a frame several edges. The first that is found stands for all.
    if (candidates.some((other) => other.hasFrame && isSameBox(box, other))) return;
    if (cutsThrough(box, marks.pieces) || cutsBorder(box, marks)) return;
    const candidate = candidateAt(box, marks.pieces, false);
    candidate.hasFrame = mayHaveFrame && hasSides(candidate, marks);
    if (!hasCardContent(candidate) || fallsApart(candidate, marks)) return;
    if (!endsAtNeighbour(box, marks)) candidates.push(candidate);
  }
  for (const { frame } of findCards(layout)) add(frame, true);
  for (const box of boxesPartedBySpace(layout, marks)) add(box, true);
  // Two rules may enclose just the header of a card, which has the card's sides too.
  for (const box of boxesPartedByRules(marks.rules)) add(box, false);
  const frames = candidates.filter(({ hasFrame }) => hasFrame);
  return candidates.filter((candidate) => !wrapsFrames(candidate, frames));
}
