import type { z } from 'zod';
import { fileError, messageOf } from './errors.ts';
import { LIMITS } from './limits.ts';

function isNestedTooDeeply(text: string): boolean {
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < text.length && depth <= LIMITS.jsonDepth; at++) {
    const char = text[at];
    if (char === '"') isInString = !isInString;
    else if (isInString) at += char === '\\' ? 1 : 0;
    else if (char === '[' || char === '{') depth++;
    else if (char === ']' || char === '}') depth--;
  }
  return depth > LIMITS.jsonDepth;
}

export function parseJson(file: string, text: string): unknown {
  if (isNestedTooDeeply(text)) {
    throw fileError(
      file,
      `the JSON is nested more than ${LIMITS.jsonDepth} levels deep.`,
      'Check that this is the right file.',
    );
  }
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

export function describeIssues(error: z.ZodError): string {
  return error.issues
    .slice(0, 3)
    .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message))
    .join('; ');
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
  throw fileError(file, `it is not ${what} (${describeIssues(result.error)}).`, 'Correct that.');
}
