// The command line speaks of Peekbank's tables and columns by their names, and the app by titles.
import { capitalised, nameInWords } from '../../common/text/names.ts';

/** The values that validation asks for, and the commonest others. */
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

/** A name in quotes stays, since a variable has to be called exactly that. */
export function problemInWords(problem: string): string {
  const [, column, fault, wayOut] = /^\w+: (\w+) (is .*)\. (Fill in .*)$/s.exec(problem) ?? [];
  if (column) {
    const hasField = Object.hasOwn(VALUE_FIELDS, column);
    const advice = hasField
      ? 'Fill it in on the right.'
      : wayOut!.replace(', or once among the Peekbank values', '');
    return `${peekbankTitle(column)} ${fault}. ${advice}`;
  }
  return problem
    .replace(/^[a-z_]+(?=: )/, peekbankTitle)
    .replaceAll(
      /(?<= )(trial_order|lab_age|[a-z_]+_id)\b/g,
      (name) => `the ${peekbankTitle(name).toLowerCase()}`,
    );
}
