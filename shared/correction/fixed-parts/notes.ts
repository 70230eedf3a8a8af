import type { Box } from '../../common/math/boxes.ts';
import type { Range } from './candidates.ts';
import type { Cause } from './conflicts.ts';

export const PURPOSE_NOTE =
  'Where the scroll comes from a video, no fixed areas are needed. They serve recordings without one.';
export const NOTHING_FIXED_NOTE =
  'Nothing was seen to stay fixed. The page has no such part, or is scrolled too little in this video.';

const REASONS: Record<Cause, string> = {
  content: 'other content shows there at times',
  overlay: 'it would cover an overlay',
  unsure: 'the video is unclear there at times',
};

function nameOf({ left, top, right, bottom }: Box): string {
  return `The part of ${right - left} × ${bottom - top} px at ${left}, ${top}`;
}

function reasonsOf(causes: ReadonlySet<Cause>): string {
  return [...causes].map((cause) => REASONS[cause]).join(', and ');
}

export function leftOutNote(box: Box, causes: ReadonlySet<Cause>): string {
  if (causes.size === 0)
    return `${nameOf(box)} is left out: it was seen over too little scrolling.`;
  const example = causes.has('content') ? ' A header that hides and returns is such a part.' : '';
  return `${nameOf(box)} is left out, as no rule about offsets fits it: ${reasonsOf(causes)}.${example}`;
}

export function trimmedNote(box: Box, causes: ReadonlySet<Cause>): string {
  return `${nameOf(box)} was trimmed at its edge: ${reasonsOf(causes)}.`;
}

export function rangesNote(box: Box, ranges: readonly Range[], causes: ReadonlySet<Cause>): string {
  const offsets = ranges.map((range) => range.join(' to ')).join(', ');
  const start = `${nameOf(box)} applies at offsets ${offsets}, where it was seen to hold.`;
  if (causes.size === 0) return `${start} Widen the rule if you know that it holds at others.`;
  return `${start} Others were not seen, or are left out: ${reasonsOf(causes)}.`;
}
