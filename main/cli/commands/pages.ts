import type { Command } from 'commander';
import { UserError } from '../../../shared/common/errors.ts';
import { nameKey, plural } from '../../../shared/common/text/names.ts';
import { formatSeconds } from '../../../shared/common/text/numbers.ts';
import { ignorePage, makePageOf } from '../../../shared/project/edits/candidate-pages.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import type { PageEdit } from '../../../shared/project/edits/merge-and-split.ts';
import { pageSize, rowByName, segmentsOf } from '../../../shared/project/lookup.ts';
import type { CandidatePage, Page, Project, Segment } from '../../../shared/project/model.ts';
import { describeCandidatePage, visitorsOfPage } from '../../../shared/project/page-visits.ts';
import { ProjectStore } from '../../project/store.ts';
import { mergePages, replaceImage, splitPage } from '../../tasks/page-edits.ts';
import { repeated, splitAssignment } from '../terminal/options.ts';
import { print, progressLine, warn } from '../terminal/output.ts';
import { runSearches } from './searching.ts';

type PagesFlags = Partial<
  Record<'use' | 'ignore' | 'merge' | 'split' | 'replaceImage' | 'rename', string[]>
>;

function candidateNamed({ finds }: Project, name: string): CandidatePage | undefined {
  return finds.find((candidate) => nameKey(candidate.name) === nameKey(name));
}

/** "P01" is all of that recording's visits to the page, and "P01#2" is the second. */
function visitsNamed(project: Project, page: Page, text: string): Segment[] {
  const isName = project.recordings.some(({ name }) => nameKey(name) === nameKey(text));
  const [, name = text, number] = (!isName && /^(.+)#([1-9]\d*)$/.exec(text)) || [];
  const all = segmentsOf(project, rowByName(project, 'recordings', name).id).filter(
    ({ pageId }) => pageId === page.id,
  );
  const visits = number ? all.slice(Number(number) - 1, Number(number)) : all;
  if (visits.length > 0) return visits;
  throw new UserError(
    `"${text}" names no visit: ${name} has ${plural(all.length, 'visit')} to "${page.name}". Correct --split.`,
  );
}

function printPages(project: Project): void {
  for (const page of [...project.pages, ...project.finds] as (Page | CandidatePage)[]) {
    const { width, height } = pageSize(page);
    const kind =
      'kind' in page ? describeCandidatePage(page) : page.stitching ? 'Stitched' : 'Screenshot';
    const visitors = visitorsOfPage(project, page).map(
      ({ name, shownMs }) => `${name} ${formatSeconds(shownMs, 1)}`,
    );
    print(
      `${page.name} (${kind.toLowerCase()}, ${width} × ${height} px): ${visitors.join(', ') || 'no visit'}`,
    );
  }
}

async function editPages(location: string, flags: PagesFlags): Promise<void> {
  using store = ProjectStore.open(location);
  const pageNamed = (name: string) => rowByName(store.read(), 'pages', name);
  const requestFor = (name: string) => ({ ...store.workspace(), pageId: pageNamed(name).id });
  const pairs = (flag: string, texts: string[] = []) =>
    texts.map((text) => splitAssignment(flag, text, store.read().pages));
  function apply(label: string, { changes, notes, warnings }: PageEdit): void {
    store.apply(changes, label);
    notes.forEach(print);
    warn(warnings);
  }

  for (const name of flags.use ?? [])
    store.apply(makePageOf(store.read(), rowByName(store.read(), 'finds', name)), 'use a page');
  for (const name of flags.ignore ?? []) {
    const candidate = candidateNamed(store.read(), name);
    const { changes, note } = candidate
      ? { changes: [update('finds', candidate, { isIgnored: true })] }
      : ignorePage(store.read(), pageNamed(name));
    apply('ignore a page', { changes, notes: [], warnings: note ? [note] : [] });
  }
  for (const [name, other] of pairs('--merge', flags.merge)) {
    const otherId = (candidateNamed(store.read(), other) ?? pageNamed(other)).id;
    apply(
      'merge two pages',
      await mergePages({ ...requestFor(name), otherId }, progressLine('Merging')),
    );
  }
  for (const [name, recordings] of pairs('--split', flags.split)) {
    const segmentIds = recordings
      .split(',')
      .flatMap((each) => visitsNamed(store.read(), pageNamed(name), each.trim()))
      .map(({ id }) => id);
    apply(
      'split a page',
      await splitPage({ ...requestFor(name), segmentIds }, progressLine('Splitting')),
    );
  }
  for (const [name, file] of pairs('--replace-image', flags.replaceImage))
    apply("replace a page's image", await replaceImage({ ...requestFor(name), file }));
  for (const [name, newName] of pairs('--rename', flags.rename))
    store.apply([update('pages', pageNamed(name), { name: newName })], 'rename the page');
  await runSearches(store);
  printPages(store.read());
}

export function defineCommand(command: Command): void {
  command
    .description("list a project's pages and candidate pages, with who saw each and for how long")
    .argument('<project>')
    .option('--use <name>', 'use a candidate page that is offered, ignored or set aside', repeated)
    .option('--ignore <name>', 'leave a page out of all results', repeated)
    .option('--merge <page=other>', 'merge the other page into this page', repeated)
    .option(
      '--split <page=recordings>',
      "make a new page from these recordings' visits, such as P01,P02; P01#2 is only the second visit",
      repeated,
    )
    .option(
      '--replace-image <page=file>',
      'replace the page image; AOIs and fixed areas move with their content',
      repeated,
    )
    .option('--rename <page=name>', 'rename a page', repeated)
    .action(editPages);
}
