// Estimates the width of text in the bundled font, for layout without loading the font.
import { rgb } from 'd3-color';

export const BOLD = 600;

/** Widths in Inter, from the space to the tilde, in hundredths of the font size. */
const ASCII_WIDTHS = [
  29, 29, 47, 64, 65, 99, 65, 30, 37, 37, 51, 67, 29, 46, 29, 37, 64, 41, 61, 62, 65, 60, 63, 57,
  62, 63, 29, 31, 67, 67, 67, 52, 97, 69, 66, 74, 73, 61, 60, 75, 75, 27, 58, 68, 57, 91, 76, 77,
  64, 77, 65, 65, 65, 75, 69, 99, 69, 68, 63, 37, 37, 37, 48, 46, 33, 57, 62, 58, 62, 59, 38, 62,
  60, 25, 25, 55, 25, 88, 60, 60, 62, 62, 38, 53, 33, 60, 57, 82, 55, 57, 56, 43, 34, 43, 67,
];
const BOLD_FACTOR = 1.04;
/** Dashes, the ellipsis, emoji and the scripts of East Asia begin here. */
const FIRST_WIDE = 0x2014;

function letterWidth(letter: string): number {
  const code = letter.codePointAt(0)!;
  if (/\p{Mark}/u.test(letter)) return 0;
  return ASCII_WIDTHS[code - 32] ?? (code >= FIRST_WIDE ? 105 : 68);
}

export function textWidth(text: string, fontSize: number, fontWeight = 400): number {
  let hundredths = 0;
  for (const letter of text.normalize('NFD')) hundredths += letterWidth(letter);
  return (hundredths / 100) * fontSize * (fontWeight >= BOLD ? BOLD_FACTOR : 1);
}

export function widestOf(texts: readonly string[], fontSize: number, fontWeight?: number): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text, fontSize, fontWeight)), 0);
}

/** Cut with an ellipsis where it is wider than this. */
export function fitted(text: string, width: number, fontSize: number, fontWeight?: number): string {
  const fits = (tried: string) => textWidth(tried, fontSize, fontWeight) <= width + 1e-6;
  if (fits(text)) return text;
  let kept = '';
  for (const letter of text) {
    if (!fits(`${kept}${letter}…`)) break;
    kept += letter;
  }
  return `${kept.trimEnd()}…`;
}

/** Wraps text into lines. A word that is longer than a line is broken. */
export function wrapped(text: string, width: number, fontSize: number, fontWeight?: number) {
  const fits = (tried: string) => textWidth(tried.trimEnd(), fontSize, fontWeight) <= width;
  const lines = [''];
  for (const word of text.trim().split(/(?<=\s)/)) {
    for (const part of fits(word) ? [word] : word) {
      if (fits(lines.at(-1) + part)) lines.push(lines.pop() + part);
      else lines.push(part);
    }
  }
  return lines.map((line) => line.trim()).filter(Boolean);
}

/** Black or white, whichever has more contrast with the colour by WCAG's formula. */
export function inkOn(background: string): string {
  const { r, g, b } = rgb(background);
  const linear = (level: number) =>
    level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4;
  const luminance = 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);
  return (luminance + 0.05) / 0.05 > 1.05 / (luminance + 0.05) ? '#000' : '#fff';
}
