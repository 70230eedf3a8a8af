// Signs that one page was stitched as two.
import { listSome } from '../../common/text/names.ts';
import { timeRangesOf } from '../../screen-map/screen-map.ts';
import { getRow } from '../lookup.ts';
import type { Project, Recording } from '../model.ts';
import { visitsTo } from '../page-visits.ts';
import type { SegmentPlan } from '../segment-planner.ts';
import type { ReviewDoubt } from './doubt.ts';

const MIN_TO_COMPARE = 4;
/** The most time and distance between two frames of one scroll. */
const ONE_SCROLL = { withinMs: 250, withinPx: 400 };

/** A stitched page that nobody else saw is often a part of another that could not be joined. */
export function lonePageDoubts(project: Project, recording: Recording): ReviewDoubt[] {
  if (project.recordings.filter(({ video }) => video).length < MIN_TO_COMPARE) return [];
  const lone = project.pages.filter((page) => {
    // A person who split a page off knows who saw it.
    const recordingIds =
      page.stitching && !page.splitFromId
        ? new Set(visitsTo(project, page).map(({ recordingId }) => recordingId))
        : undefined;
    return recordingIds?.size === 1 && recordingIds.has(recording.id);
  });
  if (lone.length === 0) return [];
  const reason = `Nobody else saw ${listSome(
    lone.map(({ name }) => `"${name}"`),
    4,
  )}.`;
  return [
    {
      check: 'lone-page',
      severity: 0.1,
      reason,
      advice: 'If a page is part of another page, merge the two.',
      fix: { kind: 'pages', atMs: visitsTo(project, lone[0]!)[0]!.startMs },
    },
  ];
}

function knownOffsets({ segment, plan }: SegmentPlan): number[] {
  return timeRangesOf(plan.map, segment)
    .map(({ scrollY }) => scrollY)
    .filter(Number.isFinite);
}

/** A link opens a page at its top. A change of page in mid-scroll suggests that the two are one. */
export function splitPageDoubts(project: Project, planned: readonly SegmentPlan[]): ReviewDoubt[] {
  const inOrder = planned.toSorted((a, b) => a.segment.startMs - b.segment.startMs);
  return inOrder.slice(1).flatMap((next, index): ReviewDoubt[] => {
    const before = inOrder[index]!;
    const [from, to] = [before, next].map(({ segment }) =>
      getRow(project, 'pages', segment.pageId!),
    );
    if (from === to || !from!.stitching || !to!.stitching) return [];
    if (Math.abs(next.segment.startMs - before.segment.stopMs) > ONE_SCROLL.withinMs) return [];
    const [leftAt = 0, enteredAt = 0] = [knownOffsets(before).at(-1), knownOffsets(next)[0]];
    if (Math.min(leftAt, enteredAt) <= 0 || Math.abs(enteredAt - leftAt) > ONE_SCROLL.withinPx)
      return [];
    return [
      {
        check: 'split-page',
        severity: 0.3,
        reason: `The video changes from "${from!.name}" to "${to!.name}" in the middle of both pages.`,
        advice: 'Merge them if they are one page.',
        fix: { kind: 'pages', atMs: next.segment.startMs },
      },
    ];
  });
}
