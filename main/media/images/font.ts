// Text as outlines of the font that we ship. The SVG renderer knows only the system's fonts.
import fs from 'node:fs';
import { create, registerFormat, type Font } from 'fontkit/core';
import { TTFFont } from 'fontkit/formats/TTFFont';
import { path, type Shape } from '../../../shared/plots/svg/shapes.ts';
import { BOLD } from '../../../shared/plots/svg/text.ts';
import { appFile } from '../../system/app-paths.ts';

// Only the TTF format is loaded. The full library reads data files for scripts that Inter lacks.
registerFormat(TTFFont);

/** Inter would turn "->" into an arrow, and the x of "2x3" into a cross. */
const FEATURES = { calt: false };
const ANCHOR_SHARES: Record<string, number> = { middle: 0.5, end: 1 };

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

/** Text in a script that Inter does not have stays text, for a font of the system to draw. */
export function outlined(shape: Shape): Shape {
  if (shape.text === undefined) return shape;
  const { x, y, fill, fontSize, fontWeight, textAnchor = '', transform = '' } = shape.attributes;
  const text = shape.text
    .normalize()
    .replaceAll(/\s/g, ' ')
    .replaceAll(/\p{Cc}/gu, '');
  const outline = outlineOfText(text, Number(fontWeight) >= BOLD ? 'bold' : 'regular');
  if (!outline) return shape;
  const left = Number(x) - outline.widthEm * Number(fontSize) * (ANCHOR_SHARES[textAnchor] ?? 0);
  const scale = Number((Number(fontSize) / outline.unitsPerEm).toPrecision(5));
  const placed = `translate(${left.toFixed(2)} ${Number(y).toFixed(2)}) scale(${scale} ${-scale})`;
  const style = { fill: fill!, transform: `${transform} ${placed}`.trim(), ariaLabel: text };
  return path(outline.d, style, shape.top, shape.bottom);
}
