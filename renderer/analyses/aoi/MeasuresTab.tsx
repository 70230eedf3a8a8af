import { SquareDashed } from 'lucide-react';
import { useMemo, useState } from 'react';
import { measurePage } from '../../../shared/analyses/aoi/page-measures.ts';
import { readableSegments, readableSummary } from '../../../shared/analyses/aoi/tables.ts';
import { changeCounting } from '../../../shared/edits/counting.ts';
import { messageOf } from '../../../shared/errors.ts';
import { chooseViewings } from '../../../shared/pictures/build-picture.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { poolingNotes } from '../../../shared/results/notes.ts';
import type { ReadableTable } from '../../../shared/results/readable.ts';
import { AudienceFields, type ResultsProps } from '../../results/AudienceFields.tsx';
import { GroupByField } from '../../results/GroupByField.tsx';
import { useViewings, ViewingsState } from '../../results/useViewings.tsx';
import { edit, useProject } from '../../state/project.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { Empty, Warnings } from '../../ui/Notice.tsx';
import { NumberField, Select } from '../../ui/fields.tsx';

const VIEWS = [
  ['summary', 'Across participants'],
  ['segments', 'For each segment'],
] as const;

export function MeasuresTab({ page, audience, onAudience }: ResultsProps) {
  const project = useProject();
  const query = useViewings(page);
  const all = query.data?.viewings;
  const [view, setView] = useState<'summary' | 'segments'>('summary');

  const { measured, warnings } = useMemo(() => {
    try {
      const viewings = chooseViewings(all ?? [], audience);
      const result = measurePage(project, page, viewings);
      return { measured: result, warnings: [...poolingNotes(viewings), ...result.notes] };
    } catch (error) {
      return { warnings: [messageOf(error)] };
    }
  }, [project, page, all, audience]);
  const table: (ReadableTable & { note?: string }) | undefined =
    measured && (view === 'summary' ? readableSummary(measured) : readableSegments(measured));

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
        <Warnings warnings={table?.note ? [...warnings, table.note] : warnings} />
        {table && Boolean(all?.length) && <DataTable label="Measures" {...table} />}
      </div>
      <div className="panel panel-body">
        <Select label="Measures" value={view} options={VIEWS} onChange={setView} />
        <AudienceFields audience={audience} onAudience={onAudience} />
        {view === 'summary' && <GroupByField />}
        <NumberField
          label="Least time of a split fixation (ms)"
          min={0}
          value={studyOf(project).counting.min_split_fixation_ms}
          onCommit={(ms) =>
            edit('change the least time', changeCounting(project, { min_split_fixation_ms: ms }))
          }
        />
        <p className="hint">
          Rest the pointer on a heading for its definition. Time visible with no fixation means
          ignored; no time visible means never on screen. The export has all measures.
        </p>
      </div>
    </>
  );
}
