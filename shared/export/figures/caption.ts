import type { Audience } from '../../plots/on-page/spec.ts';
import { attendanceOf, type Viewing } from '../../results/segment-result.ts';

export interface Caption {
  title: string;
  /** Who is in it, and for what time. */
  subtitle: string;
}

function describeTime({ fromMs = 0, toMs }: Audience, wholeTime: string): string {
  if (toMs === undefined)
    return fromMs > 0 ? `From ${fromMs / 1000} s after the page appeared` : wholeTime;
  if (fromMs === 0) return `First ${toMs / 1000} s after the page appeared`;
  return `${fromMs / 1000} to ${toMs / 1000} s after the page appeared`;
}

function describeWho(viewings: readonly Viewing[], { recordingIds, group }: Audience): string {
  if (group) return group;
  if (!recordingIds) return 'All participants';
  const names = [...new Set(viewings.map(({ recording }) => recording))];
  return names.length <= 4 ? names.join(', ') : `${names.length} chosen recordings`;
}

/** Of the viewings that were chosen. n is of people with gaze, as in every table. */
export function describeAudience(
  viewings: readonly Viewing[],
  audience: Audience,
  wholeTime = 'Whole time on the page',
): string {
  const { present, missing } = attendanceOf(viewings);
  const leftOut = missing.length > 0 ? ` (${missing.length} more without gaze)` : '';
  const who = describeWho(present.flat(), audience);
  return [`n = ${present.length}${leftOut}`, who, describeTime(audience, wholeTime)]
    .filter(Boolean)
    .join(' · ');
}
