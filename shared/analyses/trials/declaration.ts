import { z } from 'zod';
import { UserError } from '../../common/errors.ts';
import { settingsIn } from '../../project/analysis-settings.ts';
import type { Project } from '../../project/model.ts';
import { cutRuleSchema } from '../../results/trials/cut.ts';
import { operatorProblem } from '../../results/trials/filter.ts';
import { patternProblem } from '../../results/trials/patterns.ts';
import { TIME_COURSE } from '../../results/trials/settings.ts';
import type { Declaration } from '../declaration.ts';

/** Without a threshold, nothing is bad. */
const qualitySettingsSchema = z.strictObject({
  min_rate_hz: z.number().positive().optional(),
  max_off_screen_percent: z.number().min(0).max(100).optional(),
  max_lost_percent: z.number().min(0).max(100).optional(),
  level: z.enum(['subject', 'trial', 'both']).default('both'),
  statistic: z.enum(['median', 'mean']).default('median'),
});

export type QualitySettings = z.output<typeof qualitySettingsSchema>;

export const QUALITY = { key: 'quality', schema: qualitySettingsSchema.prefault({}) };

/** The messages that trials are made from. */
export const TRIAL_MESSAGES = {
  key: 'trial_messages',
  schema: cutRuleSchema.nullable().default(null),
};

function checkNewSettings(given: Record<string, unknown>): void {
  const course = TIME_COURSE.schema.parse(given[TIME_COURSE.key]);
  const problem =
    course && (operatorProblem(course.where) ?? patternProblem(course.onset_message ?? ''));
  if (problem) throw new UserError(problem);
}

function hasCourse(project: Project): boolean {
  return settingsIn(project, TIME_COURSE) !== null;
}

export const TRIALS = {
  name: 'trials',
  settings: [QUALITY, TIME_COURSE, TRIAL_MESSAGES],
  checkNewSettings,
  tables: { quality: () => true, trials: hasCourse, looks: hasCourse, time_course: hasCourse },
} satisfies Declaration;
