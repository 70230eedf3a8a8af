import { AcrossPages, type PooledRow } from '../../../shared/analyses/aoi/across-pages.ts';
import { AOI_MEASURES } from '../../../shared/analyses/aoi/declaration.ts';
import {
  measurePage,
  rowsOfSegment,
  type PageMeasures,
  type SegmentRow,
} from '../../../shared/analyses/aoi/page-measures.ts';
import {
  POOLED_COLUMNS,
  POSITION_COLUMNS,
  SEGMENT_COLUMNS,
  SUMMARY_COLUMNS,
  TAG_COLUMNS,
  TRANSITION_COLUMNS,
  transitionRows,
} from '../../../shared/analyses/aoi/tables.ts';
import { wideTable } from '../../../shared/analyses/aoi/wide-table.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import type { Page } from '../../../shared/project/model.ts';
import type { Column } from '../../../shared/results/columns.ts';
import {
  groupNotesOf,
  pagesOf,
  segmentResultsOf,
  type UnitContext,
} from '../../export/context/context.ts';
import { exportPart } from '../../export/context/part.ts';
import { tableOf } from '../../export/context/table.ts';
import { Html } from '../../export/html/html.ts';
import { allNumbers, groupNumbers, keyNumbers } from './report.ts';

interface Measured {
  /** By page id. */
  pages: Record<string, PageMeasures>;
  pooled: PooledRow[];
}

async function measurePages(context: UnitContext) {
  const pages: Measured['pages'] = {};
  const acrossPages = new AcrossPages(context.project, pagesOf(context));
  for (const page of pagesOf(context).filter(({ aois }) => aois.length > 0)) {
    const segmentResults = await segmentResultsOf(context, page);
    pages[page.id] = measurePage(context.project, page, segmentResults);
    acrossPages.add(page, segmentResults);
  }
  const result: Measured = { pages, pooled: acrossPages.rows() };
  const warnings = Object.values(pages).flatMap(({ page, notes: own }) =>
    own.map((note) => `Page "${page}": ${note}`),
  );
  return { result, warnings: [...groupNotesOf(context), ...warnings] };
}

/** In the order of the segments, whichever page each is on. */
function* segmentRows({ exported }: UnitContext, { pages }: Measured): Generator<SegmentRow> {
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

function methods({ project }: UnitContext, { pages }: Measured): string | false {
  const { min_split_fixation_ms: minMs } = studyOf(project).counting;
  return (
    Object.keys(pages).length > 0 &&
    `An AOI counted as visible while at least half of it was on screen and not covered, and while it was looked at. If the viewport could not show the whole AOI, half of the largest part that it could show was enough. A fixation that was split by scrolling counted for an AOI if it spent ${minMs} ms there, and over 1 s of lost gaze ended a visit. A participant whose gaze was lost whenever an AOI was visible was left out of that AOI's means. The 95% intervals of AOI measures are Student's, and Wilson's for the share who looked.`
  );
}

function inPageOrder(context: UnitContext, { pages }: Measured): PageMeasures[] {
  return pagesOf(context).flatMap(({ id }) => pages[id] ?? []);
}

function leftOut(context: UnitContext, measured: Measured) {
  return inPageOrder(context, measured).flatMap(({ page, unmeasured }) =>
    unmeasured.map(({ name, aois }): [string, string, string] => [
      `${name}, page ${page}`,
      'missing for some AOIs',
      `no valid gaze while these were visible: ${aois.join(', ')}`,
    ]),
  );
}

function stacked<Row>(columns: Column<Row>[], rowsOf: (measured: PageMeasures) => Row[]) {
  return (context: UnitContext, measured: Measured) =>
    tableOf(columns, () => inPageOrder(context, measured).flatMap(rowsOf));
}

function ofPage(write: (measured: PageMeasures) => Html) {
  return (_: UnitContext, { pages }: Measured, { id }: Page) => pages[id] && write(pages[id]);
}

export const PARTS = [
  exportPart(AOI_MEASURES, {
    title: 'The AOI measures',
    ofStudy: measurePages,
    tables: {
      aoi_measures: (context, pages) => tableOf(SEGMENT_COLUMNS, () => segmentRows(context, pages)),
      aoi_summary: stacked(SUMMARY_COLUMNS, ({ summary }) => summary),
      aoi_tag_summary: stacked(TAG_COLUMNS, ({ byTag }) => byTag),
      aoi_transitions: stacked(TRANSITION_COLUMNS, transitionRows),
      aoi_by_position: stacked(POSITION_COLUMNS, ({ byPosition }) => byPosition),
      aoi_across_pages: (_, { pooled }) => tableOf(POOLED_COLUMNS, () => pooled),
      aoi_wide(context, pages) {
        const { columns, rows } = wideTable(inPageOrder(context, pages));
        return tableOf(columns, () => rows);
      },
    },
    sheets: ['aoi_measures', 'aoi_summary'],
    laterSheets: [
      'aoi_tag_summary',
      'aoi_transitions',
      'aoi_wide',
      'aoi_by_position',
      'aoi_across_pages',
    ],
    pictures: {
      kinds: Object.keys(AOI_MEASURES.pictures),
      resultOf: ({ pages }, { id }) => pages[id],
    },
    report: {
      methods,
      leftOut,
      page: ofPage(keyNumbers),
      groups: ofPage(groupNumbers),
      appendix: ofPage(allNumbers),
    },
  }),
];
