// The times in which the eye tracker was not meant to record. No gaze is lost in them.
import { firstAtOrAfter, lastAtOrBefore } from '../../common/math/search.ts';
import {
  hasLength,
  joinTimeRanges,
  touching,
  type TimeRange,
} from '../../common/math/time-ranges.ts';
import type { GazeData } from './gaze-data.ts';

/** As PyGaze and OpenSesame log them: stop_recording, STOP_TRIAL, start_trial. */
const STOP = /^((stop|end|pause)[\s_-]?(recording|trial)|recording[\s_-]?(stop|end|pause))/i;
const START = /^((start|resume)[\s_-]?(recording|trial)|recording[\s_-]?(start|resume))/i;
/** A stop can be logged a moment before the last sample, and a start a moment after the first. */
const MESSAGE_DELAY_MS = 100;

function findStops({ events, timeMs }: GazeData): TimeRange[] {
  const marks = events.flatMap((event) => {
    const text = event.kind === 'message' || event.kind === 'mark' ? event.text : '';
    const isStop = STOP.test(text);
    return isStop || START.test(text) ? [{ atMs: event.timeMs, isStop }] : [];
  });
  // Where one of the two messages is missing, the pause is the gap beside the other.
  const pauses = marks.flatMap(({ atMs, isStop }, index) => {
    if (isStop) {
      const next = marks[index + 1];
      const rowMs = timeMs[firstAtOrAfter(timeMs, atMs + MESSAGE_DELAY_MS)] ?? Infinity;
      return [{ startMs: atMs, stopMs: next?.isStop === false ? next.atMs : rowMs }];
    }
    const rowMs = timeMs[lastAtOrBefore(timeMs, atMs - MESSAGE_DELAY_MS)];
    return marks[index - 1]?.isStop || rowMs === undefined
      ? []
      : [{ startMs: rowMs, stopMs: atMs }];
  });
  return joinTimeRanges(pauses);
}

const stops = new WeakMap<GazeData, TimeRange[]>();

/** The times in which the eye tracker was stopped, as the file's messages say. In time order. */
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
