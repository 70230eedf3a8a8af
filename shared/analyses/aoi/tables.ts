import type { Aoi } from '../../aois/aoi.ts';
import { column, fromValues, within, type Column } from '../../results/columns.ts';
import {
  GROUP_KEY,
  GROUP_VARIABLE,
  PAGE_KEY,
  PARTICIPANT_KEY,
  SEGMENT_KEYS,
  shownGroup,
} from '../../results/key-columns.ts';
import { readableTable, type ReadableTable } from '../../results/readable.ts';
import { plural } from '../../text/names.ts';
import { MEASURES } from './measures.ts';
import {
  rowsOfSegment,
  type PageMeasures,
  type SegmentRow,
  type SummaryRow,
} from './page-measures.ts';
import { SUMMARY_MEASURES } from './summary.ts';

const AOI_KEYS: Column<{ page: string; aoi: Aoi }>[] = [
  PAGE_KEY,
  column('aoi', 'text', "The AOI's name.", ({ aoi }) => aoi.name, 'AOI'),
  column('tags', 'text', "The AOI's tags, joined by |.", ({ aoi }) => aoi.tags.join('|')),
];

export const SEGMENT_COLUMNS: Column<SegmentRow>[] = [
  ...SEGMENT_KEYS,
  ...AOI_KEYS,
  ...within(fromValues(MEASURES), (row: SegmentRow) => row.measures),
  PARTICIPANT_KEY,
  column(
    'basis',
    'text',
    'fixations, or samples where the gaze is too coarse for fixations.',
    (row) => row.basis,
  ),
];

const SUMMARY_VALUES = within(fromValues(SUMMARY_MEASURES), (row: SummaryRow) => row.summary);

export const SUMMARY_COLUMNS: Column<SummaryRow>[] = [
  ...AOI_KEYS,
  GROUP_KEY,
  ...SUMMARY_VALUES,
  GROUP_VARIABLE,
];

export function readableSummary({ summary, groupVariable }: PageMeasures): ReadableTable {
  const columns: Column<SummaryRow>[] = [...AOI_KEYS, shownGroup(groupVariable), ...SUMMARY_VALUES];
  return readableTable(columns, summary);
}

/** More rows are no longer read, and are in the export's table. */
const MAX_READABLE_ROWS = 5000;

export function readableSegments(measured: PageMeasures): ReadableTable & { note?: string } {
  const { segments, aois } = measured;
  const count = Math.max(1, Math.floor(MAX_READABLE_ROWS / aois.length));
  const rows = segments.slice(0, count).flatMap((_, index) => rowsOfSegment(measured, index));
  const note = `These are the first ${count} of ${plural(segments.length, 'segment')}. The table aoi_measures has all.`;
  return { ...readableTable(SEGMENT_COLUMNS, rows), ...(count < segments.length && { note }) };
}
