import path from 'node:path';
import { studyOf } from '../../../shared/project/lookup.ts';
import { missingFrom, poolingNotes } from '../../../shared/results/notes.ts';
import { plural } from '../../../shared/text/names.ts';
import { writeWhole } from '../../files/write-file.ts';
import { Html, htmlDocument, markup, notes, table, type Content } from '../../html/html.ts';
import { pagesOf, viewingsOf, type UnitContext } from '../context/context.ts';
import { resultOfPart, type ExportPart } from '../context/part.ts';
import { exclusions } from './exclusions.ts';
import { figures } from './figures.ts';
import { methodsParagraph } from './methods.ts';
import { qualityOfPlacing } from './quality.ts';

export async function writeReport(
  context: UnitContext,
  parts: readonly ExportPart[],
): Promise<string[]> {
  const { name, note } = studyOf(context.project);
  const analyses = parts.map((part) => ({ ...part.report, result: resultOfPart(context, part) }));

  const pages: Html[] = [];
  const missing = [];
  for (const page of pagesOf(context)) {
    const viewings = await viewingsOf(context, page);
    missing.push(...missingFrom(viewings).map((each) => ({ ...each, page: page.name })));
    const sections = analyses.map((each) => each.page?.(context, each.result, page));
    pages.push(markup`<h2>Page: ${page.name}</h2>${notes(poolingNotes(viewings))}${sections}
      <h3>Pictures</h3><div class="pictures">${await figures(context, page, viewings)}</div>`);
  }
  const afterPages: Content[] = [];
  for (const each of analyses) afterPages.push(await each.afterPages?.(context, each.result));

  const onPages = {
    ...context,
    exported: context.exported.filter(({ segments }) => segments.length > 0),
  };
  const methods = analyses.flatMap((each) => each.methods?.(context, each.result) || []);
  const warnings = context.outcomes.flatMap((each) =>
    each.warnings.map((warning) => [each.name, warning]),
  );
  const body = markup`<p class="lead">${plural(context.exported.length, 'recording')}${pages.length > 0 && ` on ${plural(pages.length, 'page')}`}</p>
${notes(note ? [note] : [])}
${pages.length > 0 && markup`<h2>Methods</h2><p>${methodsParagraph(onPages, methods)}</p>`}
<h2>Data quality</h2>${pages.length > 0 && qualityOfPlacing(onPages)}
${analyses.map((each) => each.quality?.(context, each.result))}
${warnings.length > 0 && markup`<h3>Warnings</h3>${table(['Recording', 'Warning'], warnings)}`}
<h2>Exclusions</h2>${exclusions(context, missing)}
${analyses.map((each) => each.beforePages?.(context, each.result))}${pages}${afterPages}`;
  await writeWhole(path.join(context.staging, 'report.html'), htmlDocument(name, body));
  return ['report.html'];
}
