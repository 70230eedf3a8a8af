import { listSome } from '../../common/text/names.ts';
import { faultOf } from '../../common/text/schema-issues.ts';
import { ageInMonths, aoiFromGaze } from './derived-values.ts';
import { columnsOfTable, PEEKBANK_TABLES, type Peekbank, type PeekbankTable } from './schema.ts';

const TABLE_LIST = Object.keys(PEEKBANK_TABLES) as PeekbankTable[];

/** For each table, the columns of others that refer to it. */
const REFERENCES: Partial<Record<PeekbankTable, [table: PeekbankTable, column: string][]>> = {
  datasets: [
    ['administrations', 'dataset_id'],
    ['stimuli', 'dataset_id'],
    ['trial_types', 'dataset_id'],
  ],
  subjects: [['administrations', 'subject_id']],
  administrations: [
    ['aoi_timepoints', 'administration_id'],
    ['xy_timepoints', 'administration_id'],
  ],
  stimuli: [
    ['trial_types', 'target_id'],
    ['trial_types', 'distractor_id'],
  ],
  trial_types: [['trials', 'trial_type_id']],
  trials: [
    ['aoi_timepoints', 'trial_id'],
    ['xy_timepoints', 'trial_id'],
  ],
  aoi_region_sets: [['trial_types', 'aoi_region_set_id']],
};

function* cellProblems(tables: Peekbank): Generator<string> {
  for (const table of TABLE_LIST) {
    const [key] = columnsOfTable(table);
    if (tables[table].some((row, index) => row[key!] !== index))
      yield `${table}: ${key} must count 0, 1, 2 and on.`;
    for (const row of tables[table]) {
      for (const issue of PEEKBANK_TABLES[table].safeParse(row).error?.issues ?? []) {
        const column = String(issue.path[0] ?? '');
        const message = faultOf(issue);
        const found = row[column] === null ? 'is missing, and' : `is "${row[column]}", but`;
        const names =
          table === 'stimuli'
            ? `"${column}" (or target_${column} and distractor_${column})`
            : `"${column}"`;
        yield `${table}: ${column} ${found} ${message}. Fill in ${names} as a variable, or once among the Peekbank values.`;
      }
    }
  }
}

function* linkProblems(tables: Peekbank): Generator<string> {
  for (const table of TABLE_LIST) {
    const used = new Set(
      REFERENCES[table]?.flatMap(([from, column]) => tables[from].map((row) => row[column])),
    );
    if ([...used].some((id) => !tables[table][Number(id ?? NaN)]))
      yield `${table}: another table refers to a row that is not there.`;
    if (REFERENCES[table] && tables[table].some((_, id) => !used.has(id)))
      yield `${table}: a row is never used.`;
  }
  for (const table of ['stimuli', 'trial_types'] as const) {
    const contents = tables[table].map((row) =>
      JSON.stringify(
        columnsOfTable(table)
          .slice(1)
          .map((column) => row[column]),
      ),
    );
    if (new Set(contents).size < contents.length)
      yield `${table}: two rows differ only by their id.`;
  }
}

function* trialProblems(tables: Peekbank): Generator<string> {
  const sessionOf = new Map<unknown, unknown>();
  for (const [
    index,
    { trial_id: id, administration_id: session, aoi },
  ] of tables.aoi_timepoints.entries()) {
    if ((sessionOf.get(id) ?? session) !== session)
      yield 'trials: a trial belongs to two administrations.';
    sessionOf.set(id, session);
    const type = tables.trial_types[Number(tables.trials[Number(id)]?.trial_type_id)];
    const [regions, monitor, point] = [
      tables.aoi_region_sets[Number(type?.aoi_region_set_id)],
      tables.administrations[Number(session)],
      tables.xy_timepoints[index],
    ];
    if (
      type &&
      regions &&
      monitor &&
      point &&
      aoiFromGaze(point, regions, type.target_side, monitor) !== aoi
    )
      yield 'aoi_timepoints: an AOI does not follow from its gaze.';
  }
  const orders = tables.trials.map(
    ({ trial_id: id, trial_order: order }) => `${sessionOf.get(id)} ${order}`,
  );
  if (new Set(orders).size < orders.length)
    yield 'trials: trial_order repeats within a session. Correct the variable "trial_order", or give the recordings their own "session".';
  if (tables.trials.some((trial) => !trial.excluded && trial.exclusion_reason !== null))
    yield 'trials: only an excluded trial may have a reason.';
  for (const row of tables.administrations) {
    if (Math.abs(Number(row.age) - Number(ageInMonths(row, tables.administrations))) > 1e-6)
      yield 'administrations: age does not follow from lab_age.';
  }
}

/** `hasImage` tells whether a path exists under raw_data, letter case included. */
export function validatePeekbank(
  tables: Peekbank,
  hasImage: (path: string) => boolean,
): { problems: string[]; warnings: string[] } {
  const images = [
    ...new Set(
      tables.stimuli.flatMap(({ stimulus_image_path: file }) =>
        typeof file === 'string' ? [file] : [],
      ),
    ),
  ];
  const absent = images.filter((file) => !hasImage(file));
  const unusual = images.filter((file) => !/\.(jpe?g|png)$/i.test(file));
  const problems = new Set([
    ...cellProblems(tables),
    ...linkProblems(tables),
    ...trialProblems(tables),
  ]);
  if (absent.length > 0)
    problems.add(
      `stimuli: these images are not in the folder raw_data: ${listSome(absent)}. Copy them there.`,
    );
  return {
    problems: [...problems],
    warnings: unusual.length > 0 ? [`These images are not JPEG or PNG: ${listSome(unusual)}.`] : [],
  };
}
