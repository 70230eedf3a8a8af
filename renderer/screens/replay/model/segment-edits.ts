import { UserError } from '../../../../shared/common/errors.ts';
import { lastAtOrBefore } from '../../../../shared/common/math/search.ts';
import { overlaps, type TimeRange } from '../../../../shared/common/math/time-ranges.ts';
import { toTrackerTime } from '../../../../shared/gaze/samples/clock.ts';
import { add, update } from '../../../../shared/project/edits/changes.ts';
import {
  describeSegment,
  removeSegment,
  restoreSegment,
} from '../../../../shared/project/edits/decisions.ts';
import {
  mayOverlap,
  roomAround,
  roomFrom,
  type Edge,
} from '../../../../shared/project/edits/segment-times.ts';
import { findRow, getRow, onlyPageId, trackedIndexOf } from '../../../../shared/project/lookup.ts';
import { newRow, type RemovedSegment, type Segment } from '../../../../shared/project/model.ts';
import type { PartFix } from '../../../../shared/screen-map/part-fix.ts';
import { stepAt, type ScrollFix } from '../../../../shared/screen-map/screen-map.ts';
import { scrollAtNewStart } from '../../../../shared/screen-map/scroll/from-wheel.ts';
import { currentProject, discard, edit } from '../../../state/project.ts';
import { tell } from '../../../state/toasts.ts';
import { describeFix } from './describe-fix.ts';
import type { Replay, ReplaySegment } from './useReplay.ts';

/** The gap between two halves. Both edges are included, so each sample is then in exactly one. */
const BETWEEN_HALVES_MS = 0.001;

export function changeSegment(label: string, segment: Segment, fields: Partial<Segment>): boolean {
  return edit(label, update('segments', segment, fields));
}

export function roomOf({ segments }: Replay, segment: Segment, range: TimeRange): TimeRange {
  return roomAround(
    segment,
    segments.map((each) => each.segment),
    range,
  );
}

/** With the wheel method, the count continues from the old start, so no gaze moves. */
export function moveEdge(
  { data }: Replay,
  { segment, settings }: ReplaySegment,
  edge: Edge,
  timeMs: number,
): boolean {
  if (edge === 'stopMs') return changeSegment('set the stop', segment, { stopMs: timeMs });
  const startingScrollY =
    settings?.source === 'wheel'
      ? scrollAtNewStart(data.events, settings, timeMs)
      : segment.startingScrollY;
  const isDone = changeSegment('set the start', segment, { startMs: timeMs, startingScrollY });
  if (isDone && startingScrollY > segment.startingScrollY)
    tell(
      `The starting scroll is now ${startingScrollY} px, from the wheel notches before the new start. If the page was at its top there, set it to 0.`,
    );
  return isDone;
}

/** The page that the video shows first in a time range, or else the project's only page. */
function likelyPageId(
  { trackQuery: { data: track } }: Replay,
  { startMs, stopMs }: TimeRange,
): string | null {
  const project = currentProject();
  const frames = track?.page.subarray(
    Math.max(0, lastAtOrBefore(track.timeMs, startMs)),
    lastAtOrBefore(track.timeMs, stopMs) + 1,
  );
  const shown = frames?.find((index) => index >= 0);
  const page = project.pages.find((each) => trackedIndexOf(project, each) === shown);
  return page?.id ?? onlyPageId(project);
}

/**
 * Adds a segment with one edge at `timeMs` and the other as far away as possible. Returns its id.
 */
export function addSegment(replay: Replay, range: TimeRange, edge: Edge, timeMs: number): string {
  const others = replay.segments.map(({ segment }) => segment);
  const timeRange = roomFrom(others, range, edge, timeMs);
  const segment = newRow('segments', {
    recordingId: replay.recording.id,
    pageId: likelyPageId(replay, timeRange),
    ...timeRange,
  });
  edit('add a segment', add('segments', segment));
  return segment.id;
}

/**
 * Moves an edge of the selected segment to a time. Past its other edge or another segment, a new one
 * is begun instead, so I, O, I, O marks one visit after another. Returns the id of the segment concerned.
 */
export function markEdge(
  replay: Replay,
  selected: ReplaySegment | undefined,
  range: TimeRange,
  edge: Edge,
  timeMs: number,
): string {
  if (!selected) return addSegment(replay, range, edge, timeMs);
  const { segment } = selected;
  const room = roomOf(replay, segment, range);
  // Edges are whole milliseconds within their frame.
  const atMs = Math.ceil(timeMs);
  const fits =
    edge === 'startMs'
      ? atMs >= room.startMs && atMs < segment.stopMs
      : atMs > segment.startMs && Math.floor(timeMs) <= room.stopMs;
  if (!fits) return addSegment(replay, range, edge, timeMs);
  moveEdge(replay, selected, edge, Math.min(atMs, room.stopMs));
  return segment.id;
}

function fixesWhere({ fixes, partFixes }: Segment, isKept: (fix: TimeRange) => boolean) {
  return { fixes: fixes.filter(isKept), partFixes: partFixes.filter(isKept) };
}

/** The second half starts at the first half's last scroll position, so wheel counting continues. */
export function splitSegment({ segment, plan, settings }: ReplaySegment, timeMs: number): string {
  const startMs = Math.ceil(timeMs);
  const stopMs = startMs - BETWEEN_HALVES_MS;
  if (stopMs <= segment.startMs || startMs >= segment.stopMs)
    throw new UserError('Move the playhead into the segment to split it there.');
  // A notch before the split belongs to the first half, even if it shows only after the lag.
  const reachedY = plan && stepAt(plan.map, stopMs + settings!.scrollLagMs).scrollY;
  const second = newRow('segments', {
    ...segment,
    startMs,
    trackerZeroMs:
      segment.trackerZeroMs === null
        ? null
        : toTrackerTime(getRow(currentProject(), 'recordings', segment.recordingId), startMs),
    startingScrollY: Math.max(0, reachedY || 0),
    ...fixesWhere(segment, (fix) => fix.stopMs > startMs),
    proposal: null,
    isProposed: false,
  });
  const first = {
    stopMs,
    ...fixesWhere(segment, (fix) => fix.startMs < startMs),
  };
  edit('split the segment', [update('segments', segment, first), add('segments', second)]);
  return second.id;
}

export function deleteSegment(segment: Segment): void {
  const fixCount = segment.fixes.length + segment.partFixes.length;
  const fixes = fixCount > 0 ? `, with ${fixCount} ${fixCount > 1 ? 'fixes' : 'fix'}` : '';
  const notice = `Deleted the segment of ${describeSegment(currentProject(), segment)}${fixes}.`;
  discard('delete the segment', removeSegment(segment, 'deleted'), notice);
}

export function restoreDeleted({ segments }: Replay, deleted: RemovedSegment): void {
  if (segments.some(({ segment }) => overlaps(segment, deleted) && !mayOverlap(segment, deleted)))
    throw new UserError('Another segment is at that time now. Delete or shorten it first.');
  const pageId = findRow(currentProject(), 'pages', deleted.pageId)?.id ?? null;
  edit('restore the segment', restoreSegment(deleted, pageId));
}

export function removeFix(segment: Segment, fix: ScrollFix | PartFix): void {
  const fields = {
    fixes: segment.fixes.filter((each) => each !== fix),
    partFixes: segment.partFixes.filter((each) => each !== fix),
  };
  discard(
    'remove a fix',
    update('segments', segment, fields),
    `Removed the fix from ${describeFix(fix)}.`,
  );
}
