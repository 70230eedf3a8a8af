// Signs that one page was stitched as two.
import { listSome } from '../../common/text/names.ts';
import { stretchesOf } from '../../screen-map/screen-map.ts';
import { getRow } from '../lookup.ts';
import type { Project, Recording } from '../model.ts';
import { visitsTo } from '../page-visits.ts';
import type { SegmentPlan } from '../segment-planner.ts';
import type { ReviewDoubt } from './doubt.ts';

const MIN_TO_COMPARE = 4;
/** From one frame of a scroll to the next. */
const GOING_ON = { withinMs: 250, withinPx: 400 };

/** A stitched page that nobody else saw is often a part of another that could not be joined. */
export function lonePageDoubts(project: Project, recording: Recording): ReviewDoubt[] {
  if (project.recordings.filter(({ video }) => video).length < MIN_TO_COMPARE) return [];
  const lone = project.pages.filter((page) => {
    const viewers = page.stitching
      ? new Set(visitsTo(project, page).map(({ recordingId }) => recordingId))
      : undefined;
    return viewers?.size === 1 && viewers.has(recording.id);
  });
  if (lone.length === 0) return [];
  const reason = `Nobody else saw ${listSome(
    lone.map(({ name }) => `"${name}"`),
    4,
  )}.`;
  return [
    {
      severity: 0.1,
      reason,
      advice: 'Merge what is part of another page.',
      fix: { kind: 'pages' },
    },
  ];
}

function knownOffsets({ segment, plan }: SegmentPlan): number[] {
  return stretchesOf(plan.map, segment)
    .map(({ scrollY }) => scrollY)
    .filter(Number.isFinite);
}

/** A link leads to the top of a page, and the Back button seldom to where the last one was left. */
export function twinPageDoubts(project: Project, planned: readonly SegmentPlan[]): ReviewDoubt[] {
  const inOrder = planned.toSorted((a, b) => a.segment.startMs - b.segment.startMs);
  return inOrder.slice(1).flatMap((next, index): ReviewDoubt[] => {
    const before = inOrder[index]!;
    const [from, to] = [before, next].map(({ segment }) =>
      getRow(project, 'pages', segment.pageId!),
    );
    if (from === to || !from!.stitching || !to!.stitching) return [];
    if (Math.abs(next.segment.startMs - before.segment.stopMs) > GOING_ON.withinMs) return [];
    const [leftAt = 0, enteredAt = 0] = [knownOffsets(before).at(-1), knownOffsets(next)[0]];
    if (Math.min(leftAt, enteredAt) <= 0 || Math.abs(enteredAt - leftAt) > GOING_ON.withinPx)
      return [];
    return [
      {
        severity: 0.3,
        reason: `It passes from "${from!.name}" to "${to!.name}" in the middle of both.`,
        advice: 'Merge them if they are one page.',
        fix: { kind: 'pages' },
      },
    ];
  });
}
