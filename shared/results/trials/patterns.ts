import { UserError } from '../../common/errors.ts';
import type { GazeData } from '../../gaze/samples/gaze-data.ts';
import type { Variables } from '../../project/variables.ts';

export interface Message {
  timeMs: number;
  text: string;
}

export interface MatchedMessage extends Message {
  fields: Variables;
}

const WILDCARD = /(\*|\{[^{}]*\})/;
export const MAX_WILDCARDS = 8;

export function fieldNamesOf(pattern: string): string[] {
  return Array.from(pattern.matchAll(/\{([^{}]*)\}/g), ([, name]) => name!);
}

/**
 * A pattern matches a whole message. `*` and `{name}` match the shortest possible text, and the
 * rest is literal. Each literal is matched at its first occurrence, so no backtracking is needed.
 */
function capture(parts: string[], text: string): Variables | undefined {
  if (!text.startsWith(parts[0]!)) return undefined;
  const fields: [string, string][] = [];
  let at = parts[0]!.length;
  for (let index = 1; index < parts.length; index += 2) {
    const [wildcard, literal] = [parts[index]!, parts[index + 1]!];
    const end =
      index === parts.length - 2 ? text.length - literal.length : text.indexOf(literal, at);
    if (end < at || !text.startsWith(literal, end)) return undefined;
    if (wildcard !== '*') fields.push([wildcard.slice(1, -1), text.slice(at, end)]);
    at = end + literal.length;
  }
  return at === text.length ? Object.fromEntries(fields) : undefined;
}

/** Why the text is not a pattern, if it is not. */
export function patternProblem(pattern: string): string | undefined {
  const names = fieldNamesOf(pattern);
  const refuse = (advice: string) => `"${pattern}" is not a pattern. ${advice}`;
  if (names.includes('') || pattern.split(WILDCARD).length > MAX_WILDCARDS * 2 + 1)
    return refuse(`Give each {field} a name, and use at most ${MAX_WILDCARDS} of {field} and *.`);
  if (new Set(names).size < names.length) return refuse('Give each {field} a different name.');
  // The first would match the shortest text, which is none at all.
  if (/\{[^{}]*\}(\*|\{[^{}]*\})/.test(pattern))
    return refuse('After a {field}, type the character that ends it, such as a space.');
  return undefined;
}

export function matchMessages(messages: readonly Message[], pattern: string): MatchedMessage[] {
  const problem = patternProblem(pattern);
  if (problem) throw new UserError(problem);
  const parts = pattern.split(WILDCARD);
  return messages.flatMap(({ timeMs, text }) => {
    const fields = capture(parts, text);
    return fields ? [{ timeMs, text, fields }] : [];
  });
}

export function messagesOf({ events }: Pick<GazeData, 'events'>) {
  return events.filter((event) => event.kind === 'message' || event.kind === 'mark');
}

/** `PROBE_START_{trial}` is `probeStartTrial`. */
export function camelLabel(pattern: string): string {
  const words = pattern
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter(Boolean);
  return words
    .map((word, index) => (index === 0 ? word : word[0]!.toUpperCase() + word.slice(1)))
    .join('')
    .replaceAll(/\d/g, '');
}

/** Whether two matches captured the same text in the fields that they share. Undefined if they share none. */
export function agreeOnFields(a: Variables, b: Variables): boolean | undefined {
  const shared = Object.keys(a).filter((name) => Object.hasOwn(b, name));
  return shared.length === 0 ? undefined : shared.every((name) => a[name] === b[name]);
}
