import { z } from 'zod';
import { roundTo, spread } from '../../common/math/statistics.ts';
import type { TimeRange } from '../../common/math/time-ranges.ts';
import { listSome, shorten } from '../../common/text/names.ts';
import { agreeOnFields, matchMessages, type MatchedMessage, type Message } from './patterns.ts';

const TOO_FAR = 'Limits are in seconds, and this is over an hour. Did you mean milliseconds?';

/**
 * A start pattern with limits, with an end pattern, or alone. Alone, a cut ends at the next start.
 */
export const cutRuleSchema = z
  .strictObject({
    start: z.string().min(1, 'Give the pattern of the start message'),
    end: z.string().min(1).optional(),
    limits_s: z.tuple([z.number().min(-3600, TOO_FAR), z.number().max(3600, TOO_FAR)]).optional(),
  })
  .refine(({ end, limits_s: limits }) => !(end && limits), 'Give either an end pattern or limits')
  .refine(
    ({ limits_s: limits }) => !limits || limits[0] < limits[1],
    'The second limit must be greater than the first',
  );

export type CutRule = z.output<typeof cutRuleSchema>;

/** The time range excludes its end. */
export interface Cut extends TimeRange {
  event: MatchedMessage;
  endEvent?: MatchedMessage;
}

/** The end of a message: a file name, else digits, else the last word. */
function idOf({ text }: Message): string {
  const tail = text.slice(-200);
  return (/[^\s_]+\.[a-z]\w*$/i.exec(tail) ?? /\d+$/.exec(tail) ?? /[^\s_]*$/.exec(tail))![0];
}

function pairUp(starts: MatchedMessage[], ends: MatchedMessage[]): Cut[] {
  const belong = (start: MatchedMessage, end: MatchedMessage) =>
    agreeOnFields(start.fields, end.fields) ?? idOf(start) === idOf(end);
  const isInTurn =
    starts.length === ends.length &&
    starts.every(
      (start, index) =>
        ends[index]!.timeMs >= start.timeMs &&
        agreeOnFields(start.fields, ends[index]!.fields) !== false,
    );

  return starts.flatMap((event, index) => {
    // If a start's end message is lost, do not pair it with the end of a later start with its id.
    const nextMs = isInTurn
      ? Infinity
      : (starts.slice(index + 1).find((other) => belong(event, other))?.timeMs ?? Infinity);
    const endEvent = isInTurn
      ? ends[index]
      : ends.find(
          (end) => end.timeMs >= event.timeMs && end.timeMs <= nextMs && belong(event, end),
        );
    return endEvent
      ? [{ startMs: event.timeMs, stopMs: endEvent.timeMs, event, endEvent: { ...endEvent } }]
      : [];
  });
}

/** Without limits or an end pattern, the last cut ends at `lastMs`. */
export function cutByMessages(
  messages: readonly Message[],
  rule: CutRule,
  lastMs: number,
): { cuts: Cut[]; warnings: string[] } {
  const starts = matchMessages(messages, rule.start);
  if (rule.end !== undefined) {
    const cuts = pairUp(starts, matchMessages(messages, rule.end));
    const withoutEnd = starts
      .filter((start) => !cuts.some(({ event }) => event === start))
      .map(({ text }) => text);
    return {
      cuts,
      warnings:
        withoutEnd.length > 0 ? [`No end message was found for ${listSome(withoutEnd)}.`] : [],
    };
  }
  const cuts = starts.map((event, index): Cut => {
    const { timeMs } = event;
    if (rule.limits_s) {
      const [startMs, stopMs] = rule.limits_s.map(
        (seconds) => timeMs + roundTo(seconds * 1000, 6),
      ) as [number, number];
      return { startMs, stopMs, event };
    }
    return { startMs: timeMs, stopMs: starts[index + 1]?.timeMs ?? lastMs, event };
  });
  return { cuts, warnings: [] };
}

/** Gives examples of the messages, so that the user can correct the pattern. */
export function noMatchWarning(pattern: string, messages: readonly Message[]): string {
  const texts = [...new Set(spread(messages, 12).map(({ text }) => shorten(text, 40)))];
  return `No message matches "${pattern}". ${texts.length > 0 ? `There are messages such as ${listSome(texts)}.` : 'The file has no messages.'}`;
}
