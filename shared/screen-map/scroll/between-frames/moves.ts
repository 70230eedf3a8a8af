// Groups the changes of offset in a video into moves, and tells smooth scrolling from jumps.
import { maxBy, quantile } from '../../../common/math/statistics.ts';
import { TUNING } from '../../tuning.ts';
import { framePeriodMs, type VideoTrack } from '../video-track.ts';

const { nearlyAllShare } = TUNING.shares;
const { samePlacePx } = TUNING.sizes;
const { maxGapPeriods, maxRepeatMs, maxStallMs } = TUNING.betweenFrames;

/** A position that may be further off than this is `doubtful`. Eye trackers err by as much. */
export const MAX_ERROR_PX = 30;

/** A frame whose offset differs from that of the frame before it. */
export interface OffsetChange {
  frame: number;
  timeMs: number;
  /** The capture before it. That is the frame before, unless frames were dropped or repeated. */
  earliestMs: number;
  dx: number;
  dy: number;
  sizePx: number;
}

/** Changes in one direction that follow each other closely. */
export interface Move {
  changes: OffsetChange[];
  /** Otherwise each change is a jump. */
  isSmooth: boolean;
  /** The size of one of its jumps. A change can hold several. */
  jumpPx?: number;
}

function findChanges(video: VideoTrack, pageIndex: number, maxGapMs: number): OffsetChange[] {
  const { timeMs, page, scrollX, scrollY } = video;
  const changes: OffsetChange[] = [];
  for (let frame = 1; frame < timeMs.length; frame++) {
    if (page[frame] !== pageIndex || page[frame - 1] !== pageIndex) continue;
    const dx = scrollX[frame]! - scrollX[frame - 1]! || 0;
    const dy = scrollY[frame]! - scrollY[frame - 1]!;
    const sizePx = Math.max(Math.abs(dx), Math.abs(dy));
    if (sizePx === 0) continue;
    const earliestMs = Math.max(timeMs[frame - 1]!, timeMs[frame]! - maxGapMs);
    changes.push({ frame, timeMs: timeMs[frame]!, earliestMs, dx, dy, sizePx });
  }
  return changes;
}

function isMultiple(sizePx: number, unitPx: number): boolean {
  const count = Math.max(1, Math.round(sizePx / unitPx));
  return Math.abs(sizePx - count * unitPx) <= samePlacePx;
}

/** The large change that recurs most. Without smooth scrolling, that is one wheel notch. */
function usualJumpPx(changes: readonly OffsetChange[]): number | undefined {
  const large = changes.filter(({ sizePx }) => sizePx > MAX_ERROR_PX);
  const bySize = Map.groupBy(large, ({ sizePx }) => Math.round(sizePx));
  const [sizePx, alike = []] = maxBy([...bySize], ([, some]) => some.length) ?? [];
  return alike.length > 1 ? sizePx : undefined;
}

/**
 * Smooth scrolling speeds up and slows down, while jumps have one size. The last jump may be cut
 * short by the end of the page.
 */
function moveOf(changes: OffsetChange[], usualPx: number | undefined): Move {
  const sizes = changes.map(({ sizePx }) => sizePx).filter((px) => px > samePlacePx);
  const whole = sizes.length > 1 ? sizes.slice(0, -1) : sizes;
  const ownPx = whole.length > 1 ? whole.reduce((a, b) => Math.min(a, b)) : undefined;
  const jumpPx = [usualPx, ownPx].find(
    (unitPx) =>
      unitPx !== undefined &&
      unitPx > MAX_ERROR_PX &&
      whole.every((sizePx) => isMultiple(sizePx, unitPx)),
  );
  return { changes, isSmooth: sizes.length > 1 && jumpPx === undefined, jumpPx };
}

/**
 * The time between captures, if the recorder fills it with repeated frames. Single notches with
 * pauses between them look the same, so they alone are no evidence.
 */
function repeatedCaptureMs(moves: readonly Move[]): number | undefined {
  const gaps = moves.flatMap(({ changes }) =>
    changes.slice(1).map(({ frame, timeMs }, at) => ({
      hasRepeat: frame > changes[at]!.frame + 1,
      lengthMs: timeMs - changes[at]!.timeMs,
    })),
  );
  const repeats = gaps.filter(({ hasRepeat }) => hasRepeat).map(({ lengthMs }) => lengthMs);
  const isEvidence = ({ changes, isSmooth, jumpPx = Infinity }: Move) =>
    isSmooth || changes.some(({ sizePx }) => sizePx > 1.5 * jumpPx);
  if (repeats.length <= gaps.length * nearlyAllShare || !moves.some(isEvidence)) return undefined;
  return quantile(repeats, 0.75);
}

export function findMoves(video: VideoTrack, pageIndex: number): Move[] {
  const maxGapMs = framePeriodMs(video.timeMs) * maxGapPeriods + 1;
  function continues(last: OffsetChange, next: OffsetChange): boolean {
    const gapMs = next.timeMs - last.timeMs;
    if (gapMs > maxStallMs || last.dx * next.dx + last.dy * next.dy <= 0) return false;
    const isStall =
      next.frame === last.frame + 1 && Math.min(last.sizePx, next.sizePx) > MAX_ERROR_PX;
    if (!isStall && gapMs > Math.max(maxGapMs, maxRepeatMs)) return false;
    return video.page.subarray(last.frame, next.frame).every((page) => page === pageIndex);
  }

  const changes = findChanges(video, pageIndex, maxGapMs);
  const groups: OffsetChange[][] = [];
  for (const change of changes) {
    const group = groups.at(-1);
    if (group && continues(group.at(-1)!, change)) group.push(change);
    else groups.push([change]);
  }
  const usualPx = usualJumpPx(changes);
  const moves = groups.map((group) => moveOf(group, usualPx));

  const captureMs = repeatedCaptureMs(moves);
  if (captureMs === undefined) return moves;
  changes.forEach((change, at) => {
    const sinceMs = Math.max(change.timeMs - captureMs, changes[at - 1]?.timeMs ?? -Infinity);
    let first = change.frame - 1;
    while (video.page[first - 1] === pageIndex && video.timeMs[first]! > sinceMs) first--;
    change.earliestMs = Math.min(change.earliestMs, Math.max(sinceMs, video.timeMs[first]!));
  });
  return moves;
}
