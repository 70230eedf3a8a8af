import { listSome } from '../../common/text/names.ts';
import { faultOf } from '../../common/text/schema-issues.ts';
import { ageInMonths, aoiFromGaze } from './derived-values.ts';
import { columnsOfTable, PEEKBANK_TABLES, type Peekbank, type PeekbankTable } from './schema.ts';

/** A cell that Peekbank's schema rejects. */
export interface InvalidValue {
  table: PeekbankTable;
  fault: 'invalid-value';
  column: string;
  /** Null if the cell is empty. */
  value: string | null;
  /** The end of a sentence, such as "must be a number". */
  rule: string;
}

/** Something that makes the tables invalid. wording.ts turns it into a message. */
export type PeekbankProblem =
  | InvalidValue
  | { table: PeekbankTable; fault: 'missing-images'; images: string[] }
  | { table: PeekbankTable; fault: 'not-consecutive'; column: string }
  | {
      table: PeekbankTable;
      fault:
        | 'missing-row'
        | 'unused-row'
        | 'duplicate-rows'
        | 'trial-in-two-sessions'
        | 'unnamed-stimulus'
        | 'target-is-distractor'
        | 'wrong-aoi'
        | 'repeated-trial-order'
        | 'reason-without-exclusion'
        | 'wrong-age';
    };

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

function* cellProblems(tables: Peekbank): Generator<PeekbankProblem> {
  for (const table of TABLE_LIST) {
    const [key] = columnsOfTable(table);
    if (tables[table].some((row, index) => row[key!] !== index))
      yield { table, fault: 'not-consecutive', column: key! };
    for (const row of tables[table]) {
      for (const issue of PEEKBANK_TABLES[table].safeParse(row).error?.issues ?? []) {
        const column = String(issue.path[0] ?? '');
        const value = row[column] === null ? null : String(row[column]);
        yield { table, fault: 'invalid-value', column, value, rule: faultOf(issue) };
      }
    }
  }
}

function* linkProblems(tables: Peekbank): Generator<PeekbankProblem> {
  for (const table of TABLE_LIST) {
    const used = new Set(
      REFERENCES[table]?.flatMap(([from, column]) => tables[from].map((row) => row[column])),
    );
    if ([...used].some((id) => !tables[table][Number(id ?? NaN)]))
      yield { table, fault: 'missing-row' };
    if (REFERENCES[table] && tables[table].some((_, id) => !used.has(id)))
      yield { table, fault: 'unused-row' };
  }
  for (const table of ['stimuli', 'trial_types'] as const) {
    const contents = tables[table].map((row) =>
      JSON.stringify(
        columnsOfTable(table)
          .slice(1)
          .map((column) => row[column]),
      ),
    );
    if (new Set(contents).size < contents.length) yield { table, fault: 'duplicate-rows' };
  }
}

const STIMULUS_NAMES = [
  'original_stimulus_label',
  'english_stimulus_label',
  'lab_stimulus_id',
  'stimulus_image_path',
];

function* stimulusProblems({ stimuli, trial_types: types }: Peekbank): Generator<PeekbankProblem> {
  if (stimuli.some((row) => STIMULUS_NAMES.every((column) => row[column] === null)))
    yield { table: 'stimuli', fault: 'unnamed-stimulus' };
  else if (types.some((type) => type.target_id === type.distractor_id))
    yield { table: 'trial_types', fault: 'target-is-distractor' };
}

function* trialProblems(tables: Peekbank): Generator<PeekbankProblem> {
  const sessionOf = new Map<unknown, unknown>();
  for (const [
    index,
    { trial_id: id, administration_id: session, aoi },
  ] of tables.aoi_timepoints.entries()) {
    if ((sessionOf.get(id) ?? session) !== session)
      yield { table: 'trials', fault: 'trial-in-two-sessions' };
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
      yield { table: 'aoi_timepoints', fault: 'wrong-aoi' };
  }
  const orders = tables.trials.map(
    ({ trial_id: id, trial_order: order }) => `${sessionOf.get(id)} ${order}`,
  );
  if (new Set(orders).size < orders.length)
    yield { table: 'trials', fault: 'repeated-trial-order' };
  if (tables.trials.some((trial) => !trial.excluded && trial.exclusion_reason !== null))
    yield { table: 'trials', fault: 'reason-without-exclusion' };
  for (const row of tables.administrations) {
    if (Math.abs(Number(row.age) - Number(ageInMonths(row, tables.administrations))) > 1e-6)
      yield { table: 'administrations', fault: 'wrong-age' };
  }
}

/** `hasImage` tells whether a path exists under raw_data, letter case included. */
export function validatePeekbank(
  tables: Peekbank,
  hasImage: (path: string) => boolean,
): { problems: PeekbankProblem[]; warnings: string[] } {
  const images = [
    ...new Set(
      tables.stimuli.flatMap(({ stimulus_image_path: file }) =>
        typeof file === 'string' ? [file] : [],
      ),
    ),
  ];
  const absent = images.filter((file) => !hasImage(file));
  const unusual = images.filter((file) => !/\.(jpe?g|png)$/i.test(file));
  const problems = [
    ...cellProblems(tables),
    ...linkProblems(tables),
    ...stimulusProblems(tables),
    ...trialProblems(tables),
  ];
  if (absent.length > 0)
    problems.push({ table: 'stimuli', fault: 'missing-images', images: absent });
  // Many rows can have the same problem. It is reported once.
  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  return {
    problems: [...distinct.values()],
    warnings: unusual.length > 0 ? [`These images are not JPEG or PNG: ${listSome(unusual)}.`] : [],
  };
}
