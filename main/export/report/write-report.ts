import path from 'node:path';
import { plural } from '../../../shared/common/text/names.ts';
import { REPORT_FILE } from '../../../shared/export/options.ts';
import { forApp } from '../../../shared/export/wording.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { participantOf } from '../../../shared/results/participants.ts';
import { writeWhole } from '../../system/files/write-file.ts';
import { groupNotesOf, pagesOf, type UnitContext } from '../context/context.ts';
import type { ExportPart } from '../context/part.ts';
import { Html, htmlDocument, markup, notes, table, type Content } from '../html/html.ts';
import { withResults } from '../pictures/page-figures.ts';
import { exclusions } from './exclusions.ts';
import { methodsParagraph } from './methods.ts';
import { pageSections } from './page-sections.ts';
import { qualityOfPlacing } from './quality.ts';

type Section = [id: string, title: string, content: Content];

function present(sections: Section[]): Section[] {
  return sections.filter(([, , content]) => content);
}

function headed([id, title, content]: Section): Html {
  return markup`<h2 id="${id}">${title}</h2>${content}\n`;
}

/** The results come first, then the data quality and the methods. */
export async function writeReport(
  context: UnitContext,
  parts: readonly ExportPart[],
): Promise<string[]> {
  const { name, note } = studyOf(context.project);
  const loaded = withResults(context, parts);
  const analyses = loaded.map(({ report, result }) => ({ ...report, result }));

  const pages = [];
  for (const page of pagesOf(context)) pages.push(await pageSections(context, loaded, page));
  const hasPages = pages.length > 0;
  const afterPages: Content[] = [];
  for (const each of analyses) afterPages.push(await each.afterPages?.(context, each.result));

  const onPages = {
    ...context,
    exported: context.exported.filter(({ segments }) => segments.length > 0),
  };
  const methods = analyses.flatMap((each) => each.methods?.(context, each.result) || []);
  const warnings = context.outcomes.flatMap((each) =>
    each.warnings.map((warning) => [each.name, forApp(warning)]),
  );
  const quality = markup`<div class="wide">${hasPages && qualityOfPlacing(onPages)}</div>
${analyses.map((each) => each.quality?.(context, each.result))}
${warnings.length > 0 && markup`<h3>Warnings</h3>${table(['Recording', 'Warning'], warnings)}`}`;
  const groups = pages.flatMap((page) => page.groups || []);
  const appendix = pages.flatMap((page) => page.appendix || []);
  const onGroups = [...notes(groupNotesOf(context)), ...groups];
  const groupSections = present([['groups', 'Groups', onGroups.length > 0 && onGroups]]);
  const laterSections = present([
    ['quality', 'Data quality', quality],
    [
      'exclusions',
      'Exclusions',
      exclusions(
        context,
        pages.flatMap(({ missing }) => missing),
        analyses.flatMap((each) => each.leftOut?.(context, each.result) ?? []),
      ),
    ],
    ['methods', 'Methods', hasPages && markup`<p>${methodsParagraph(onPages, methods)}</p>`],
    ['pictures', 'More pictures', hasPages && pages.map(({ more }) => more)],
    ['measures', 'All measures', appendix.length > 0 && appendix],
  ]);

  const people = new Set(context.exported.map(({ recording }) => participantOf(recording).id));
  const links = [...groupSections, ...laterSections].map(
    ([id, title]) => markup`<a href="#${id}">${title}</a> `,
  );
  const body = markup`<p class="lead">${plural(context.exported.length, 'recording')} of ${plural(people.size, 'participant')}${hasPages && ` on ${plural(pages.length, 'page')}`}</p>
<nav>${links}</nav>${note && markup`<p class="note">${note}</p>`}
${analyses.map((each) => each.beforePages?.(context, each.result))}
${pages.map(({ findings }) => findings)}${groupSections.map(headed)}${afterPages}${laterSections.map(headed)}`;
  await writeWhole(path.join(context.staging, REPORT_FILE), htmlDocument(name, body));
  return [REPORT_FILE];
}
