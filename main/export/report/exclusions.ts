// What an export left out, in words for the methods and as a table.
import { sum } from '../../../shared/common/math/statistics.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { formatSeconds } from '../../../shared/common/text/numbers.ts';
import type { RecordingOutcome } from '../../../shared/export/options.ts';
import { forApp, reasonOf } from '../../../shared/export/wording.ts';
import { describeSegment } from '../../../shared/project/edits/decisions.ts';
import { segmentsOf, trialNames } from '../../../shared/project/lookup.ts';
import { visitorsOfPage } from '../../../shared/project/page-visits.ts';
import type { Missing } from '../../../shared/results/notes.ts';
import type { UnitContext } from '../context/context.ts';
import { Html, markup, table } from '../html/html.ts';

function excludedTrials({ project, exported, options }: UnitContext) {
  return exported.flatMap(({ recording }) => {
    const names = trialNames(project, recording.id);
    return segmentsOf(project, recording.id)
      .filter(
        ({ pageId, exclusionReason }) =>
          exclusionReason !== null && (options.pageIds?.includes(pageId ?? '') ?? true),
      )
      .map(({ id, exclusionReason }) => [
        `${recording.name}, trial ${names.get(id)}`,
        'excluded',
        exclusionReason,
      ]);
  });
}

/** The pages that exported recordings showed, but that are not pages of the project. */
function unusedPages({ project, exported }: UnitContext) {
  const names = new Set(exported.map(({ recording }) => recording.name));
  return project.finds
    .filter(({ kind }) => kind === 'page')
    .map((page) => {
      const visitors = visitorsOfPage(project, page).filter(({ name }) => names.has(name));
      return {
        name: page.name,
        isIgnored: page.isIgnored,
        visitors: visitors.map(({ name }) => name),
        shownMs: sum(visitors.map(({ shownMs }) => shownMs)),
      };
    })
    .filter(({ visitors }) => visitors.length > 0);
}

export function ignoredPages(context: UnitContext) {
  return unusedPages(context).filter(({ isIgnored }) => isIgnored);
}

function deletedSegments({ project, exported, options }: UnitContext) {
  const ids = new Set(exported.map(({ recording }) => recording.id));
  return project.removedSegments
    .filter(({ cause, recordingId }) => cause === 'deleted' && ids.has(recordingId))
    .filter(({ pageId }) => options.pageIds?.includes(pageId ?? '') ?? true)
    .map((segment) => [describeSegment(project, segment), 'deleted', 'The segment was deleted.']);
}

function filterSentences({ project, options }: UnitContext): string[] {
  const describe = (
    noun: string,
    rows: readonly { id: string; name: string }[],
    ids?: string[],
  ) => {
    const names = rows.filter(({ id }) => ids?.includes(id)).map(({ name }) => name);
    const isFilter = ids !== undefined && names.length < rows.length;
    return isFilter
      ? [
          `The export was limited to ${names.length} of ${plural(rows.length, noun)}: ${names.join(', ')}.`,
        ]
      : [];
  };
  return [
    ...describe('recording', project.recordings, options.recordingIds),
    ...describe('page', project.pages, options.pageIds),
  ];
}

export function leftOutSentences(context: UnitContext): string[] {
  const count = (wanted: RecordingOutcome['outcome']) =>
    context.outcomes.filter(({ outcome }) => outcome === wanted).length;
  const counts: [count: number, noun: string, predicate: string][] = [
    [count('excluded'), 'further recording', 'had been excluded'],
    [excludedTrials(context).length, 'trial', 'had been excluded'],
    [deletedSegments(context).length, 'segment', 'had been deleted'],
    [unusedPages(context).length, 'further page', 'had been visited but not analysed'],
    [count('skipped'), 'further recording', 'had no segment to analyse'],
    [count('failed'), 'further recording', 'failed and could not be analysed'],
  ];
  return [
    ...filterSentences(context),
    ...counts
      .filter(([number]) => number > 0)
      .map(([number, noun, predicate]) => `${plural(number, noun)} ${predicate}.`),
  ];
}

export function exclusions(
  context: UnitContext,
  missing: readonly (Missing & { page: string })[],
  ofAnalyses: readonly string[][],
): Html {
  const rows = [
    ...context.outcomes
      .filter(({ reason }) => reason)
      .map((each) => [each.name, each.outcome, reasonOf(each, forApp)]),
    ...excludedTrials(context),
    ...deletedSegments(context),
    ...unusedPages(context).map(({ name, isIgnored, visitors, shownMs }) => [
      `Page ${name}`,
      isIgnored ? 'ignored' : 'not used as a page yet',
      `Seen by ${visitors.join(', ')}, for ${formatSeconds(shownMs, 1)} in total.`,
    ]),
    ...context.project.overlays
      .filter(({ isDismissed, mergedIntoId }) => isDismissed && !mergedIntoId)
      .map(({ name }) => [
        name ? `Overlay "${name}"` : 'An overlay without a name',
        'dismissed',
        'The gaze on it is in no result.',
      ]),
    ...missing.map(({ name, page, reason }) => [
      `${name}, page ${page}`,
      'missing',
      forApp(reason),
    ]),
    ...ofAnalyses,
  ];
  const filters = filterSentences(context);
  if (rows.length + filters.length === 0) return markup`<p>Nothing was left out.</p>`;
  return markup`${filters.map((text) => markup`<p>${text}</p>`)}${rows.length > 0 && table(['Who or what', 'Outcome', 'Reason'], rows)}`;
}
