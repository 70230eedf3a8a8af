// Text as outlines of the font that we ship. The SVG renderer knows only the system's fonts.
import fs from 'node:fs';
import { create, registerFormat, type Font } from 'fontkit/core';
import { TTFFont } from 'fontkit/formats/TTFFont';
import { sum } from '../../../shared/common/math/statistics.ts';
import { path, type Shape } from '../../../shared/plots/svg/shapes.ts';
import { BOLD, textWidth } from '../../../shared/plots/svg/text.ts';
import { appFile } from '../../system/app-paths.ts';

// Only the TTF format is loaded. The full library reads data files for scripts that Inter lacks.
registerFormat(TTFFont);

/** Inter would turn "->" into an arrow, and the x of "2x3" into a cross. */
const FEATURES = { calt: false };
const ANCHOR_SHARES: Record<string, number> = { middle: 0.5, end: 1 };

const EMOJI = /(\p{RGI_Emoji}|\p{Extended_Pictographic}\ufe0f?)/v;
/** Noto Emoji is wider than the room that the layout plans for an emoji. */
const EMOJI_SIZE_SHARE = 0.82;
const UNKNOWN_EMOJI = '□';

const fonts = new Map<string, Font>();
const MAX_KEPT_OUTLINES = 5000;
const outlines = new Map<string, { d: string; widthEm: number; unitsPerEm: number } | null>();

function fontNamed(name: string): Font {
  if (!fonts.has(name))
    fonts.set(name, create(fs.readFileSync(appFile('dist', 'fonts', `${name}.ttf`))) as Font);
  return fonts.get(name)!;
}

/** Null where the font lacks a letter. */
function layOut(text: string, font: Font) {
  const { glyphs, positions } = font.layout(text, { ...FEATURES });
  if (glyphs.some(({ id }) => id === 0)) return null;
  let [x, d] = [0, ''];
  for (const [index, glyph] of glyphs.entries()) {
    const { xOffset, yOffset, xAdvance } = positions[index]!;
    d += glyph.path.translate(x + xOffset, yOffset).toSVG();
    x += xAdvance;
  }
  return { d, widthEm: x / font.unitsPerEm, unitsPerEm: font.unitsPerEm };
}

function outlineOfText(text: string, fontName: string) {
  const key = `${fontName} ${text}`;
  if (outlines.size > MAX_KEPT_OUTLINES) outlines.clear();
  if (!outlines.has(key)) outlines.set(key, layOut(text, fontNamed(fontName)));
  return outlines.get(key);
}

/** A part of a text that one font draws. Without an outline, a font of the system draws it. */
interface Run {
  text: string;
  size: number;
  outline: ReturnType<typeof outlineOfText>;
}

/** The SVG renderer draws the system's coloured emoji as black blots, so they are outlines too. */
function runsOf(text: string, size: number, fontName: string): Run[] {
  const whole = outlineOfText(text, fontName);
  if (whole) return [{ text, size, outline: whole }];
  return text.split(EMOJI).flatMap((part, index) => {
    if (part === '') return [];
    if (index % 2 === 0) return { text: part, size, outline: outlineOfText(part, fontName) };
    const outline =
      outlineOfText(part.replaceAll('\ufe0f', ''), 'emoji') ??
      outlineOfText(UNKNOWN_EMOJI, fontName);
    return { text: part, size: size * EMOJI_SIZE_SHARE, outline };
  });
}

function widthOf({ text, size, outline }: Run): number {
  return outline ? outline.widthEm * size : textWidth(text, size);
}

function runAsShape({ text, size, outline }: Run, left: number, shape: Shape): Shape {
  if (!outline) {
    // SVG drops a plain space at the start of a text.
    const spaced = text.replaceAll(' ', '\u00a0');
    return {
      ...shape,
      text: spaced,
      attributes: { ...shape.attributes, x: left, textAnchor: 'start' },
    };
  }
  const { y, fill, transform = '' } = shape.attributes;
  const scale = Number((size / outline.unitsPerEm).toPrecision(5));
  const placed = `translate(${left.toFixed(2)} ${Number(y).toFixed(2)}) scale(${scale} ${-scale})`;
  const style = { fill: fill!, transform: `${transform} ${placed}`.trim(), ariaLabel: text };
  return path(outline.d, style, shape.top, shape.bottom);
}

/** Text in a script that Inter does not have stays text, for a font of the system to draw. */
export function outlined(shape: Shape): Shape[] {
  if (shape.text === undefined) return [shape];
  const { x, fontSize, fontWeight, textAnchor = '' } = shape.attributes;
  const text = shape.text
    .normalize()
    .replaceAll(/\s/g, ' ')
    .replaceAll(/\p{Cc}/gu, '');
  const runs = runsOf(text, Number(fontSize), Number(fontWeight) >= BOLD ? 'bold' : 'regular');
  if (runs.every(({ outline }) => !outline)) return [shape];
  let left = Number(x) - sum(runs.map(widthOf)) * (ANCHOR_SHARES[textAnchor] ?? 0);
  return runs.map((run) => {
    const drawn = runAsShape(run, left, shape);
    left += widthOf(run);
    return drawn;
  });
}
