import { groupsOf, groupVariableOf } from '../../project/grouping.ts';
import { findRow } from '../../project/lookup.ts';
import type { Project } from '../../project/model.ts';
import { column, fromValues, within, type Column } from '../../results/columns.ts';
import {
  GROUP_KEY,
  GROUP_VARIABLE,
  PAGE_KEY,
  SEGMENT_KEYS,
  shownGroup,
} from '../../results/key-columns.ts';
import { readableTable, type ReadableTable } from '../../results/readable.ts';
import type { SegmentResult } from '../../results/segment-result.ts';
import { measureOverlay, OVERLAY_MEASURES, OVERLAY_SUMMARY, summariseOverlay } from './measures.ts';
import type { Overlay } from './overlay.ts';

export function pageNameOf(project: Project, { segmentId }: SegmentResult): string {
  const pageId = findRow(project, 'segments', segmentId)?.pageId ?? null;
  return findRow(project, 'pages', pageId)?.name ?? '';
}

const OVERLAY_KEY = column<{ overlay: string }>(
  'overlay',
  'text',
  "The overlay's name.",
  (row) => row.overlay,
  'Overlay',
);

export function overlaySegmentRows(project: Project, { name, segmentResults }: Overlay) {
  return segmentResults.map((segmentResult) => ({
    ...segmentResult,
    overlay: name,
    page: pageNameOf(project, segmentResult),
    measures: measureOverlay(segmentResult.segmentGaze),
  }));
}

type SegmentRow = ReturnType<typeof overlaySegmentRows>[number];

const SEGMENT_VALUES = within(fromValues(OVERLAY_MEASURES), (row: SegmentRow) => row.measures);

export const OVERLAY_SEGMENT_COLUMNS: Column<SegmentRow>[] = [
  ...SEGMENT_KEYS,
  PAGE_KEY,
  OVERLAY_KEY,
  ...SEGMENT_VALUES,
];

export function overlaySummaryRows(project: Project, overlays: readonly Overlay[]) {
  const groupVariable = groupVariableOf(project);
  return overlays.flatMap(({ name, segmentResults }) =>
    groupsOf(segmentResults, groupVariable).map(({ group, members }) => ({
      overlay: name,
      group,
      groupVariable,
      summary: summariseOverlay(members),
    })),
  );
}

type SummaryRow = ReturnType<typeof overlaySummaryRows>[number];

const SUMMARY_VALUES = within(fromValues(OVERLAY_SUMMARY), (row: SummaryRow) => row.summary);

export const OVERLAY_SUMMARY_COLUMNS: Column<SummaryRow>[] = [
  OVERLAY_KEY,
  GROUP_KEY,
  ...SUMMARY_VALUES,
  GROUP_VARIABLE,
];

export function readableOverlaySummary(
  project: Project,
  overlays: readonly Overlay[],
): ReadableTable {
  const group = shownGroup(groupVariableOf(project));
  const columns: Column<SummaryRow>[] = [OVERLAY_KEY, group, ...SUMMARY_VALUES];
  return readableTable(columns, overlaySummaryRows(project, overlays));
}

export function readableOverlayMeasures(project: Project, overlay: Overlay): ReadableTable {
  const page = { ...PAGE_KEY, title: 'Page' };
  const columns: Column<SegmentRow>[] = [...SEGMENT_KEYS, page, ...SEGMENT_VALUES];
  return readableTable(columns, overlaySegmentRows(project, overlay));
}
