import { settingsIn } from '../../project/analysis-settings.ts';
import type { Project } from '../../project/model.ts';
import type { Declaration } from '../declaration.ts';
import { pupilSettingsSchema } from './settings.ts';

/** Null until the study sets it up. */
export const PUPIL_SETTINGS = {
  key: 'pupil',
  schema: pupilSettingsSchema.nullable().default(null),
};

function isSetUp(project: Project): boolean {
  return settingsIn(project, PUPIL_SETTINGS) !== null;
}

export const PUPIL = {
  name: 'pupil',
  settings: [PUPIL_SETTINGS],
  tables: {
    pupil: isSetUp,
    pupil_epochs: (project) => Boolean(settingsIn(project, PUPIL_SETTINGS)?.epochs),
    pupil_quality: isSetUp,
  },
  needsNoPage: isSetUp,
} satisfies Declaration;
