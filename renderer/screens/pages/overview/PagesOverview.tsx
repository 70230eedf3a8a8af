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
import { discard, edit, useProject } from '../../../state/project.ts';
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

function UsedPageCard({ page }: { page: Page }) {
  const project = useProject();
  const [isSplitting, setIsSplitting] = useState(false);
  function ignore() {
    const { changes, note } = ignorePage(project, page);
    discard('ignore a page', changes, note);
  }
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
      <Button onClick={ignore}>Ignore</Button>
      {isSplitting && <SplitDialog page={page} onClose={() => setIsSplitting(false)} />}
    </PageCard>
  );
}

function CandidateCard({ candidate }: { candidate: CandidatePage }) {
  const project = useProject();
  const continued = continuedPage(project, candidate);
  const change = (label: string, fields: Partial<CandidatePage>) =>
    edit(label, update('finds', candidate, fields));
  return (
    <PageCard
      page={candidate}
      kind={describeCandidatePage(candidate)}
      onRename={(name) => change('rename the page', { name })}
    >
      {continued ? (
        <Button variant="primary" onClick={() => merge(candidate, continued)}>
          Add to {continued.name}
        </Button>
      ) : (
        <Button
          variant={isOffered(candidate) ? 'primary' : 'plain'}
          onClick={() => edit('use a page', makePageOf(project, candidate))}
        >
          Use as a page
        </Button>
      )}
      {isOffered(candidate) && !continued && <MergeMenu page={candidate} />}
      {!candidate.isIgnored && (
        <Button onClick={() => change('ignore a page', { isIgnored: true })}>Ignore</Button>
      )}
    </PageCard>
  );
}

/** Every page and candidate page, with the recordings that show it and for how long. */
export function PagesOverview() {
  const { pages, finds } = useProject();
  const cardsOf = (some: CandidatePage[]) =>
    some.map((candidate) => <CandidateCard key={candidate.id} candidate={candidate} />);
  const sections = {
    'Candidate pages (not in the results yet)': cardsOf(finds.filter(isOffered)),
    'In the results': pages.map((page) => <UsedPageCard key={page.id} page={page} />),
    'Not used': cardsOf(finds.filter((candidate) => !isOffered(candidate))),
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
