import { useState } from 'react';
import {
  continuedPage,
  ignorePage,
  makePageOf,
} from '../../../../shared/project/edits/candidate-pages.ts';
import { update } from '../../../../shared/project/edits/changes.ts';
import type { CandidatePage, Page } from '../../../../shared/project/model.ts';
import {
  describeCandidatePage,
  isOffered,
  visitsTo,
} from '../../../../shared/project/page-visits.ts';
import { api } from '../../../state/api.ts';
import { changePage, finishPageEdit } from '../../../state/change-page.ts';
import { goTo } from '../../../state/navigation.ts';
import { edit, useProject } from '../../../state/project.ts';
import { Button } from '../../../ui/Button.tsx';
import { Menu, type MenuItem } from '../../../ui/Menu.tsx';
import { PageCard } from './PageCard.tsx';
import { SplitDialog } from './SplitDialog.tsx';

function merge(other: Page, into: Page): Promise<void> {
  return finishPageEdit('merge two pages', () =>
    api.work.mergePages.mutate({ pageId: into.id, otherId: other.id }),
  );
}

function MergeMenu({ page }: { page: Page }) {
  const items = useProject()
    .pages.filter(({ id }) => id !== page.id)
    .map((into): MenuItem => [`Into ${into.name}`, () => merge(page, into)]);
  return <Menu label="Merge" items={items} />;
}

function UsedPage({ page }: { page: Page }) {
  const project = useProject();
  const [isSplitting, setIsSplitting] = useState(false);
  return (
    <PageCard
      page={page}
      kind={page.stitching ? 'Stitched' : 'Screenshot'}
      onRename={(name) => changePage('rename the page', page, { name })}
    >
      <Button onClick={() => goTo('pages', page.id)}>Open</Button>
      <MergeMenu page={page} />
      <Button disabled={visitsTo(project, page).length < 2} onClick={() => setIsSplitting(true)}>
        Split…
      </Button>
      <Button onClick={() => edit('ignore a page', ignorePage(project, page))}>Ignore</Button>
      {isSplitting && <SplitDialog page={page} onClose={() => setIsSplitting(false)} />}
    </PageCard>
  );
}

function FoundPage({ find }: { find: CandidatePage }) {
  const project = useProject();
  const continued = continuedPage(project, find);
  const change = (label: string, fields: Partial<CandidatePage>) =>
    edit(label, update('finds', find, fields));
  return (
    <PageCard
      page={find}
      kind={describeCandidatePage(find)}
      onRename={(name) => change('rename the page', { name })}
    >
      {continued ? (
        <Button variant="primary" onClick={() => merge(find, continued)}>
          Add to {continued.name}
        </Button>
      ) : (
        <Button
          variant={isOffered(find) ? 'primary' : 'plain'}
          onClick={() => edit('use a page', makePageOf(project, find))}
        >
          Use as a page
        </Button>
      )}
      {isOffered(find) && !continued && <MergeMenu page={find} />}
      {!find.isIgnored && (
        <Button onClick={() => change('ignore a page', { isIgnored: true })}>Ignore</Button>
      )}
    </PageCard>
  );
}

/** Every page, and all else that the videos show, with who saw it for how long. */
export function PagesOverview() {
  const { pages, finds } = useProject();
  const cardsOf = (some: CandidatePage[]) =>
    some.map((find) => <FoundPage key={find.id} find={find} />);
  const sections = {
    'Candidate pages (not in the results yet)': cardsOf(finds.filter(isOffered)),
    'In the results': pages.map((page) => <UsedPage key={page.id} page={page} />),
    'Not used': cardsOf(finds.filter((find) => !isOffered(find))),
  };
  return (
    <div className="pages-overview padded stack">
      {Object.entries(sections)
        .filter(([, cards]) => cards.length > 0)
        .map(([title, cards]) => (
          <section key={title} className="stack tight" aria-label={title}>
            <h2>{title}</h2>
            <ul>{cards}</ul>
          </section>
        ))}
    </div>
  );
}
