import type { Size } from '../../../shared/common/math/geometry.ts';
import { forApp } from '../../../shared/export/wording.ts';
import type { Chart } from '../../../shared/plots/charts/chart.ts';
import { drawChart } from '../../../shared/plots/charts/draw-chart.ts';
import { escapeMarkup, shapeToSvg } from '../../../shared/plots/svg/shapes.ts';
import type { ReadableTable } from '../../../shared/results/readable.ts';
import { fontFaces, STYLE } from './style.ts';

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

/** Columns from `firstNumeric` on are right-aligned. */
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

export function chartMarkup(chart: Chart, size: Size): Html {
  const shapes = new Html(drawChart(chart, size).map(shapeToSvg).join(''));
  return markup`<svg role="img" aria-label="${chart.title}" viewBox="0 0 ${size.width} ${size.height}" width="${size.width}">${shapes}</svg>\n`;
}

/** One file with all its pictures inside, so it can be mailed and opened offline. */
export function htmlDocument(title: string, body: Html): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'">
<title>${title}</title><style>${new Html(fontFaces(title + body.markup) + STYLE)}</style></head><body><main>
<h1>${title}</h1>
${body}
</main></body></html>
`.markup;
}

export function readable({ header, rows, firstNumeric }: ReadableTable): Html {
  return table(header, rows, firstNumeric);
}

export function notes(texts: readonly string[]): Html[] {
  return texts.map((text) => markup`<p class="note">${forApp(text)}</p>`);
}
