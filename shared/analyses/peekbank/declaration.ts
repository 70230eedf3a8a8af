import { z } from 'zod';
import { TIME_COURSE } from '../../results/trials/settings.ts';
import type { Declaration } from '../declaration.ts';

export const USUAL_FOLDER = 'peekbank';

const peekbankSettingsSchema = z.strictObject({
  /** Default values for the variables that a trial does not have. */
  values: z.record(z.string(), z.string()).default({}),
  /** Counts an onset variable from a trial's first sample, as Peekbank does, instead of its zero. */
  rezero: z.boolean().default(true),
  /** Where the app writes the tables. A relative path counts from the project's folder. */
  folder: z.string().default(USUAL_FOLDER),
});

export type PeekbankSettings = z.output<typeof peekbankSettingsSchema>;

export const PEEKBANK_SETTINGS = { key: 'peekbank', schema: peekbankSettingsSchema.prefault({}) };

export const PEEKBANK = {
  name: 'peekbank',
  settings: [PEEKBANK_SETTINGS, TIME_COURSE],
} satisfies Declaration;
