// Notes on the participants of a pooled result.
import { listSome } from '../common/text/names.ts';
import { countedMs } from '../correction/segment-gaze/segment-gaze.ts';
import { splitByValidGaze, type SegmentResult } from './segment-result.ts';

export interface Missing {
  name: string;
  reason: string;
}

export function missingFrom(segmentResults: readonly SegmentResult[]): Missing[] {
  return splitByValidGaze(segmentResults).missing.map((own) => ({
    name: own[0]!.participant.name,
    reason: own.some(({ segmentGaze }) => countedMs(segmentGaze) > 0)
      ? 'no valid gaze'
      : 'no counted time',
  }));
}

/** Segments without counted time, of participants who have valid gaze in another segment. */
export function emptySegmentsIn(segmentResults: readonly SegmentResult[]): Missing[] {
  return splitByValidGaze(segmentResults)
    .present.flat()
    .filter(({ segmentGaze }) => countedMs(segmentGaze) === 0)
    .map(({ recording, segment }) => ({
      name: `${recording}, segment ${segment}`,
      reason: 'no counted time',
    }));
}

export function layoutNotes(
  viewports: readonly { recording: string; widthPx: number }[],
): string[] {
  const widths = [...Map.groupBy(viewports, ({ widthPx }) => widthPx)].sort(([a], [b]) => b - a);
  if (widths.length < 2) return [];
  const each = widths.map(([widthPx, own]) => {
    const names = new Set(own.map(({ recording }) => recording));
    return `${widthPx} px (${listSome([...names], 4)})`;
  });
  return [
    `Recordings with different viewport widths are pooled: ${each.join('; ')}. They may have seen different layouts.`,
  ];
}

export function poolingNotes(segmentResults: readonly SegmentResult[]): string[] {
  const missing = missingFrom(segmentResults).map(({ name, reason }) => `${name} (${reason})`);
  const present = splitByValidGaze(segmentResults).present.flat();
  const coarse = new Set(
    present
      .filter(({ segmentGaze }) => segmentGaze.basis === 'samples')
      .map(({ recording }) => recording),
  );
  return [
    ...(missing.length > 0
      ? [`These participants are missing, and are left out of all means: ${listSome(missing)}.`]
      : []),
    ...(coarse.size > 0
      ? [
          `Measured from samples, because the gaze is too coarse to detect fixations: ${listSome([...coarse])}.`,
        ]
      : []),
    ...layoutNotes(
      // Gaze on a version is placed by its content, whatever the layout.
      present
        .filter(({ segmentGaze }) => !segmentGaze.items)
        .map(({ recording, segmentGaze }) => ({
          recording,
          widthPx: segmentGaze.viewport.width,
        })),
    ),
  ];
}
