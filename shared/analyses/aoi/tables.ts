import type { Aoi } from '../../aois/aoi.ts';
import { isThere, type ItemStatus } from '../../aois/versions/find-items.ts';
import { plural } from '../../common/text/names.ts';
import { nameOf } from '../../common/text/remedies.ts';
import { column, fromValues, within, type Column } from '../../results/columns.ts';
import {
  GROUP_KEY,
  GROUP_VARIABLE,
  PAGE_KEY,
  PARTICIPANT_KEY,
  SEGMENT_KEYS,
  shownGroup,
  type GroupKey,
} from '../../results/key-columns.ts';
import { readableTable, type ReadableTable } from '../../results/readable.ts';
import type { PooledRow } from './across-pages.ts';
import type { SummedMeasure } from './measure-titles.ts';
import { MEASURES } from './measures.ts';
import {
  rowsOfSegment,
  type PageMeasures,
  type GroupSummaryRow,
  type PositionRow,
  type SegmentRow,
  type SummaryRow,
  type TagRow,
} from './page-measures.ts';
import { estimateColumns, FURTHER_COLUMNS, SUMMARY_MEASURES } from './summary.ts';
import type { Transition } from './transitions.ts';

const AOI_KEYS: Column<{ page: string; aoi: Aoi }>[] = [
  PAGE_KEY,
  column('aoi', 'text', "The AOI's name.", ({ aoi }) => aoi.name, 'AOI'),
  column('tags', 'text', "The AOI's tags, joined by |.", ({ aoi }) => aoi.tags.join('|')),
];

const IN_PAGE: Record<ItemStatus, boolean | null> = {
  found: true,
  confirmed: true,
  unreached: true,
  absent: false,
  rejected: false,
  doubtful: null,
  unknown: null,
};

function wasOnScreen({ item, measures }: SegmentRow): boolean | null {
  if (item.status === 'doubtful') return null;
  return isThere(item) ? (measures.visible_ms === null ? null : measures.visible_ms > 0) : false;
}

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
  column(
    'position',
    'index',
    "The AOI's rank in reading order on this person's page, from 1. Empty for an AOI within another, and where the video did not show it.",
    ({ item }) => item.position,
  ),
  column(
    'in_page',
    'flag',
    "Whether this person's page had the AOI. Empty where that cannot be told. Unless it is TRUE, the measures are empty.",
    ({ item }) => IN_PAGE[item.status],
  ),
  column(
    'was_on_screen',
    'flag',
    'Whether it has any visible time. Empty where that cannot be told.',
    wasOnScreen,
  ),
  column(
    'item_status',
    'text',
    'found, confirmed (by a person), doubtful, absent, rejected (by a person), unreached (beyond where they scrolled) or unknown (not in the part of a shuffled page that they saw).',
    ({ item }) => item.status,
  ),
];

const TAG_KEYS: Column<TagRow>[] = [
  PAGE_KEY,
  column(
    'tag',
    'text',
    'The tag. All AOIs of the page with this tag count as one AOI.',
    ({ tag }) => tag,
    'Tag',
  ),
  column('aois', 'text', 'Their names, joined by |.', ({ aoiNames }) => aoiNames.join('|')),
];

const SUMMARY_VALUES = within(fromValues(SUMMARY_MEASURES), (row: GroupSummaryRow) => row.summary);
/** New columns go last, so that released columns keep their positions. */
const SAMPLE_COLUMNS = [GROUP_KEY, ...SUMMARY_VALUES, GROUP_VARIABLE, ...FURTHER_COLUMNS];

export const SUMMARY_COLUMNS: Column<SummaryRow>[] = [...AOI_KEYS, ...SAMPLE_COLUMNS];
export const TAG_COLUMNS: Column<TagRow>[] = [...TAG_KEYS, ...SAMPLE_COLUMNS];

const POSITION_KEY = column<PositionRow>(
  'position',
  'index',
  "The rank in reading order on each person's own page. The row is about whichever item each had there.",
  (row) => row.position,
  'Position',
);
export const POSITION_COLUMNS: Column<PositionRow>[] = [PAGE_KEY, POSITION_KEY, ...SAMPLE_COLUMNS];

const POOLED_KEYS: Column<PooledRow>[] = [
  column('kind', 'text', 'name or tag: what the AOIs have in common.', (row) => row.kind, 'By'),
  column('name', 'text', 'That name or tag.', (row) => row.name, 'Name'),
];
export const POOLED_COLUMNS: Column<PooledRow>[] = [
  ...POOLED_KEYS,
  { ...PAGE_KEY, definition: "The page's name. Empty for all these pages together." },
  ...SAMPLE_COLUMNS,
];

