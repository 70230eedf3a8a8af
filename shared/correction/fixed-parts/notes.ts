import type { Box } from '../../common/math/boxes.ts';
import type { Range } from './candidates.ts';
import type { Cause } from './conflicts.ts';

export const PURPOSE_NOTE =
  'Fixed areas are only needed for recordings whose scroll position does not come from a video.';
export const NOTHING_FIXED_NOTE =
  'No fixed part was found. The page has none, or it is scrolled too little in this video.';

const REASONS: Record<Cause, string> = {
  content: 'other content sometimes shows there',
  overlay: 'it would cover an overlay',
  unsure: 'the video is sometimes unclear there',
};

function nameOf({ left, top, right, bottom }: Box): string {
  return `The part of ${right - left} × ${bottom - top} px at ${left}, ${top}`;
}

function reasonsOf(causes: ReadonlySet<Cause>): string {
  return [...causes].map((cause) => REASONS[cause]).join(', and ');
}

export function leftOutNote(box: Box, causes: ReadonlySet<Cause>): string {
  if (causes.size === 0)
    return `${nameOf(box)} got no fixed area, because the page scrolled too little while it was visible.`;
  const example = causes.has('content') ? ' An example is a header that hides and comes back.' : '';
  return `${nameOf(box)} got no fixed area, because whether it shows does not depend on the scroll position: ${reasonsOf(causes)}.${example}`;
}

export function trimmedNote(box: Box, causes: ReadonlySet<Cause>): string {
  return `${nameOf(box)} was trimmed at its edge: ${reasonsOf(causes)}.`;
}

export function rangesNote(box: Box, ranges: readonly Range[], causes: ReadonlySet<Cause>): string {
  const offsets = ranges.map((range) => range.join(' to ')).join(', ');
  const start = `${nameOf(box)} applies at scroll positions ${offsets}, where the video shows it as fixed.`;
  if (causes.size === 0)
    return `${start} Widen the rule if you know that it is fixed at other positions too.`;
  return `${start} Other positions were not seen, or are left out: ${reasonsOf(causes)}.`;
}
