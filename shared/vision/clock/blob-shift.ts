// Estimates the clock shift from things that are both logged and visible in the video: the pointer,
// or a gaze dot. Traces use Hough voting over time shifts. Clicks use the intersection of most
// intervals (Marzullo's algorithm).
import type { Point } from '../../common/math/geometry.ts';
import { firstAtOrAfter } from '../../common/math/search.ts';
import { maxBy, median, spread } from '../../common/math/statistics.ts';
import { hasPoint, type GazeEvent, type Points } from '../../gaze/samples/gaze-data.ts';
import { USUAL_SCROLL_LAG_MS } from '../../screen-map/scroll/movements.ts';
import { framePeriodMs, type Blobs, type VideoTrack } from '../../screen-map/scroll/video-track.ts';
import { TUNING } from '../../screen-map/tuning.ts';

const { smallShare, mostShare } = TUNING.shares;
const { samePlacePx } = TUNING.sizes;
const { sameBlobPx, minStopMs, triedMoments, minMatches, leadOverRival, minClicks, sameShiftMs } =
  TUNING.blobs;

interface Moment extends Point {
  timeMs: number;
}

function areNear(a: Point, b: Point, withinPx = sameBlobPx): boolean {
  return Math.abs(a.x - b.x) <= withinPx && Math.abs(a.y - b.y) <= withinPx;
}

function momentsOf({ timeMs, x, y }: Blobs): Moment[] {
  return Array.from(timeMs, (atMs, index) => ({ timeMs: atMs, x: x[index]!, y: y[index]! }));
}

/**
 * When and where a trace stopped, and started again. A position applies until the next is logged.
 */
export function turnsOf(timeMs: Float64Array, points: Points, kind: 'pointer' | 'gaze'): Moment[] {
  const turns: Moment[] = [];
  let stop: Moment | undefined;
  for (let row = 0; row < timeMs.length; row++) {
    if (!hasPoint(points, row)) continue;
    const here = { timeMs: timeMs[row]!, x: points.x[row]!, y: points.y[row]! };
    const withinPx = kind === 'gaze' ? sameBlobPx : samePlacePx;
    if (stop && areNear(stop, here, withinPx)) continue;
    if (stop && here.timeMs - stop.timeMs >= minStopMs)
      turns.push(stop, { ...stop, timeMs: here.timeMs });
    stop = here;
  }
  return turns;
}

/** The first and last blobs of each series of changes at one position. */
function turningBlobs(blobs: Moment[]): Moment[] {
  function hasNeighbour(index: number, step: number): boolean {
    const own = blobs[index]!;
    for (
      let at = index + step;
      Math.abs((blobs[at]?.timeMs ?? NaN) - own.timeMs) < minStopMs;
      at += step
    )
      if (blobs[at]!.timeMs !== own.timeMs && areNear(own, blobs[at]!)) return true;
    return false;
  }
  return blobs.filter((_, index) => !hasNeighbour(index, -1) || !hasNeighbour(index, 1));
}

/**
 * Each logged stop or start votes for the shifts that align it with a blob at the same position.
 * Null if there is no clear winner.
 */
export function shiftFromTrace(
  track: VideoTrack,
  timeMs: Float64Array,
  points: Points | undefined,
  kind: 'pointer' | 'gaze',
): number | null {
  if (!points || track.blobs.timeMs.length < minMatches) return null;
  const turns = turnsOf(timeMs, points, kind);
  const blobs = spread(turningBlobs(momentsOf(track.blobs)), triedMoments);
  const votes = blobs
    .flatMap((blob) =>
      turns.filter((turn) => areNear(turn, blob)).map((turn) => turn.timeMs - blob.timeMs),
    )
    .sort((a, b) => a - b);
  const periodMs = framePeriodMs(track.timeMs);
  const withinMs = periodMs / 2 + USUAL_SCROLL_LAG_MS;
  const around = (shiftMs: number): [number, number] => [
    firstAtOrAfter(votes, shiftMs - withinMs),
    firstAtOrAfter(votes, shiftMs + withinMs),
  ];
  const support = (shiftMs: number | undefined) => {
    const [first, end] = shiftMs === undefined ? [0, 0] : around(shiftMs);
    return end - first;
  };
  const best = maxBy(votes, support);
  if (best === undefined) return null;
  const rival = maxBy(
    votes.filter((shiftMs) => Math.abs(shiftMs - best) > sameShiftMs),
    support,
  );
  const needed = Math.max(
    minMatches,
    Math.min(turns.length, blobs.length) * smallShare,
    support(rival) * leadOverRival,
  );
  // On average, a change is captured half a frame after it happens.
  return support(best) >= needed
    ? Math.round(median(votes.slice(...around(best))) + periodMs / 2)
    : null;
}

/**
 * A click happens after the pointer arrives and before it leaves. Many clicks narrow the shift
 * down.
 */
export function shiftFromClicks(track: VideoTrack, events: readonly GazeEvent[]) {
  const clicks = events.filter((event) => event.kind === 'click');
  if (clicks.length < minClicks) return null;
  const blobs = momentsOf(track.blobs);
  const edges = clicks.flatMap((click) => {
    const near = blobs.filter((blob) => areNear(blob, click));
    return near.slice(1).flatMap((gone, at) => {
      const came = near[at]!;
      if (gone.timeMs - came.timeMs < minStopMs) return [];
      return [
        { shiftMs: click.timeMs - gone.timeMs, step: 1 },
        { shiftMs: click.timeMs - came.timeMs, step: -1 },
      ];
    });
  });
  edges.sort((a, b) => a.shiftMs - b.shiftMs || a.step - b.step);
  let count = 0;
  const ranges = edges.slice(0, -1).map(({ shiftMs, step }, at) => ({
    fromMs: shiftMs,
    toMs: edges[at + 1]!.shiftMs,
    count: (count += step),
  }));
  const most = maxBy(ranges, (range) => range.count)?.count ?? 0;
  const best = ranges.filter((range) => range.count === most);
  if (most < Math.max(minClicks, clicks.length * mostShare)) return null;
  const [fromMs, toMs] = [best[0]!.fromMs, best.at(-1)!.toMs];
  if (toMs - fromMs > sameShiftMs) return null;
  const periodMs = framePeriodMs(track.timeMs);
  return {
    timeShiftMs: Math.round((fromMs + toMs + periodMs) / 2),
    withinMs: Math.ceil((toMs - fromMs + periodMs) / 2),
  };
}
