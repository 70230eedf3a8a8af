// Which columns of a table of confounds are fitted.
import { fileError } from '../../../common/errors.ts';
import { normaliseName } from '../../../common/table/columns.ts';
import { baseName, listSome } from '../../../common/text/names.ts';
import { remedy } from '../../../common/text/remedies.ts';

export const TRANSLATIONS = ['trans_x', 'trans_y', 'trans_z'];
export const ROTATIONS = ['rot_x', 'rot_y', 'rot_z'];
export const FMRIPREP_ENDING = /_(desc-confounds_(timeseries|regressors)|bold_confounds)\.tsv$/;

const MOTION = [...TRANSLATIONS, ...ROTATIONS];
const EXPANSIONS = ['', '_derivative1', '_power2', '_derivative1_power2'];
/** A column for each early volume whose signal had not settled. Many runs have none. */
const UNSETTLED = 'non_steady_state_outlier*';
const COSINES = 'cosine*';
const COMPONENTS = [0, 1, 2, 3, 4, 5].map((number) => `a_comp_cor_0${number}`);
/** fMRIPrep keeps fewer components where they explain enough, and no cosines in a short run. */
const MAY_BE_ABSENT = [...COMPONENTS.slice(1), COSINES, UNSETTLED];

const FMRIPREP_SETS = new Map([
  ['usual', [...MOTION, 'csf', 'white_matter', UNSETTLED]],
  ['motion', [...MOTION, UNSETTLED]],
  ['motion24', [...MOTION.flatMap((name) => EXPANSIONS.map((end) => name + end)), UNSETTLED]],
  // fMRIPrep computes the components after a high-pass filter, which the cosines stand for.
  ['compcor', [...MOTION, ...COMPONENTS, COSINES, UNSETTLED]],
]);

export const CONFOUND_SET_TITLES = {
  usual: 'The usual ones',
  motion: '6 motion parameters',
  motion24: '24 motion parameters',
  compcor: 'Motion, aCompCor and cosines',
  all: 'All columns',
  none: 'None',
};

/** Names of sets and of columns. In a column's name, * stands for any text. */
export type ConfoundChoice = readonly string[];
export const USUAL_CONFOUNDS = ['usual'];

/** Nobody chooses more columns than this, apart from those that mark single volumes. */
const MOST_CHOSEN_COLUMNS = 60;

/** fMRIPrep before 1.2 wrote X, RotX and WhiteMatter for trans_x, rot_x and white_matter. */
function keyOf(name: string): string {
  return normaliseName(/^[XYZ]$/.test(name) ? `trans_${name}` : name);
}

function matching(names: readonly string[], wanted: string): string[] {
  if (names.includes(wanted)) return [wanted];
  // A key has only letters and digits, so it needs no escaping.
  const pattern = new RegExp(`^${wanted.split(/\*+/).map(keyOf).join('.*')}$`);
  return names.filter((name) => pattern.test(keyOf(name)));
}

/** Whether it is a table as fMRIPrep wrote it, and not a selection that someone made from one. */
export function isWholeFmriprepTable(file: string, names: readonly string[]): boolean {
  const has = (wanted: string) => matching(names, wanted).length > 0;
  if (!MOTION.every(has)) return false;
  if (['global_signal', 'std_dvars', 't_comp_cor*', 'a_comp_cor*'].every(has)) return true;
  const isWide = names.length - matching(names, '*outlier*').length > MOST_CHOSEN_COLUMNS;
  return isWide && (has('*comp_cor*') || FMRIPREP_ENDING.test(baseName(file)));
}

/** The chosen names, in the table's order. */
export function chooseConfounds(file: string, names: readonly string[], choice: ConfoundChoice) {
  const warnings: string[] = [];

  function required(wanted: string): string[] {
    const found = matching(names, wanted);
    if (found.length > 0 || wanted.includes('*')) return found;
    throw fileError(
      file,
      `it has no column "${wanted}". It has ${listSome(names)}.`,
      remedy('confoundColumns'),
    );
  }

  function columnsOf(item: string): readonly string[] {
    if (item === 'none') return [];
    if (item === 'all' || (item === 'usual' && !isWholeFmriprepTable(file, names))) return names;
    const set = names.includes(item) ? undefined : FMRIPREP_SETS.get(item);
    const isOptional = (wanted: string) => item === 'usual' || MAY_BE_ABSENT.includes(wanted);
    if (set)
      return set.flatMap((wanted) =>
        isOptional(wanted) ? matching(names, wanted) : required(wanted),
      );
    const found = required(item);
    if (found.length === 0) warnings.push(`${file}: No column matches "${item}".`);
    return found;
  }

  const chosen = new Set(choice.flatMap(columnsOf));
  return { chosen: names.filter((name) => chosen.has(name)), warnings };
}

/** Every name, with a numbered series as "cosine00 to cosine05". */
export function listConfounds(names: readonly string[]): string {
  const numberOf = (name: string) => Number(/\d+$/.exec(name)?.[0]);
  const families = Map.groupBy(new Set(names), (name) => name.replace(/\d+$/, ''));
  const listed = [...families.values()].flatMap((own) => {
    const isSeries = own.every((name, at) => numberOf(name) === numberOf(own[0]!) + at);
    return isSeries && own.length > 2 ? [`${own[0]} to ${own.at(-1)}`] : own;
  });
  return listed.join(', ');
}
