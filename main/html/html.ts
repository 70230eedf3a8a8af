import type { Chart } from '../../shared/charts/chart.ts';
import { drawChart } from '../../shared/charts/draw-chart.ts';
import type { Size } from '../../shared/math/geometry.ts';
import { escapeMarkup, shapeToSvg } from '../../shared/pictures/shapes.ts';
import type { ReadableTable } from '../../shared/results/readable.ts';

/** Markup that is known to be safe. Everything else put into a template is escaped. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

export type Content = Html | string | number | null | undefined | false | Content[];

function toMarkup(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(toMarkup).join('');
  return content === false ? '' : escapeMarkup(String(content ?? ''));
}

export function markup(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.map((part, index) => part + toMarkup(contents[index])).join(''));
}

/** Columns from `firstNumeric` on are set flush right. */
export function table(header: string[], rows: Content[][], firstNumeric = Infinity): Html {
  const align = (column: number) => (column >= firstNumeric ? 'number' : '');
  const head = header.map(
    (name, column) => markup`<th scope="col" class="${align(column)}">${name}</th>`,
  );
  const body = rows.map(
    (row) =>
      markup`<tr>${row.map((cell, column) => markup`<td class="${align(column)}">${cell ?? '–'}</td>`)}</tr>\n`,
  );
  return markup`<table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
}

const STYLE = new Html(`
body { max-width: 1120px; margin: 48px auto; padding: 0 24px; color: #1c2128; font: 15px/1.55 Inter, 'Segoe UI', system-ui, sans-serif; }
h1 { margin-bottom: 4px; font-size: 30px; }
h2 { margin-top: 48px; padding-bottom: 6px; border-bottom: 2px solid #1c2128; }
table { width: 100%; margin: 16px 0; border-collapse: collapse; font-size: 13.5px; }
th, td { padding: 6px 10px; border-bottom: 1px solid #dde1e6; text-align: left; vertical-align: top; }
th { color: #525b66; font-weight: 600; vertical-align: bottom; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.lead, figcaption { color: #525b66; }
.note { padding: 10px 14px; border-left: 4px solid #b7791f; background: #fdf6e7; }
.pictures { display: grid; grid-template-columns: repeat(3, 1fr); gap: 20px; align-items: start; }
figure { margin: 0; break-inside: avoid; }
figure.side-by-side { grid-column: span 2; }
figure.sequence { grid-column: 1 / -1; }
figcaption { margin-bottom: 6px; font-size: 13px; }
figcaption b { display: block; color: #1c2128; font-size: 14px; }
img { display: block; width: 100%; border: 1px solid #dde1e6; }
figure.overlay { margin: 20px 0; }
figure.overlay img { width: auto; max-width: 100%; }
svg { max-width: 100%; break-inside: avoid; }
.charts { display: flex; flex-wrap: wrap; gap: 10px; }
h3, pre { overflow-wrap: anywhere; white-space: pre-wrap; }
summary { cursor: pointer; font-weight: 600; }
`);

export function chartMarkup(chart: Chart, size: Size): Html {
  const shapes = new Html(drawChart(chart, size).map(shapeToSvg).join(''));
  return markup`<svg role="img" aria-label="${chart.title}" viewBox="0 0 ${size.width} ${size.height}" width="${size.width}">${shapes}</svg>\n`;
}

/** One file with all its pictures inside, so it can be mailed and opened offline. */
export function htmlDocument(title: string, body: Html): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title}</title><style>${STYLE}</style></head><body><main>
<h1>${title}</h1>
${body}
</main></body></html>
`.markup;
}

export function readable({ header, rows, firstNumeric }: ReadableTable): Html {
  return table(header, rows, firstNumeric);
}

export function notes(texts: readonly string[]): Html[] {
  return texts.map((text) => markup`<p class="note">${text}</p>`);
}
