import sharp from 'sharp';
import { seededRandom } from './random.js';

export const rect = ([x, y, width, height], fill, more = '') =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}" ${more}/>`;

/** Smooth colours under grain. */
export function photo([x, y, width, height], seed = 1) {
  const random = seededRandom(seed);
  const colour = () => `hsl(${random() * 360} 60% ${30 + random() * 30}%)`;
  const blots = Array.from({ length: 150 }, () => {
    const [cx, cy, r] = [random() * width, random() * height, 4 + random() * 25];
    return `<circle cx="${cx}" cy="${cy}" r="${r}" fill="${colour()}" opacity="0.6"/>`;
  });
  const ground = rect([0, 0, width, height], colour());
  return `<svg x="${x}" y="${y}" width="${width}" height="${height}">${ground}${blots.join('')}</svg>`;
}

/**
 * Lines of made-up letters, so that no font decides where they end. At size 1 a letter is 6 px wide
 * and 8 high, the first of a word 12 high. A word of five takes 38 px, and 44 with its space.
 * So n words are 44n − 6 wide, and m lines (m − 1) × pitch + 12 high.
 */
export function text(x, y, wordsPerLine, { pitchPx = 24, size = 1, ink = '#222' } = {}) {
  const letters = wordsPerLine.flatMap((words, line) =>
    Array.from({ length: words * 5 }, (_, index) => {
      const left = Math.floor(index / 5) * 44 + (index % 5) * 8;
      const top = (line * pitchPx) / size;
      const risePx = index % 5 === 0 ? 0 : 4;
      return [
        rect([left, top + risePx, 2, 12 - risePx], ink),
        rect([left, top + 4, 6, 1], ink),
        rect([left + 4, top + 4, 2, 8], ink),
      ];
    }),
  );
  return `<g transform="translate(${x} ${y}) scale(${size})">${letters.flat().join('')}</g>`;
}

export function drawnPage(parts, { width = 900, height = 700, ground = '#fff', scale = 1 } = {}) {
  const size = `width="${width * scale}" height="${height * scale}" viewBox="0 0 ${width} ${height}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${rect([0, 0, width, height], ground)}${parts.join('')}</svg>`;
  return sharp(Buffer.from(svg)).removeAlpha();
}
