// The layout of a page image: its words and pictures in reading order, and its sections.
import { boxAround, boxHeight, gapAcross, type Box } from '../../common/math/boxes.ts';
import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';
import { findBorders, type Borders } from './borders.ts';
import { findMarks } from './marks.ts';
import { divide, type Break, type Section } from './sections.ts';
import { shapeOf, type Shape } from './shapes.ts';
import { findSurfaces, type Surfaces } from './surfaces.ts';
import { findWordLines, type WordLine } from './words.ts';

/** The core of a line, in standard deviations of its ink. Cores are evenly spaced, and boxes not. */
const CORE_REACH = 1.5;
/** Lines of one paragraph are at most this far apart, in the same unit. */
const MAX_PITCH = 10.5;
const SAME_SIZE_RATIO = 1.25;
const WITHIN_LINE: Break = { clearness: 4, hasBorder: false };
const END_OF_PAGE: Break = { clearness: Infinity, hasBorder: true };

/** A line of text, an icon or a picture. */
export interface Line {
  box: Box;
  /** With the blank space that belongs to it. */
  area: Box;
  /** The lines of its paragraph, itself among them. */
  paragraph: Line[];
}

/** A word, an icon or a picture. */
export interface Token {
  box: Box;
  isPicture: boolean;
  shape: Shape;
  line: Line;
  breakBefore: Break;
}

/** A section of the page. It holds the tokens from `first` to before `end`. */
export interface Block {
  area: Box;
  first: number;
  end: number;
  parts: Block[];
}

export interface Layout {
  surfaces: Surfaces;
  borders: Borders;
  /** In reading order. */
  tokens: Token[];
  whole: Block;
}

interface Unit extends Box {
  text?: WordLine;
}

function coreOf(text: WordLine): Unit {
  const { left, right, centre, spreadPx } = text;
  const top = Math.max(text.top, Math.floor(centre - CORE_REACH * spreadPx));
  const bottom = Math.min(text.bottom, Math.ceil(centre + CORE_REACH * spreadPx));
  return { left, top, right, bottom, text };
}

function continuesParagraph(above: WordLine, line: WordLine): boolean {
  const spreads = [above.spreadPx, line.spreadPx];
  const [small, large] = [Math.min(...spreads), Math.max(...spreads)];
  const pitchPx = line.centre - above.centre;
  return (
    gapAcross(above, line) < 0 &&
    large <= small * SAME_SIZE_RATIO &&
    pitchPx > boxHeight(above) / 2 &&
    pitchPx <= MAX_PITCH * large
  );
}

export function findLayout(image: RgbImage): Layout {
  const surfaces = findSurfaces(image);
  const borders = findBorders(surfaces);
  const { pictures, letters } = findMarks(surfaces, borders);
  const units: Unit[] = [...pictures, ...findWordLines(surfaces, letters).map(coreOf)];
  const tokens: Token[] = [];
  let above: WordLine | undefined;

  function addLine(unit: Unit, area: Box, breakBefore: Break): void {
    const { text } = unit;
    const isSameParagraph = above && text && continuesParagraph(above, text);
    const paragraph = isSameParagraph ? tokens.at(-1)!.line.paragraph : [];
    const line = { box: boxAround([text ?? unit]), area, paragraph };
    paragraph.push(line);
    above = text;
    for (const [index, box] of (text?.words ?? [line.box]).entries()) {
      const shape = shapeOf(surfaces, box);
      const before = index === 0 ? breakBefore : WITHIN_LINE;
      tokens.push({ box, isPicture: !text, shape, line, breakBefore: before });
    }
  }

  function read({ area, unit, parts, breaks }: Section<Unit>, breakBefore: Break): Block {
    const first = tokens.length;
    if (unit) addLine(unit, area, breakBefore);
    const blocks = parts.map((part, index) => read(part, breaks[index - 1] ?? breakBefore));
    return { area, first, end: tokens.length, parts: blocks };
  }

  const area = { left: 0, top: 0, right: image.width, bottom: image.height };
  return { surfaces, borders, tokens, whole: read(divide(units, area, borders), END_OF_PAGE) };
}

/** The break before a token. The two ends of the page are the clearest. */
export function breakAt({ tokens }: Layout, index: number): Break {
  return tokens[index]?.breakBefore ?? END_OF_PAGE;
}

export function boxOfTokens({ tokens }: Layout, first: number, end: number): Box {
  return boxAround(tokens.slice(first, end).map(({ box }) => box));
}
