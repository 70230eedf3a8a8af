import path from 'node:path';
import { kindNamed } from '../../../shared/figures/kinds.ts';
import { defaultComparison, presentIn } from '../../../shared/pictures/audience.ts';
import type { PictureSpec } from '../../../shared/pictures/spec.ts';
import { getRow, studyOf } from '../../../shared/project/lookup.ts';
import type { Page } from '../../../shared/project/model.ts';
import { groupVariableOf } from '../../../shared/results/grouping.ts';
import { poolingNotes } from '../../../shared/results/notes.ts';
import type { Viewing } from '../../../shared/results/viewing.ts';
import { writePicture } from '../../images/render-picture.ts';
import { renderPage } from '../../results/render-page.ts';
import { viewingsOf, type UnitContext, type UnitResult } from '../context/context.ts';
import { pageFileNames } from '../context/plan.ts';

/** Of the kinds that are wanted, those that this page has the groups or the AOIs for. */
export function possibleSpecs(
  { project, options }: UnitContext,
  page: Page,
  viewings: readonly Viewing[],
  kinds: readonly string[],
): PictureSpec[] {
  const compare = defaultComparison(presentIn(viewings), groupVariableOf(project));
  const has = {
    groups: compare !== undefined,
    aois: page.aois.length > 0,
    'two aois': page.aois.length > 1,
  };
  const { recordingIds, figureMeasure: measure } = options;
  return kinds
    .filter((kind) => {
      const { needs } = kindNamed(kind);
      return !needs || has[needs];
    })
    .map((kind) => ({ kind, compare, recordingIds, measure }));
}

export async function writePagePictures(context: UnitContext, pageId: string): Promise<UnitResult> {
  const { project, options, staging } = context;
  const page = getRow(project, 'pages', pageId);
  const viewings = await viewingsOf(context, page);
  const files: string[] = [];
  for (const spec of possibleSpecs(context, page, viewings, options.pictures)) {
    const canvas = await renderPage(context, page, viewings, spec, studyOf(project).heatmap);
    const file = path.join(
      staging,
      'pages',
      `${pageFileNames(project, options.layout).get(pageId)}_${spec.kind}.png`,
    );
    const written = await writePicture(canvas, file, options.inPieces);
    files.push(...written.map((each) => `pages/${path.basename(each)}`));
  }
  const warnings = poolingNotes(viewings).map((note) => `Page "${page.name}": ${note}`);
  return { files, warnings };
}
