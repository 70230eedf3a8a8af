import { useQueries } from '@tanstack/react-query';
import { AcrossPages } from '../../../shared/analyses/aoi/across-pages.ts';
import type { SummedMeasure } from '../../../shared/analyses/aoi/measure-titles.ts';
import { readablePooled } from '../../../shared/analyses/aoi/tables.ts';
import { filterSegmentResults } from '../../../shared/plots/on-page/gaze-filter.ts';
import type { GazeFilter } from '../../../shared/plots/on-page/spec.ts';
import { segmentResultsQuery } from '../../components/results/useSegmentResults.tsx';
import { useProject } from '../../state/project.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { Notice, QueryFailure } from '../../ui/Notice.tsx';

export function AcrossPagesTable({
  gazeFilter,
  measure,
}: {
  gazeFilter: GazeFilter;
  measure?: SummedMeasure;
}) {
  const project = useProject();
  const pooled = new AcrossPages(project, project.pages);
  const pages = project.pages.filter((page) => pooled.needs(page));
  const queries = useQueries({ queries: pages.map((page) => segmentResultsQuery(project, page)) });
  const failed = queries.find(({ error }) => error);
  if (failed) return <QueryFailure query={failed} />;
  if (queries.some(({ data }) => !data))
    return <Notice kind="busy">Placing the gaze on the other pages…</Notice>;
  pages.forEach((page, index) =>
    pooled.add(page, filterSegmentResults(queries[index]!.data!.segmentResults, gazeFilter)),
  );
  return <DataTable label="Measures across pages" {...readablePooled(pooled.rows(), measure)} />;
}
