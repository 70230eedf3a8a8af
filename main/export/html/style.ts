import fs from 'node:fs';
import { appFile } from '../../system/app-paths.ts';

/** Characters that the small font file lacks. It has Latin-1, punctuation and the minus sign. */
const BEYOND_LATIN = /[^\p{ASCII}\u0080-\u00ff\u2000-\u206f\u2212]/u;

function fontFace(file: string, weights: string): string {
  const data = fs.readFileSync(appFile('dist', 'fonts', file)).toString('base64');
  const source = `data:font/${file.split('.')[1]};base64,${data}`;
  return `@font-face { font-family: 'Inter Variable'; font-weight: ${weights}; src: url(${source}); }\n`;
}

/** The whole font is ten times the size, so it is embedded only when needed. */
export function fontFaces(text: string): string {
  if (!BEYOND_LATIN.test(text)) return fontFace('latin.woff2', '100 900');
  return fontFace('regular.ttf', '100 500') + fontFace('bold.ttf', '600 900');
}

export const STYLE = `
body { max-width: 1120px; margin: 48px auto; padding: 0 24px; background: #fff; color: #1c2128;
  text-rendering: geometricPrecision;
  font: 15px/1.55 'Inter Variable', 'Segoe UI', system-ui, sans-serif; font-variant-ligatures: no-contextual; }
h1 { margin: 0 0 4px; font-size: 2em; line-height: 1.2; }
h2 { margin: 2.2em 0 0.6em; padding-bottom: 6px; border-bottom: 2px solid #1c2128; }
h1, h2, h3, pre, td, li { overflow-wrap: break-word; }
h3, pre { overflow-wrap: anywhere; white-space: pre-wrap; }
a { color: #0b5cad; }
table { width: 100%; margin: 1em 0; border-collapse: collapse; font-size: 0.9em; }
th, td { padding: 0.42em 0.7em; border-bottom: 1px solid #dde1e6; text-align: left; vertical-align: top; }
th { color: #525b66; font-weight: 600; line-height: 1.3; vertical-align: bottom; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
th.number { width: 4.5em; }
td.number { white-space: nowrap; }
.lead, .aside, figcaption { color: #525b66; }
.lead { margin: 0.3em 0; }
.aside { font-size: 0.87em; }
nav a { margin-right: 1em; }
.note { padding: 0.6em 0.9em; border-left: 4px solid #b7791f; background: #fdf6e7; }
.badge { display: inline-block; min-width: 1.5em; margin-right: 0.6em; padding: 0 0.2em; box-sizing: border-box;
  border-radius: 3px; font-weight: 600; text-align: center; }
figure { margin: 1.6em 0; }
figure img { display: block; max-width: 100%; }
figcaption { margin-bottom: 6px; font-size: 0.87em; }
figcaption b { display: block; color: #1c2128; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 2%; align-items: start; }
.pair figure { margin: 0.6em 0; }
svg { max-width: 100%; }
.charts { display: flex; flex-wrap: wrap; gap: 10px; }
details { overflow-x: auto; }
summary { cursor: pointer; font-weight: 600; }
@page { size: A4; margin: 14mm 14mm 16mm;
  @bottom-right { content: counter(page) ' of ' counter(pages); color: #525b66; font: 8pt 'Inter Variable', sans-serif; } }
@media print {
  body { max-width: none; margin: 0; padding: 0; font-size: 9.5pt; line-height: 1.4; print-color-adjust: exact; }
  nav, details:not([open]) { display: none; }
  a { color: inherit; text-decoration: none; }
  h2, h3, .lead { break-after: avoid; }
  .aside { break-before: avoid; }
  h2 { margin-top: 1.4em; }
  figure, svg, tr, .pair, .note, h2 + p { break-inside: avoid; }
  /* A short table stays whole. A long one has at least 8 rows on each sheet. */
  table:not(:has(tr:nth-child(21))) { break-inside: avoid; }
  tbody tr:nth-child(-n + 8):not(:first-child), tbody tr:nth-last-child(-n + 7):not(:first-child) { break-before: avoid; }
  figure { margin: 1em 0; }
  figure img { max-height: 245mm; object-fit: contain; object-position: left; }
  .pair figure img { max-height: 125mm; }
  th, td { padding: 0.3em 0.45em; }
  .wide table { font-size: 7pt; }
}
`;
