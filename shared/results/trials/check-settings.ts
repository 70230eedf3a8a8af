import { spellingNotes } from '../../project/grouping.ts';
import { getRow } from '../../project/lookup.ts';
import type { Project } from '../../project/model.ts';
import type { HasVariables } from '../../project/variables.ts';
import { checkFilter, hasVariable, unknownVariable } from './filter.ts';
import type { CourseSettings } from './settings.ts';

/** Each trial's variables, with those of its recording. */
export function trialVariablesIn(project: Project): HasVariables[] {
  return project.segments.map(({ recordingId, variables }) => ({
    variables: { ...getRow(project, 'recordings', recordingId).variables, ...variables },
  }));
}

/**
 * Checks that what the settings name is still in the project. Throws for a filter that cannot be
 * applied, and returns warnings for the rest.
 */
export function checkCourseNames(project: Project, settings: CourseSettings): string[] {
  const trials = trialVariablesIn(project);
  if (trials.length === 0) return [];
  const named = { onset: settings.onset_variable, condition: settings.condition };
  const unknown = Object.entries(named).flatMap(([setting, name]) =>
    name === undefined || hasVariable(trials, name)
      ? []
      : [`Choose the ${setting} again. ${unknownVariable(name, trials)}`],
  );
  const spellings = settings.condition ? spellingNotes(trials, settings.condition) : [];
  return [...checkFilter(settings.where, trials), ...unknown, ...spellings];
}
