import { z } from 'zod';
import { fileError, messageOf } from './errors.ts';
import { LIMITS } from './limits.ts';
import { describeIssues } from './text/schema-issues.ts';

/** Visits each bracket outside a string, with the depth after it. */
function scanDepths(text: string, visit: (depth: number, at: number) => void): void {
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') isInString = !isInString;
    else if (isInString) at += char === '\\' ? 1 : 0;
    else if (char === '[' || char === '{') visit(++depth, at);
    else if (char === ']' || char === '}') visit(--depth, at);
  }
}

export function parseJson(file: string, text: string): unknown {
  scanDepths(text, (depth) => {
    if (depth <= LIMITS.jsonDepth) return;
    throw fileError(
      file,
      `the JSON is nested more than ${LIMITS.jsonDepth} levels deep.`,
      'Check that this is the right file.',
    );
  });
  try {
    return JSON.parse(text);
  } catch (error) {
    throw fileError(
      file,
      `it is not valid JSON (${messageOf(error).replaceAll(/\s+/g, ' ')}).`,
      'Correct it, or copy it again if it was cut off.',
    );
  }
}

/** The values of a text that may hold several lists or objects, one after another. */
export function splitJsonValues(text: string): string[] {
  const values: string[] = [];
  let start = 0;
  scanDepths(text, (depth, at) => {
    if (depth > 0) return;
    values.push(text.slice(start, at + 1));
    start = at + 1;
  });
  return text.slice(start).trim() === '' ? values : [...values, text.slice(start)];
}

/** Values under names that users choose. `z.record` would drop the name "__proto__". */
export function byName<Value extends z.ZodType>(value: Value) {
  const isObject = (input: unknown) =>
    typeof input === 'object' && input !== null && !Array.isArray(input);
  return z
    .custom<Record<string, z.input<Value>>>(isObject, 'Expected names with values')
    .transform((input) => new Map(Object.entries(input)))
    .pipe(z.map(z.string(), value))
    .transform((entries): Record<string, z.output<Value>> => Object.fromEntries(entries));
}

/** `what` names the kind of file, such as "a calibration". */
export function checkJson<Schema extends z.ZodType>(
  file: string,
  json: unknown,
  schema: Schema,
  what: string,
): z.output<Schema> {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  throw fileError(
    file,
    `it is not ${what} (${describeIssues(result.error)}).`,
    'Correct the file.',
  );
}
