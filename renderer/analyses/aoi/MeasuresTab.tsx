import { SquareDashed } from 'lucide-react';
import { useMemo, useState } from 'react';
import { MEASURE_TITLES, type SummedMeasure } from '../../../shared/analyses/aoi/measure-titles.ts';
import { measurePage, type PageMeasures } from '../../../shared/analyses/aoi/page-measures.ts';
import {
  readablePositions,
  readableSegments,
  readableSummary,
  readableTransitions,
} from '../../../shared/analyses/aoi/tables.ts';
import { sharedKeys } from '../../../shared/analyses/aoi/shared-keys.ts';
import { wideTable } from '../../../shared/analyses/aoi/wide-table.ts';
import { messageOf } from '../../../shared/common/errors.ts';
import { filterSegmentResults } from '../../../shared/plots/on-page/gaze-filter.ts';
import { changeCounting } from '../../../shared/project/edits/counting.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { hasItems } from '../../../shared/project/versions.ts';
import { poolingNotes } from '../../../shared/results/notes.ts';
import { readableTable, type ReadableTable } from '../../../shared/results/readable.ts';
import { GazeFilterFields, type ResultsProps } from '../../components/results/GazeFilterFields.tsx';
import { GroupByField } from '../../components/results/GroupByField.tsx';
import {
  useSegmentResults,
  SegmentResultsState,
} from '../../components/results/useSegmentResults.tsx';
import { edit, useProject } from '../../state/project.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { NumberField, Select } from '../../ui/fields.tsx';
import { Empty, Warnings } from '../../ui/Notice.tsx';
import { AcrossPagesTable } from './AcrossPagesTable.tsx';

const VIEWS = [
  ['summary', 'Across participants'],
  ['tags', 'Across participants, by tag'],
  ['people', 'A row for each participant'],
  ['segments', 'For each segment'],
  ['transitions', 'Transitions between AOIs'],
  ['positions', 'Across participants, by position'],
  ['pages', 'Across pages, by name or tag'],
] as const;
type View = (typeof VIEWS)[number][0];

const DETAILS: [SummedMeasure | '', string][] = [
  ['', 'All means'],
  ...Object.entries(MEASURE_TITLES).map(([name, title]): [SummedMeasure, string] => [
    name as SummedMeasure,
    `${title}, with interval`,
  ]),
];

function tableOf(
  measured: PageMeasures,
  view: View,
  measure?: SummedMeasure,
): ReadableTable & { note?: string } {
  if (view === 'segments') return readableSegments(measured);
  if (view === 'transitions') return readableTransitions(measured);
  if (view === 'positions') return readablePositions(measured, measure);
  if (view === 'people') {
    const { columns, rows } = wideTable([measured]);
    return readableTable(columns, rows);
  }
  const table = readableSummary(measured, { measure, isByTag: view === 'tags' });
  return table.rows.length > 0
    ? table
    : { ...table, note: 'No AOI has a tag yet. Give them tags under AOIs.' };
}

export function MeasuresTab({ page, gazeFilter, onGazeFilter }: ResultsProps) {
  const project = useProject();
  const query = useSegmentResults(page);
  const all = query.data?.segmentResults;
  const [chosenView, setView] = useState<View>('summary');
  const views = VIEWS.filter(
    ([name]) =>
      (name !== 'positions' || hasItems(project, page)) &&
      (name !== 'pages' || sharedKeys(project.pages).length > 0),
  );
  const view = views.some(([name]) => name === chosenView) ? chosenView : 'summary';
  const [measure, setMeasure] = useState<SummedMeasure | ''>('');

  const { measured, warnings } = useMemo(() => {
    try {
      const segmentResults = filterSegmentResults(all ?? [], gazeFilter);
      if (all?.length && segmentResults.length === 0)
        return { warnings: ['None of the chosen recordings has a segment on this page.'] };
      const result = measurePage(project, page, segmentResults);
      return { measured: result, warnings: [...poolingNotes(segmentResults), ...result.notes] };
    } catch (error) {
      return { warnings: [messageOf(error)] };
    }
  }, [project, page, all, gazeFilter]);
  const table = useMemo(
    () => measured && tableOf(measured, view, measure || undefined),
    [measured, view, measure],
  );
  const isSummary = ['summary', 'tags', 'positions', 'pages'].includes(view);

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
        <SegmentResultsState query={query} />
        <Warnings warnings={table?.note ? [...warnings, table.note] : warnings} />
        {view === 'pages' ? (
          <AcrossPagesTable gazeFilter={gazeFilter} measure={measure || undefined} />
        ) : (
          table && Boolean(all?.length) && <DataTable label="Measures" {...table} />
        )}
      </div>
      <div className="panel panel-body">
        <Select label="Measures" value={view} options={views} onChange={setView} />
        {isSummary && (
          <Select label="Show" value={measure} options={DETAILS} onChange={setMeasure} />
        )}
        <GazeFilterFields gazeFilter={gazeFilter} onGazeFilter={onGazeFilter} />
        {(isSummary || view === 'transitions') && <GroupByField />}
        <NumberField
          label="Minimum time in an AOI if a scroll splits a fixation (ms)"
          min={0}
          value={studyOf(project).counting.min_split_fixation_ms}
          onCommit={(ms) =>
            edit(
              'change the minimum time in an AOI',
              changeCounting(project, { min_split_fixation_ms: ms }),
            )
          }
        />
        <p className="hint">
          Hold the pointer over a heading to see its definition. An AOI with visible time but no
          fixation was ignored. An AOI with no visible time was never on screen. The export has all
          measures.
        </p>
      </div>
    </>
  );
}
