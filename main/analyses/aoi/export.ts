import { AOI_MEASURES } from '../../../shared/analyses/aoi/declaration.ts';
import {
  measurePage,
  rowsOfSegment,
  type PageMeasures,
  type SegmentRow,
} from '../../../shared/analyses/aoi/page-measures.ts';
import {
  readableSegments,
  readableSummary,
  SEGMENT_COLUMNS,
  SUMMARY_COLUMNS,
} from '../../../shared/analyses/aoi/tables.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { pagesOf, viewingsOf, type UnitContext } from '../../export/context/context.ts';
import { exportPart } from '../../export/context/part.ts';
import { tableOf } from '../../export/context/table.ts';
import { Html, markup, notes, readable } from '../../html/html.ts';

type MeasuredPages = Record<string, PageMeasures>;

async function measurePages(context: UnitContext) {
  const result: MeasuredPages = {};
  for (const page of pagesOf(context).filter(({ aois }) => aois.length > 0))
    result[page.id] = measurePage(context.project, page, await viewingsOf(context, page));
  const warnings = Object.values(result).flatMap(({ page, notes: own }) =>
    own.map((note) => `Page "${page}": ${note}`),
  );
  return { result, warnings };
}

/** In the order of the segments, whichever page each is on. */
function* segmentRows({ exported }: UnitContext, pages: MeasuredPages): Generator<SegmentRow> {
  const places = new Map(
    Object.values(pages).flatMap((measured) =>
      measured.segments.map(({ segmentId }, index) => [segmentId, { measured, index }] as const),
    ),
  );
  for (const { segment } of exported.flatMap(({ segments }) => segments)) {
    const place = places.get(segment.id);
    if (place) yield* rowsOfSegment(place.measured, place.index);
  }
}

function pageSection(measured: PageMeasures): Html {
  const details = readableSegments(measured);
  return markup`<h3>Areas of interest</h3>${notes(measured.notes)}${readable(readableSummary(measured))}
<details><summary>Measures for each segment</summary>
${notes(details.note ? [details.note] : [])}${readable(details)}</details>`;
}

function methods({ project }: UnitContext, pages: MeasuredPages): string | false {
  const { min_split_fixation_ms: minMs } = studyOf(project).counting;
  return (
    Object.keys(pages).length > 0 &&
    `An AOI counted as visible while at least half of the most that the viewport could show of it was uncovered, and while it was looked at. A fixation that a scroll split counted for an AOI if it spent ${minMs} ms there, and over 1 s of lost gaze ended a visit.`
  );
}

export const PARTS = [
  exportPart(AOI_MEASURES, {
    title: 'The AOI measures',
    ofStudy: measurePages,
    tables: {
      aoi_measures: (context, pages) => tableOf(SEGMENT_COLUMNS, () => segmentRows(context, pages)),
      aoi_summary: (context, pages) =>
        tableOf(SUMMARY_COLUMNS, () =>
          pagesOf(context).flatMap(({ id }) => pages[id]?.summary ?? []),
        ),
    },
    sheets: ['aoi_measures', 'aoi_summary'],
    report: {
      methods,
      page: (_, pages, { id }) => pages[id] && pageSection(pages[id]),
    },
  }),
];
