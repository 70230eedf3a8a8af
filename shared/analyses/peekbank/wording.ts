// Messages for Peekbank's validation problems. The command line uses the names of tables and
// columns, and the app uses their titles. A variable's name is the same in both, because the user
// has to type exactly that name.
import { capitalised, listSome, nameInWords } from '../../common/text/names.ts';
import type { InvalidValue, PeekbankProblem } from './validate.ts';

/** The values that validation asks for, and the most common optional ones. */
export const VALUE_FIELDS: Record<string, { title: string; example?: string }> = {
  dataset_name: { title: 'Name of the data set', example: 'smith_words_2026' },
  shortcite: { title: 'Short citation', example: 'Smith et al. (2026)' },
  cite: { title: 'Full citation' },
  native_language: { title: 'Native language', example: 'eng' },
  full_phrase_language: { title: 'Language of the phrases', example: 'eng' },
  lab_age_units: { title: 'Unit of the ages', example: 'months' },
  stimulus_novelty: { title: 'Novelty of the stimuli', example: 'familiar' },
  image_description_source: {
    title: 'Source of the image descriptions',
    example: 'experiment documentation',
  },
};

const OTHER_TITLES: Record<string, string> = {
  administrations: 'Sessions',
  subjects: 'Participants',
  datasets: 'Data set',
  aoi_timepoints: 'AOIs over time',
  xy_timepoints: 'Gaze over time',
  t_norm: 'Time from the onset',
  lab_age: 'Age as recorded',
};

export function peekbankTitle(name: string): string {
  return VALUE_FIELDS[name]?.title ?? OTHER_TITLES[name] ?? capitalised(nameInWords(name));
}

function describeValue({ value, rule }: InvalidValue): string {
  return value === null ? `is missing, and ${rule}` : `is "${value}", but ${rule}`;
}

function variablesFor({ table, column }: InvalidValue): string {
  return table === 'stimuli'
    ? `"${column}" (or target_${column} and distractor_${column})`
    : `"${column}"`;
}

const NAME_STIMULI =
  'Fill in "target_original_stimulus_label" and "distractor_original_stimulus_label" as variables of each trial.';

/** The text that follows the name of the table. */
function describeFault(
  problem: Exclude<PeekbankProblem, InvalidValue>,
  nameColumn: (column: string) => string,
): string {
  switch (problem.fault) {
    case 'not-consecutive':
      return `${nameColumn(problem.column)} must count 0, 1, 2 and so on.`;
    case 'missing-row':
      return 'another table refers to a row that is not there.';
    case 'unused-row':
      return 'a row is never used.';
    case 'duplicate-rows':
      return 'two rows differ only by their id.';
    case 'trial-in-two-sessions':
      return 'a trial belongs to two administrations.';
    case 'unnamed-stimulus':
      return `a target or a distractor has no name. ${NAME_STIMULI}`;
    case 'target-is-distractor':
      return `a trial has the same stimulus as its target and its distractor. ${NAME_STIMULI}`;
    case 'wrong-aoi':
      return 'an AOI does not follow from its gaze.';
    case 'repeated-trial-order':
      return `${nameColumn('trial_order')} repeats within a session. Correct the variable "trial_order", or give the recordings their own "session".`;
    case 'reason-without-exclusion':
      return 'only an excluded trial may have a reason.';
    case 'wrong-age':
      return `age does not follow from ${nameColumn('lab_age')}.`;
    case 'missing-images':
      return `these images are not in the folder raw_data: ${listSome(problem.images)}. Copy them there.`;
  }
}

export function problemForCommandLine(problem: PeekbankProblem | string): string {
  if (typeof problem === 'string') return problem;
  if (problem.fault !== 'invalid-value')
    return `${problem.table}: ${describeFault(problem, (column) => column)}`;
  return `${problem.table}: ${problem.column} ${describeValue(problem)}. Fill in ${variablesFor(problem)} as a variable, or once among the Peekbank values.`;
}

export function problemForApp(problem: PeekbankProblem | string): string {
  if (typeof problem === 'string') return problem;
  if (problem.fault !== 'invalid-value') {
    const nameColumn = (column: string) => `the ${peekbankTitle(column).toLowerCase()}`;
    return `${peekbankTitle(problem.table)}: ${describeFault(problem, nameColumn)}`;
  }
  const advice = Object.hasOwn(VALUE_FIELDS, problem.column)
    ? 'Fill it in on the right.'
    : `Fill in ${variablesFor(problem)} as a variable.`;
  return `${peekbankTitle(problem.column)} ${describeValue(problem)}. ${advice}`;
}
