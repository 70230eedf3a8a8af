import { z } from 'zod';
import { allSettingsSchema } from '../../../shared/analyses/all-settings.ts';
import { UserError } from '../../../shared/common/errors.ts';
import { checkJson } from '../../../shared/common/json.ts';
import { describeIssues } from '../../../shared/common/text/schema-issues.ts';
import { cutRuleSchema, type CutRule } from '../../../shared/results/trials/cut.ts';
import { readJsonFile } from '../../system/files/read-file.ts';

export interface CutFlags {
  start?: string;
  end?: string;
  limits?: [number, number];
}

export function checkOptions<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new UserError(
    `These options are not valid together (${describeIssues(result.error)}). Correct them.`,
  );
}

export function cutRuleFromFlags({ start, end, limits }: CutFlags): CutRule | null {
  return (start ?? end ?? limits) === undefined
    ? null
    : checkOptions(cutRuleSchema, { start: start ?? '', end, limits_s: limits });
}

/** Returns only the settings that are in the file, without defaults for the others. */
export function readSettingsFile(file: string): Record<string, unknown> {
  const json = readJsonFile(file);
  const all = checkJson(file, json, allSettingsSchema, 'a set of analysis settings');
  return Object.fromEntries(
    Object.entries(all).filter(([name]) => Object.hasOwn(json as object, name)),
  );
}
