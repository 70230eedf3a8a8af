import { z } from 'zod';
import { COUNTING, settingsIn } from '../project/analysis-settings.ts';
import type { Project } from '../project/model.ts';
import { DECLARATIONS } from './list.ts';

const ALL_SETTINGS = [COUNTING, ...DECLARATIONS.flatMap(({ settings = [] }) => settings)];

/** Every group of settings under its key. This is also the form of a settings file. */
export const allSettingsSchema = z.strictObject(
  Object.fromEntries(ALL_SETTINGS.map(({ key, schema }) => [key, schema])),
);

export function allSettingsOf(project: Project): Record<string, unknown> {
  return Object.fromEntries(ALL_SETTINGS.map((each) => [each.key, settingsIn(project, each)]));
}

export function checkNewSettings(given: Record<string, unknown>): void {
  for (const declaration of DECLARATIONS) declaration.checkNewSettings?.(given);
}
