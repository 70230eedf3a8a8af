import { TUNING } from '../../tuning.ts';
import { MAX_ERROR_PX, type Move, type OffsetChange } from './moves.ts';
import { REFRESH_MS, stageAt, type Passage, type Stage } from './passage.ts';

const { jitterMs } = TUNING.clock;

/** When the logged notches and keys that can have caused a change were shown. */
export type LoggedMoments = (change: OffsetChange) => number[];

function stagesOfJump(change: OffsetChange, loggedMs: number[], jumpPx = change.sizePx): Stage[] {
  const { timeMs, earliestMs, sizePx } = change;
  const isLogged = loggedMs.length === Math.max(1, Math.round(sizePx / jumpPx));
  const momentsMs = isLogged ? loggedMs : [timeMs];
  const withinMs = isLogged ? jitterMs / 2 : Infinity;
  // Frames that are one refresh apart show all that the screen showed.
  const matters = sizePx > MAX_ERROR_PX && timeMs - earliestMs > 1.5 * REFRESH_MS;
  const unsure = (matters ? momentsMs : []).map((momentMs) => ({
    startMs: Math.max(momentMs - withinMs, earliestMs + REFRESH_MS / 2),
    stopMs: Math.min(momentMs + withinMs, timeMs),
  }));
  const edgesMs = [...momentsMs, ...unsure.flatMap(({ startMs, stopMs }) => [startMs, stopMs])];
  return [...new Set(edgesMs)]
    .sort((a, b) => a - b)
    .map((edgeMs) =>
      stageAt(
        edgeMs,
        momentsMs.filter((momentMs) => momentMs <= edgeMs).length / momentsMs.length,
        unsure.some(({ startMs, stopMs }) => edgeMs >= startMs && edgeMs < stopMs),
      ),
    );
}

/**
 * The page is never between the two ends of a jump. Logged input gives its moment, to within the
 * varying lag. Otherwise it counts from the frame that shows it, and is unsure since the one before.
 */
export function passagesOfJumps(move: Move, loggedMoments: LoggedMoments): Passage[] {
  return move.changes.map((change) => ({
    change,
    stages: stagesOfJump(change, loggedMoments(change), move.jumpPx),
  }));
}
