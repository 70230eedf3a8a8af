// A monotone cubic curve through the offsets of a smooth scroll, with an estimate of its error.
import { TUNING } from '../../tuning.ts';
import { MAX_ERROR_PX, type Move, type OffsetChange } from './moves.ts';
import { REFRESH_MS, stageAt, type Passage, type Stage } from './passage.ts';

const { errorPerSpeedChange } = TUNING.betweenFrames;

/** The time in which one change took place. Speeds are in pixels per millisecond. */
interface Span {
  change: OffsetChange;
  startMs: number;
  lengthMs: number;
  speed: { x: number; y: number };
}

const AT_REST = { x: 0, y: 0 };

function spanOf(change: OffsetChange, startMs: number): Span {
  // Some videos give two frames the same time.
  const lengthMs = Math.max(1, change.timeMs - startMs);
  return { change, startMs, lengthMs, speed: { x: change.dx / lengthMs, y: change.dy / lengthMs } };
}

/** The harmonic mean of two speeds, relative to the first. It keeps the curve from overshooting. */
function slopeBetween(own: number, other: number): number {
  return own * other > 0 ? (2 * other) / (own + other) : 0;
}

/** A cubic Hermite curve from 0 to 1. */
function shareDone(timeShare: number, startSlope: number, endSlope: number): number {
  const rest = 1 - timeShare;
  const bend = timeShare * rest * (startSlope * rest - endSlope * timeShare);
  return timeShare ** 2 * (3 - 2 * timeShare) + bend;
}

function stagesOf(span: Span, before: Span['speed'], after: Span['speed'], hasRepeat: boolean) {
  const { change, startMs, lengthMs, speed } = span;
  const topSpeed = change.sizePx / lengthMs;
  const differences = [before, after].flatMap(({ x, y }) => [x - speed.x, y - speed.y]);
  const speedChangePx = Math.max(...differences.map(Math.abs)) * lengthMs;

  function stageBetween(fromMs: number, toMs: number): Stage {
    const timeShare = ((fromMs + toMs) / 2 - startMs) / lengthMs;
    const [shareX, shareY] = (['x', 'y'] as const).map((axis) =>
      shareDone(
        timeShare,
        slopeBetween(speed[axis], before[axis]),
        slopeBetween(speed[axis], after[axis]),
      ),
    ) as [number, number];
    const donePx = Math.max(Math.abs(shareX * change.dx), Math.abs(shareY * change.dy));
    const ofCurvePx = 4 * timeShare * (1 - timeShare) * speedChangePx * errorPerSpeedChange;
    // The screen moves in steps, whose moments are not known.
    const ofRefreshPx = topSpeed * REFRESH_MS;
    // At a repeated frame, the recorder may have missed a capture, or the page may have stood still.
    const mayHaveWaited = hasRepeat && fromMs < change.earliestMs + REFRESH_MS;
    const ofWaitingPx = mayHaveWaited ? donePx : 0;
    // The page is somewhere between the two offsets, whatever it did.
    const worstPx = Math.max(donePx, change.sizePx - donePx);
    const errorPx = Math.min(worstPx, Math.max(ofCurvePx + ofRefreshPx, ofWaitingPx));
    return { timeMs: fromMs, shareX, shareY, isUnsure: errorPx > MAX_ERROR_PX };
  }

  // A frame's own offset holds for half a refresh on each side, or less if the page is fast.
  const heldMs = Math.min(REFRESH_MS / 2, MAX_ERROR_PX / topSpeed, lengthMs / 2);
  const betweenMs = lengthMs - 2 * heldMs;
  const count = Math.ceil(betweenMs / REFRESH_MS - 0.25);
  const edgeMs = (index: number) => startMs + heldMs + (betweenMs * index) / count;
  const stages = Array.from({ length: count }, (_, at) => stageBetween(edgeMs(at), edgeMs(at + 1)));
  return [...stages, stageAt(change.timeMs - heldMs, 1)];
}

export function passagesOfCurve({ changes }: Move): Passage[] {
  const spans = changes.map((change, at) =>
    spanOf(change, changes[at - 1]?.timeMs ?? change.earliestMs),
  );
  return spans.map((span, at) => {
    const { change } = span;
    const [before, after] = [spans[at - 1]?.speed ?? AT_REST, spans[at + 1]?.speed ?? AT_REST];
    const hasRepeat = change.earliestMs > span.startMs + REFRESH_MS / 2;
    return { change, stages: stagesOf(span, before, after, hasRepeat) };
  });
}
