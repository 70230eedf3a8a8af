import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { z } from 'zod';
import { CACHE_LIMIT_GB } from '../../../shared/common/limits.ts';
import { mappingSchema } from '../../../shared/gaze/import/parsing/mapping.ts';
import { writeWhole } from './write-file.ts';

export const userSettingsSchema = z.object({
  theme: z.enum(['system', 'dark', 'light']).catch('system'),
  ffmpegPath: z.string().catch(''),
  cacheLimitGb: z
    .number()
    .min(CACHE_LIMIT_GB.min)
    .max(CACHE_LIMIT_GB.max)
    .catch(CACHE_LIMIT_GB.usual),
  recentProjects: z.array(z.string()).catch([]),
  /** Network computers that the user has added files from. */
  knownHosts: z.array(z.string()).catch([]),
  /** Output folders outside a project that this user chose, so a project from someone else cannot. */
  chosenOutputs: z.array(z.object({ project: z.string(), output: z.string() })).catch([]),
  lastFolder: z.string().catch(''),
  savedMappings: z.array(z.object({ name: z.string(), mapping: mappingSchema })).catch([]),
  window: z
    .object({
      x: z.number(),
      y: z.number(),
      width: z.number(),
      height: z.number(),
      isMaximized: z.boolean(),
    })
    .nullable()
    .catch(null),
});

/** What belongs to the person at this computer rather than to a project. */
export type UserSettings = z.output<typeof userSettingsSchema>;

export function settingsFolder(): string {
  const { UNSCROLL_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (UNSCROLL_HOME) return UNSCROLL_HOME;
  if (process.platform === 'win32' && APPDATA) return path.join(APPDATA, 'Unscroll');
  if (process.platform === 'darwin')
    return path.join(os.homedir(), 'Library/Application Support/Unscroll');
  return path.join(XDG_CONFIG_HOME || path.join(os.homedir(), '.config'), 'unscroll');
}

function settingsFile(): string {
  return path.join(settingsFolder(), 'settings.json');
}

/** Settings that are missing or damaged fall back to their defaults. */
export function readUserSettings(): UserSettings {
  try {
    return userSettingsSchema.parse(JSON.parse(fs.readFileSync(settingsFile(), 'utf8')));
  } catch {
    return userSettingsSchema.parse({});
  }
}

let lastWrite: Promise<unknown> = Promise.resolve();

/** Changes run one after another, so that none overwrites another. */
export function changeUserSettings(
  change: (settings: UserSettings) => Partial<UserSettings>,
): Promise<void> {
  const write = lastWrite.then(() => {
    const settings = readUserSettings();
    return writeWhole(
      settingsFile(),
      JSON.stringify({ ...settings, ...change(settings) }, null, 2),
    );
  });
  lastWrite = write.catch(() => {});
  return write;
}
