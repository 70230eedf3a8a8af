// The times in which the eye tracker was not meant to record. No gaze is lost in them.
import { firstAtOrAfter, lastAtOrBefore } from '../../common/math/search.ts';
import {
  hasLength,
  joinTimeRanges,
  touching,
  type TimeRange,
} from '../../common/math/time-ranges.ts';
import type { GazeData } from './gaze-data.ts';

/** As PyGaze, OpenSesame and scripts log them: stop_recording, STOP_TRIAL, TRIALSTART 2. */
function markPattern(verbs: string): RegExp {
  return new RegExp(
    `^((${verbs})[\\s_-]?(recording|trial)|(recording|trial)[\\s_-]?(${verbs}))`,
    'i',
  );
}

const STOP = markPattern('stop|end|pause');
const START = markPattern('start|resume');
/** A stop can be logged a moment before the last sample, and a start a moment after the first. */
const MESSAGE_DELAY_MS = 100;

function marksOf({ events, timeMs, isSample }: GazeData) {
  return events.flatMap((event) => {
    const text = event.kind === 'message' || event.kind === 'mark' ? event.text : '';
    const isStop = STOP.test(text);
    if (!isStop && !START.test(text)) return [];
    // A message in a sample's row was sent at some time since the row before.
    const earliestMs = isSample[event.row] ? timeMs[event.row - 1] : undefined;
    return [{ isStop, atMs: event.timeMs, earliestMs: earliestMs ?? event.timeMs }];
  });
}

function findStops(data: GazeData): TimeRange[] {
  const { timeMs } = data;
  const marks = marksOf(data);
  // If a message is missing, a pause is only the gap beside the other message.
  const isComplete = marks.length > 1 && marks.every(({ isStop }, at) => isStop === (at % 2 === 1));
  const pauses = marks.flatMap(({ isStop, atMs, earliestMs }, index) => {
    if (isStop) {
      const next = marks[index + 1];
      const rowMs = isComplete
        ? undefined
        : timeMs[firstAtOrAfter(timeMs, atMs + MESSAGE_DELAY_MS)];
      return [
        { startMs: earliestMs, stopMs: next?.isStop === false ? next.atMs : (rowMs ?? Infinity) },
      ];
    }
    if (marks[index - 1]?.isStop) return [];
    const rowMs = timeMs[isComplete ? 0 : lastAtOrBefore(timeMs, atMs - MESSAGE_DELAY_MS)];
    return rowMs !== undefined && rowMs < atMs ? [{ startMs: rowMs, stopMs: atMs }] : [];
  });
  return joinTimeRanges(pauses);
}

const stops = new WeakMap<GazeData, TimeRange[]>();

/** The times outside the recordings or trials that the file's messages mark. In time order. */
export function stoppedTimes(data: GazeData): TimeRange[] {
  if (!stops.has(data)) stops.set(data, findStops(data));
  return stops.get(data)!;
}

/** The stopped times, and the times between the file's own blocks or trials within a range. */
export function pausesIn(data: GazeData, range: TimeRange): TimeRange[] {
  const recorded = touching(data.blocks ?? data.trials, range);
  const between = recorded
    .slice(1)
    .map(({ startMs }, index) => ({ startMs: recorded[index]!.stopMs, stopMs: startMs }));
  return joinTimeRanges([...touching(stoppedTimes(data), range), ...between.filter(hasLength)]);
}
