import { SquareDashed } from 'lucide-react';
import { useMemo, useState } from 'react';
import {
  NAME_COLUMNS,
  readableMeasures,
  readableSummary,
} from '../../../shared/analyses/aoi/readable-tables.ts';
import { messageOf } from '../../../shared/errors.ts';
import { chooseViewings, defaultComparison } from '../../../shared/pictures/build-picture.ts';
import { includedRecordings } from '../../../shared/project/status.ts';
import { variableNames } from '../../../shared/project/variables.ts';
import { AudienceFields, type ResultsProps } from '../../results/AudienceFields.tsx';
import { useViewings, ViewingsState } from '../../results/useViewings.tsx';
import { useProject } from '../../state/project.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { Empty, Notice } from '../../ui/Notice.tsx';
import { Select } from '../../ui/fields.tsx';

const VIEWS = [
  ['summary', 'Across participants'],
  ['segments', 'For each segment'],
] as const;

export function MeasuresTab({ page, audience, onAudience }: ResultsProps) {
  const recordings = includedRecordings(useProject());
  const query = useViewings(page);
  const all = query.data?.viewings;
  const [view, setView] = useState<'summary' | 'segments'>('summary');
  const [groupBy, setGroupBy] = useState(defaultComparison(recordings)?.variable ?? '');
  const variables = ['', ...variableNames(recordings)].map(
    (name) => [name, name || 'Nothing'] as const,
  );

  const { table, problem } = useMemo(() => {
    try {
      const viewings = chooseViewings(all ?? [], audience);
      return {
        table:
          view === 'summary'
            ? readableSummary(page.aois, viewings, groupBy || undefined)
            : readableMeasures(page.aois, viewings),
      };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  }, [page.aois, all, audience, view, groupBy]);

  if (page.aois.length === 0) {
    return (
      <Empty icon={SquareDashed} title="Nothing to measure yet">
        Draw areas of interest under AOIs.
      </Empty>
    );
  }
  return (
    <>
      <div className="pane padded stack">
        <ViewingsState query={query} />
        {problem && <Notice kind="warning">{problem}</Notice>}
        {table && Boolean(all?.length) && (
          <DataTable label="Measures" {...table} firstNumeric={NAME_COLUMNS} />
        )}
      </div>
      <div className="panel panel-body">
        <Select label="Measures" value={view} options={VIEWS} onChange={setView} />
        <AudienceFields audience={audience} onAudience={onAudience} />
        {view === 'summary' && (
          <Select label="Group by" value={groupBy} options={variables} onChange={setGroupBy} />
        )}
        <p className="hint">
          An AOI is visible while half of it is on screen. Time visible with no fixation means
          ignored; no time visible means never on screen. The export has all measures.
        </p>
      </div>
    </>
  );
}
