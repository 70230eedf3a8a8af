import type { z } from 'zod';
import { studyOf } from './lookup.ts';
import { countingSchema, type Project } from './model.ts';

/** A group of settings, stored in the study under its key. Its schema gives it a default. */
export interface Settings<Schema extends z.ZodType = z.ZodType> {
  key: string;
  schema: Schema;
}

export const COUNTING = { key: 'counting', schema: countingSchema };

/** The store checks them and fills in the defaults, so this only looks them up. */
export function settingsIn<Schema extends z.ZodType>(
  project: Project,
  { key, schema }: Settings<Schema>,
): z.output<Schema> {
  const stored = (studyOf(project) as Record<string, unknown>)[key];
  return (stored ?? schema.parse(stored)) as z.output<Schema>;
}

/** A copy of the project with other settings, for a command whose flags apply to one run. */
export function withSettings<Schema extends z.ZodType>(
  project: Project,
  { key }: Settings<Schema>,
  value: z.output<Schema>,
): Project {
  return { ...project, studies: [{ ...studyOf(project), [key]: value }] };
}
