// Scrolling as it was logged, and as the video shows it.
import { firstIndexWhere } from '../../common/math/search.ts';
import type { GazeEvent } from '../../gaze/samples/gaze-data.ts';
import { scrollDirectionOf } from '../../gaze/samples/keys.ts';
import { TUNING } from '../tuning.ts';
import type { VideoTrack } from './video-track.ts';

const { burstGapMs } = TUNING.clock;

export interface Movement {
  timeMs: number;
  direction: number;
  /** In a video, the pixels moved. A logged input counts as 1. */
  size?: number;
}

/** The first of several movements in a row, with the size of them all. */
export type Burst = Required<Movement>;

/** The lag that eyeScrollR advises for a 60 Hz screen. */
export const USUAL_SCROLL_LAG_MS = 25;

/** Logged input that scrolls a page, on the tracker's clock. */
export function scrollInputsOf(events: readonly GazeEvent[]): Movement[] {
  return events.flatMap((event) => {
    if (event.kind === 'wheel') return [{ timeMs: event.timeMs, direction: event.direction }];
    const direction = event.kind === 'key' ? scrollDirectionOf(event.text) : 0;
    return direction === 0 ? [] : [{ timeMs: event.timeMs, direction }];
  });
}

export function movementsIn({ timeMs, page, scrollY }: VideoTrack): Movement[] {
  const movements: Movement[] = [];
  for (let frame = 1; frame < timeMs.length; frame++) {
    const distance = scrollY[frame]! - scrollY[frame - 1]!;
    if (page[frame] !== page[frame - 1] || !(Math.abs(distance) > 1)) continue;
    movements.push({
      timeMs: timeMs[frame]!,
      direction: Math.sign(distance),
      size: Math.abs(distance),
    });
  }
  return movements;
}

export function burstStarts(movements: Movement[]): Movement[] {
  return movements.filter(({ timeMs, direction }, index) => {
    const previous = movements[index - 1];
    return !previous || timeMs - previous.timeMs > burstGapMs || previous.direction !== direction;
  });
}

export function burstsOf(movements: Movement[]): Burst[] {
  const starts = new Set(burstStarts(movements));
  const bursts: Burst[] = [];
  for (const movement of movements) {
    if (starts.has(movement)) bursts.push({ ...movement, size: 0 });
    bursts.at(-1)!.size += movement.size ?? 1;
  }
  return bursts;
}

/** The movement that an input causes under this shift, if there is one. */
export function matchOf<Seen extends Movement>(
  { timeMs, direction }: Movement,
  movements: Seen[],
  shiftMs: number,
  withinMs: number,
): Seen | undefined {
  const earliestMs = timeMs - shiftMs - withinMs;
  const met =
    movements[firstIndexWhere(movements.length, (i) => movements[i]!.timeMs >= earliestMs)];
  return met?.direction === direction && met.timeMs <= earliestMs + 2 * withinMs ? met : undefined;
}

/** For each input that matches a movement under this shift, input time minus movement time. */
export function pairUp(
  inputs: Movement[],
  movements: Movement[],
  shiftMs: number,
  withinMs: number,
): number[] {
  return inputs.flatMap((input) => {
    const met = matchOf(input, movements, shiftMs, withinMs);
    return met ? [input.timeMs - met.timeMs] : [];
  });
}