function shownValues(
  groupVariable: string | undefined,
  measure?: SummedMeasure,
): Column<GroupSummaryRow>[] {
  const values = measure ? estimateColumns(measure) : [...SUMMARY_VALUES, ...FURTHER_COLUMNS];
  return [...(groupVariable === undefined ? [] : [shownGroup(groupVariable)]), ...values];
}

export function readablePositions(
  { byPosition, groupVariable }: PageMeasures,
  measure?: SummedMeasure,
): ReadableTable {
  return readableTable<PositionRow>(
    [POSITION_KEY, ...shownValues(groupVariable, measure)],
    byPosition,
  );
}

export function readablePooled(rows: PooledRow[], measure?: SummedMeasure): ReadableTable {
  const page = { ...PAGE_KEY, title: 'Page', value: (row: PooledRow) => row.page || 'All pages' };
  return readableTable<PooledRow>(
    [...POOLED_KEYS, page, ...shownValues(rows[0]?.groupVariable, measure)],
    rows,
  );
}

/** The means of all measures, or the n, mean, SD and interval of one `measure`. */
export function readableSummary(
  { summary, byTag, groupVariable }: PageMeasures,
  { measure, isByTag }: { measure?: SummedMeasure; isByTag?: boolean } = {},
): ReadableTable {
  const columns = shownValues(groupVariable, measure);
  return isByTag
    ? readableTable<TagRow>([...TAG_KEYS, ...columns], byTag)
    : readableTable<SummaryRow>([...AOI_KEYS, ...columns], summary);
}

interface TransitionRow extends Transition, GroupKey {
  page: string;
  aois: Aoi[];
}

const TRANSITION_KEYS: Column<TransitionRow>[] = [
  PAGE_KEY,
  column(
    'from_aoi',
    'text',
    'The AOI that the gaze left.',
    (row) => row.aois[row.from]!.name,
    'From',
  ),
  column('to_aoi', 'text', 'The AOI that it entered next.', (row) => row.aois[row.to]!.name, 'To'),
];

const TRANSITION_VALUES: Column<TransitionRow>[] = [
  column(
    'transitions',
    'count',
    'The number of transitions, over all participants. Fixations outside all AOIs are ignored. A pair without transitions has no row.',
    (row) => row.count,
    'Transitions',
  ),
  column(
    'direct_transitions',
    'count',
    'Of those, how many had no other fixation between.',
    (row) => row.direct,
    'Direct',
  ),
  column(
    'share_of_from',
    'share',
    'These transitions, divided by all transitions that leave the first AOI.',
    (row) => row.share,
    'Of all from there',
  ),
  column(
    'participants',
    'count',
    'How many participants made this transition at least once.',
    (row) => row.participants,
    'Participants',
  ),
];

export const TRANSITION_COLUMNS: Column<TransitionRow>[] = [
  ...TRANSITION_KEYS,
  GROUP_KEY,
  ...TRANSITION_VALUES,
  GROUP_VARIABLE,
];

export function transitionRows({
  page,
  aois,
  groupVariable,
  transitions,
}: PageMeasures): TransitionRow[] {
  return transitions.flatMap(({ group, pairs }) =>
    pairs.map((pair) => ({ ...pair, page, aois, group, groupVariable })),
  );
}

export function readableTransitions(measured: PageMeasures): ReadableTable {
  const columns = [...TRANSITION_KEYS, shownGroup(measured.groupVariable), ...TRANSITION_VALUES];
  return readableTable<TransitionRow>(columns, transitionRows(measured));
}

/** Nobody reads more rows on screen. The exported table has all of them. */
const MAX_READABLE_ROWS = 5000;

export function readableSegments(measured: PageMeasures): ReadableTable & { note?: string } {
  const { segments, aois } = measured;
  const count = Math.max(1, Math.floor(MAX_READABLE_ROWS / aois.length));
  const rows = segments.slice(0, count).flatMap((_, index) => rowsOfSegment(measured, index));
  const note = `These are the first ${count} of ${plural(segments.length, 'segment')}. The exported table ${nameOf('table', 'aoi_measures')} has all of them.`;
  return { ...readableTable(SEGMENT_COLUMNS, rows), ...(count < segments.length && { note }) };
}
