import { UserError } from '../../../../shared/common/errors.ts';
import { lastAtOrBefore } from '../../../../shared/common/math/search.ts';
import type { TimeRange } from '../../../../shared/common/math/time-ranges.ts';
import { toTrackerTime } from '../../../../shared/gaze/samples/clock.ts';
import { add, remove, update } from '../../../../shared/project/edits/changes.ts';
import { getRow, onlyPageId, trackedIndexOf } from '../../../../shared/project/lookup.ts';
import { newRow, type Segment } from '../../../../shared/project/model.ts';
import { stepAt } from '../../../../shared/screen-map/screen-map.ts';
import { currentProject, edit } from '../../../state/project.ts';
import type { Replay, ReplaySegment } from './useReplay.ts';

export type Edge = 'startMs' | 'stopMs';

/** The gap between two halves. Both edges are included, so each sample is then in exactly one. */
const BETWEEN_HALVES_MS = 0.001;

export function changeSegment(label: string, segment: Segment, fields: Partial<Segment>): boolean {
  return edit(label, update('segments', segment, { ...fields, isProposed: false }));
}

/** Edges are whole milliseconds within their frame. */
export function moveEdge(segment: Segment, edge: Edge, timeMs: number): boolean {
  return changeSegment(edge === 'startMs' ? 'set the start' : 'set the stop', segment, {
    [edge]: Math.ceil(timeMs),
  });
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
  const room = {
    startMs: Math.max(
      range.startMs,
      ...others.filter(({ stopMs }) => stopMs < timeMs).map(({ stopMs }) => Math.floor(stopMs) + 1),
    ),
    stopMs: Math.min(
      Math.floor(range.stopMs),
      ...others.filter(({ startMs }) => startMs > timeMs + 1).map(({ startMs }) => startMs - 1),
    ),
    [edge]: Math.ceil(timeMs),
  };
  const timeRange = { startMs: room.startMs, stopMs: Math.max(room.startMs, room.stopMs) };
  const segment = newRow('segments', {
    recordingId: replay.recording.id,
    pageId: likelyPageId(replay, timeRange),
    ...timeRange,
  });
  edit('add a segment', add('segments', segment));
  return segment.id;
}

/**
 * Moves an edge of the selected segment to a time. Past its other edge, a new segment is begun
 * instead, so I, O, I, O marks one visit after another. Returns the id of the segment concerned.
 */
export function markEdge(
  replay: Replay,
  selected: Segment | undefined,
  range: TimeRange,
  edge: Edge,
  timeMs: number,
): string {
  const fits =
    selected &&
    (edge === 'startMs' ? Math.ceil(timeMs) < selected.stopMs : timeMs > selected.startMs);
  if (!fits) return addSegment(replay, range, edge, timeMs);
  moveEdge(selected, edge, timeMs);
  return selected.id;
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
    isProposed: false,
  });
  const first = {
    stopMs,
    ...fixesWhere(segment, (fix) => fix.startMs < startMs),
    isProposed: false,
  };
  edit('split the segment', [update('segments', segment, first), add('segments', second)]);
  return second.id;
}

export function deleteSegment(segment: Segment): void {
  edit('delete the segment', remove('segments', segment));
}
