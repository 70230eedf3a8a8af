import { sum } from '../../../shared/common/math/statistics.ts';
import { totalMs } from '../../../shared/common/math/time-ranges.ts';
import { COUNTED_DEFINITION } from '../../../shared/correction/segment-gaze/counted-time.ts';
import { VERIFIED_DEFINITION, verifiedShare } from '../../../shared/correction/verified-gaze.ts';
import { STATUS_LABELS, type Status } from '../../../shared/export/status/status.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { column, type Column } from '../../../shared/results/columns.ts';
import { readableTable } from '../../../shared/results/readable.ts';
import {
  resultOf,
  scopeOfRecording,
  type SegmentSummary,
  type UnitContext,
} from '../context/context.ts';
import { Html, readable } from '../html/html.ts';

interface Row {
  recording: Recording;
  status: Status | undefined;
  segments: SegmentSummary[];
  lengthMs: number;
}

function total({ segments }: Row, field: Exclude<keyof SegmentSummary, 'source'>): number {
  return sum(segments.map((segment) => segment[field]));
}

function shareOfSamples(name: string, field: 'validGaze' | 'onPage' | 'onOverlay', title: string) {
  return column<Row>(
    name,
    'share',
    'Share of the samples in its segments.',
    (row) => total(row, field) / total(row, 'samples'),
    title,
  );
}

const COLUMNS: Column<Row>[] = [
  column(
    'recording',
    'text',
    "The recording's name.",
    ({ recording }) => recording.name,
    'Recording',
  ),
  column(
    'format',
    'text',
    'The format of its gaze file.',
    ({ recording }) => recording.summary.format,
    'Format',
  ),
  column(
    'reviewed',
    'flag',
    'Whether it was marked as reviewed.',
    ({ recording }) => recording.isReviewed,
    'Reviewed',
  ),
  column(
    'status',
    'text',
    'Its status at the export.',
    ({ status }) => status && STATUS_LABELS[status],
    'Status',
  ),
  column(
    'rate',
    'Hz',
    'The sampling rate of the whole file.',
    ({ recording }) => recording.summary.samplingRateHz,
    'Rate',
  ),
  column(
    'segments',
    'count',
    'Number of exported segments.',
    ({ segments }) => segments.length,
    'Segments',
  ),
  column('length', 'ms', 'Total length of its segments.', (row) => row.lengthMs, 'Length'),
  column('counted', 'ms', COUNTED_DEFINITION, (row) => total(row, 'countedMs'), 'Counted'),
  shareOfSamples('valid', 'validGaze', 'Valid samples'),
  shareOfSamples('on_page', 'onPage', 'On the page'),
  shareOfSamples('on_overlay', 'onOverlay', 'On overlays'),
  column(
    'verified',
    'share',
    VERIFIED_DEFINITION,
    ({ segments }) => verifiedShare(segments),
    'Verified',
  ),
  column(
    'unknown',
    'ms',
    'Time with an unknown scroll position.',
    (row) => total(row, 'unknownScrollMs'),
    'Scroll unknown',
  ),
  column(
    'doubtful',
    'ms',
    'Time with an uncertain scroll position.',
    (row) => total(row, 'doubtfulScrollMs'),
    'Scroll uncertain',
  ),
];

export function qualityOfPlacing({ exported, outcomes }: UnitContext): Html {
  const rows = exported.map((planned) => ({
    recording: planned.recording,
    status: outcomes.find(({ name }) => name === planned.recording.name)?.status,
    segments: resultOf(planned).segments,
    lengthMs: totalMs(scopeOfRecording(planned).segments),
  }));
  return readable(readableTable(COLUMNS, rows));
}
