import type { GazeFilter } from '../../plots/on-page/spec.ts';
import { splitByValidGaze, type SegmentResult } from '../../results/segment-result.ts';

export interface Caption {
  title: string;
  /** The participants and the time range. */
  subtitle: string;
}

function describeTime({ fromMs = 0, toMs }: GazeFilter, wholeTime: string): string {
  if (toMs === undefined)
    return fromMs > 0 ? `From ${fromMs / 1000} s after the page appeared` : wholeTime;
  if (fromMs === 0) return `First ${toMs / 1000} s after the page appeared`;
  return `${fromMs / 1000} to ${toMs / 1000} s after the page appeared`;
}

function describeParticipants(
  segmentResults: readonly SegmentResult[],
  { recordingIds, where, group }: GazeFilter,
): string {
  if (group) return group;
  if (!recordingIds) return where ? `${where.variable}: ${where.value}` : 'All participants';
  const names = [...new Set(segmentResults.map(({ recording }) => recording))];
  return names.length <= 4 ? names.join(', ') : `${names.length} chosen recordings`;
}

/** Describes the filtered segment results. As in every table, n counts participants with gaze. */
export function describeGazeFilter(
  segmentResults: readonly SegmentResult[],
  gazeFilter: GazeFilter,
  wholeTime = 'Whole time on the page',
): string {
  const { present, missing } = splitByValidGaze(segmentResults);
  const leftOut = missing.length > 0 ? ` (${missing.length} more without gaze)` : '';
  const who = describeParticipants(present.flat(), gazeFilter);
  return [`n = ${present.length}${leftOut}`, who, describeTime(gazeFilter, wholeTime)]
    .filter(Boolean)
    .join(' · ');
}
