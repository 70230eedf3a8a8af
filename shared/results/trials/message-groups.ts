// Lists a study's messages as patterns to choose from. Messages that differ only in numbers have
// the same shape, and shapes that differ only in their last word form one group.
import { sum } from '../../common/math/statistics.ts';
import { compareNames } from '../../common/text/names.ts';
import { matchMessages, MAX_WILDCARDS } from './patterns.ts';

export interface MessageChoice {
  /** With a {field} for whatever varies. */
  pattern: string;
  /** How many messages the pattern matches, in all recordings. */
  count: number;
  example: string;
}

export interface MessageGroup extends MessageChoice {
  /** The most common narrower patterns. */
  variants: MessageChoice[];
}

/** One distinct message text, and how often it occurs. */
interface DistinctText {
  text: string;
  count: number;
  /** Whether it occurs twice in one recording. If so, it cannot contain a trial number. */
  repeats: boolean;
}

export const MAX_GROUPS = 300;
const MAX_VARIANTS = 40;
/** A minus that follows a letter or digit is a hyphen. */
const NUMBER = /((?:(?<![\p{L}\d])-)?\d+(?:\.\d+)?)/u;
/** Upper-case words such as START and END. They name a kind of message, and are not values. */
const KEYWORD = /^[^\p{Ll}]*\p{Lu}{2}[^\p{Ll}]*$/u;
/** EyeLink's messages about its calibration and settings. They are listed after the study's own. */
const EYELINK_SETUP =
  /^(!CAL|!MODE|VALIDATE |DRIFTCORRECT |RECCFG |THRESHOLDS |ELCL|CAMERA_LENS|PUPIL_DATA_TYPE|(GAZE|DISPLAY)_COORDS)/;
// Placeholders used while grouping, from Unicode's private use area.
const SOME_NUMBER = '\uE000';
const SOME_VALUE = '\uE001';

function isNumberAt(index: number): boolean {
  return index % 2 === 1;
}

function shapeOf(text: string): string {
  const parts = text.split(NUMBER);
  return parts.map((part, index) => (isNumberAt(index) ? SOME_NUMBER : part)).join('');
}

/** Words are at the even indexes, and their separators at the odd ones. */
function wordsOf(text: string): string[] {
  return text.split(/[\s=]/.test(text) ? /([\s=]+)/ : /([_:]+)/);
}

/** The index of the word that may be a value: the last one with letters, unless it is the first. */
function valueIndexIn(words: readonly string[]): number | undefined {
  const valueIndex = words.findLastIndex((word) => /\p{L}/u.test(word));
  return valueIndex > 0 && !KEYWORD.test(words[valueIndex]!) ? valueIndex : undefined;
}

function withoutValue(text: string): string {
  const words = wordsOf(text);
  const valueIndex = valueIndexIn(words);
  return (valueIndex === undefined ? words : words.with(valueIndex, SOME_VALUE)).join('');
}

/** A pattern can have at most MAX_WILDCARDS wildcards. The rest is replaced by one `*`. */
function withinLimits(pattern: string): string {
  const parts = pattern.split(/(\*|\{\w+\})/);
  const isTooLong = parts.length > MAX_WILDCARDS * 2 + 1;
  return isTooLong ? `${parts.slice(0, MAX_WILDCARDS * 2 - 1).join('')}*` : pattern;
}

/** For texts of one shape. A number that never varies stays as it is. */
function patternOf(texts: readonly string[], mayNumberTrials: boolean): string {
  const split = texts.map((text) => text.split(NUMBER));
  const names: string[] = [];
  const parts = split[0]!.map((part, index) => {
    if (!isNumberAt(index) || split.every((other) => other[index] === part))
      return part.replaceAll(/[{}]/g, '*').replace(SOME_VALUE, '{value}');
    const isTrial =
      mayNumberTrials && names.length === 0 && split.every((other) => /^\d+$/.test(other[index]!));
    const earlier = names.filter((name) => name !== 'trial').length;
    const name = isTrial ? 'trial' : `number${earlier > 0 ? earlier + 1 : ''}`;
    names.push(name);
    return `{${name}}`;
  });
  // Without text between two wildcards, it is not clear where the first ends.
  return withinLimits(parts.join('').replaceAll(/\{\w+\}(\*|\{\w+\})+/g, '*'));
}

function countOf(members: readonly DistinctText[]): number {
  return sum(members.map(({ count }) => count));
}

function inListOrder(a: Omit<MessageChoice, 'pattern'>, b: Omit<MessageChoice, 'pattern'>): number {
  const setupLast = Number(EYELINK_SETUP.test(a.example)) - Number(EYELINK_SETUP.test(b.example));
  return setupLast || b.count - a.count || compareNames(a.example, b.example);
}

function mostCommon(sets: Iterable<DistinctText[]>, most: number): DistinctText[][] {
  return Array.from(sets, (members) => ({
    members,
    count: countOf(members),
    example: members[0]!.text,
  }))
    .sort(inListOrder)
    .slice(0, most)
    .map(({ members }) => members);
}

function byShape(members: readonly DistinctText[]): DistinctText[][] {
  return [...Map.groupBy(members, ({ text }) => shapeOf(text)).values()];
}

/** A pattern may match more than the messages that it was made from, so the matches are counted. */
function choiceOf(
  members: readonly DistinctText[],
  all: ReadonlyMap<string, DistinctText>,
): MessageChoice {
  const texts = members.map(({ text }) => text);
  const pattern = patternOf(
    byShape(members).length > 1 ? texts.map(withoutValue) : texts,
    !members.some(({ repeats }) => repeats),
  );
  const example = texts[0]!;
  const [start] = pattern.split(/[*{]/);
  if (start === pattern) return { pattern, example, count: countOf(members) };
  const candidates = [...all.keys()].filter((text) => text.startsWith(start!));
  const matches = matchMessages(
    candidates.map((text) => ({ text, timeMs: 0 })),
    pattern,
  );
  return { pattern, example, count: countOf(matches.map(({ text }) => all.get(text)!)) };
}

function groupOf(
  members: readonly DistinctText[],
  all: ReadonlyMap<string, DistinctText>,
): MessageGroup {
  const shapes = byShape(members);
  const narrower = shapes.length > 1 ? shapes : members.map((each) => [each]);
  const variants = narrower.length > 1 ? mostCommon(narrower, MAX_VARIANTS) : [];
  return { ...choiceOf(members, all), variants: variants.map((each) => choiceOf(each, all)) };
}

/** A code without letters, such as "12", is its own group: its pattern would match any message. */
function groupKey({ text }: DistinctText): string {
  return /\p{L}/u.test(text) ? shapeOf(withoutValue(text)) : text;
}

/** Takes the texts of each recording's messages. The most common group comes first. */
export function groupMessages(recordings: readonly (readonly string[])[]): MessageGroup[] {
  const all = new Map<string, DistinctText>();
  for (const texts of recordings) {
    for (const [text, { length }] of Map.groupBy(texts, (each) => each)) {
      const { count = 0, repeats = false } = all.get(text) ?? {};
      if (text !== '')
        all.set(text, { text, count: count + length, repeats: repeats || length > 1 });
    }
  }
  const groups = mostCommon(Map.groupBy(all.values(), groupKey).values(), MAX_GROUPS);
  return groups.map((members) => groupOf(members, all)).sort(inListOrder);
}

/**
 * For patterns that capture nothing. With fields, start and end would be paired by their values.
 */
export function withoutFields(pattern: string): string {
  return pattern.replaceAll(/\{\w+\}/g, '*');
}
