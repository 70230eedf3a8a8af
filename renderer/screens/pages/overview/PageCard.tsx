import type { ReactNode } from 'react';
import { totalMs } from '../../../../shared/common/math/time-ranges.ts';
import { listSome, plural } from '../../../../shared/common/text/names.ts';
import { formatSeconds } from '../../../../shared/common/text/numbers.ts';
import { pageSize } from '../../../../shared/project/lookup.ts';
import { TILE_LEVELS } from '../../../../shared/project/media.ts';
import type { CandidatePage, Page } from '../../../../shared/project/model.ts';
import { visitorsOfPage, visitsTo } from '../../../../shared/project/page-visits.ts';
import { tileUrl } from '../../../components/page-view/tiles.tsx';
import { useProject } from '../../../state/project.ts';
import { TextField } from '../../../ui/fields.tsx';

interface PageCardProps {
  page: Page | CandidatePage;
  kind: string;
  onRename(name: string): boolean;
  children: ReactNode;
}

const MAX_NAMED = 6;

export function PageCard({ page, kind, onRename, children }: PageCardProps) {
  const project = useProject();
  const visitors = visitorsOfPage(project, page).map(
    ({ name, shownMs }) => `${name} ${formatSeconds(shownMs, 0)}`,
  );
  const shownMs = totalMs(visitsTo(project, page));
  return (
    <li className="page-card" aria-label={page.name}>
      <img src={tileUrl(page, TILE_LEVELS[1]!, 0)} alt="" loading="lazy" />
      <TextField label={`Name of ${page.name}`} isBare value={page.name} onCommit={onRename} />
      <p className="hint">
        {kind} · {pageSize(page).height.toLocaleString('en')} px tall
        {page.stitching?.gaps.length ? ` · in ${page.stitching.gaps.length + 1} parts` : ''}
      </p>
      <p className="grow" title={visitors.join('\n')}>
        <strong>
          {visitors.length > 0
            ? `${plural(visitors.length, 'recording')}, ${formatSeconds(shownMs, 0)}`
            : 'No visit'}
        </strong>
        <br />
        <span className="hint">{listSome(visitors, MAX_NAMED)}</span>
      </p>
      <div className="row tight wrap">{children}</div>
    </li>
  );
}
