import { fileError } from '../../../common/errors.ts';
import { parseJson, splitJsonValues } from '../../../common/json.ts';
import { readDocument, type ByteSource } from '../../../common/table/byte-source.ts';
import { normaliseName } from '../../../common/table/columns.ts';
import { decodeText } from '../../../common/table/encoding.ts';
import { isMissingText, parseLoneNumber } from '../../../common/table/numbers.ts';
import type { GazeFile, TableFormat } from '../parsing/format.ts';
import { RecordingBuilder } from '../parsing/recording-builder.ts';
import { Sample } from '../parsing/sample.ts';

type Fields = Record<string, unknown>;

/** Fields that can identify a participant, the best first. */
const ID_FIELDS = [
  'subject_id',
  'participant_id',
  'subject',
  'participant',
  'PROLIFIC_PID',
  'workerId',
  'run_id',
  'studyResultId',
];
const FIELDS = [...ID_FIELDS, 'trial_index', 'time_elapsed', 'webgazer_data'];
const FIELD_OF_KEY = new Map(FIELDS.map((field) => [normaliseName(field), field]));

/** One pass through the experiment. */
interface Run {
  ids: Map<string, string>;
  trials: Fields[];
}

export function isJson(head: string): boolean {
  return /^\s*(\[\s*[[{\]]|\{\s*["}])/.test(head);
}

function objectsIn(value: unknown): Fields[] {
  if (!Array.isArray(value)) return [];
  return value.filter((item): item is Fields => typeof item === 'object' && item !== null);
}

function textOf(value: unknown): string {
  const text = typeof value === 'number' || typeof value === 'string' ? String(value) : '';
  return isMissingText(text) ? '' : text;
}

function numberOf(value: unknown): number {
  return typeof value === 'number' ? value : parseLoneNumber(textOf(value));
}

function knownFields(trial: Fields): Fields {
  const entries = Object.entries(trial).flatMap(([key, value]) => {
    const field = FIELD_OF_KEY.get(normaliseName(key));
    return field ? [[field, value]] : [];
  });
  return Object.fromEntries(entries);
}

/**
 * A run ends when its trial index or time goes back. Servers that save each trial separately mix
 * the rows of several participants.
 */
function runsOf(trials: readonly Fields[]): Run[] {
  const runs: Run[] = [];
  for (const trial of trials.map(knownFields)) {
    const ids = ID_FIELDS.map((field) => [field, textOf(trial[field])] as const).filter(
      ([, id]) => id,
    );
    const stepsBack = ({ trials: own }: Run) =>
      numberOf(trial.trial_index) <= numberOf(own.at(-1)!.trial_index) ||
      numberOf(trial.time_elapsed) < numberOf(own.at(-1)!.time_elapsed);
    const fitting = runs.findLast((run) =>
      ids.every(([field, id]) => (run.ids.get(field) ?? id) === id),
    );
    // An id is often added only after the participant types it in, so some trials lack it.
    const isNamed = fitting && ids.some(([field]) => fitting.ids.has(field));
    const continues = fitting && (isNamed || (fitting === runs.at(-1) && !stepsBack(fitting)));
    const run = continues ? fitting : runs[runs.push({ ids: new Map(), trials: [] }) - 1]!;
    for (const [field, id] of ids) run.ids.set(field, id);
    run.trials.push(trial);
  }
  return runs;
}

/** Names each run by its best id. Runs with the same id get a second id or a number. */
function namesOf(runs: readonly Run[]): string[] {
  const idsOf = ({ ids }: Run) => ID_FIELDS.flatMap((field) => ids.get(field) ?? []);
  return runs.map((run, index) => {
    const [best = '', ...others] = idsOf(run);
    const sameNamed = runs.filter((other) => other !== run && (idsOf(other)[0] ?? '') === best);
    if (sameNamed.length === 0) return best || (runs.length > 1 ? String(index + 1) : '');
    const uniqueId = others.find((id) => sameNamed.every((other) => !idsOf(other).includes(id)));
    return `${best} ${uniqueId ?? index + 1}`.trim();
  });
}

function pointsOf(file: string, { webgazer_data: nested }: Fields): Fields[] {
  // Tables, and some servers, store the list as text.
  if (typeof nested !== 'string') return objectsIn(nested);
  return isMissingText(nested) ? [] : objectsIn(parseJson(file, nested));
}

function builderOf(file: string, { trials }: Run): RecordingBuilder {
  const builder = new RecordingBuilder();
  // If a trial index repeats, one person made several runs. Then the file's order is kept.
  const isOneRun = new Set(trials.map((trial) => textOf(trial.trial_index))).size === trials.length;
  const inOrder = trials.toSorted(
    (a, b) => (isOneRun && numberOf(a.trial_index) - numberOf(b.trial_index)) || 0,
  );
  let endMs = -1;
  inOrder.forEach((trial, index) => {
    const points = pointsOf(file, trial);
    if (points.length === 0) return;
    const lengthMs = points.reduce((longest, { t }) => Math.max(longest, numberOf(t)), 0);
    if (Number.isNaN(lengthMs))
      throw fileError(
        file,
        `trial ${index + 1} has gaze without a time (t).`,
        'Use the data as jsPsych saved it.',
      );
    // time_elapsed is recorded at the trial's end, just after its last sample.
    const startMs = Math.max(endMs + 1, numberOf(trial.time_elapsed) - lengthMs || 0);
    endMs = startMs + lengthMs;
    for (const point of points) {
      const sample = new Sample();
      sample.timeMs = startMs + numberOf(point.t);
      sample.trial = textOf(trial.trial_index) || String(index);
      sample.trialZeroMs = startMs;
      sample.setGaze(numberOf(point.x), numberOf(point.y));
      builder.add(sample);
    }
  });
  return builder;
}

function readTrials(file: string, trials: readonly Fields[]): GazeFile {
  const all = runsOf(trials).map((run) => ({ run, builder: builderOf(file, run) }));
  const withGaze = all.filter(({ builder }) => builder.length > 0);
  if (withGaze.length === 0) {
    throw fileError(
      file,
      'it has no jsPsych trial with WebGazer gaze data.',
      'Choose the data of an experiment that used the WebGazer extension.',
    );
  }
  const names = namesOf(withGaze.map(({ run }) => run));
  const traits = { frame: 'viewport', hasGaze: true, hasFixations: false } as const;
  const hasUnnamed = withGaze.length > 1 && withGaze.some(({ run }) => run.ids.size === 0);
  return {
    format: 'jsPsych WebGazer',
    recordings: withGaze.map(({ builder }, index) => builder.finish(names[index]!, traits)),
    warnings: hasUnnamed
      ? [
          'The file names no participants. A new participant was assumed each time that the trials start again.',
        ]
      : [],
  };
}

/** Study servers put one list on each line, or one trial. */
export function readJsPsych(source: ByteSource): GazeFile {
  const texts = splitJsonValues(decodeText(readDocument(source)));
  const trials = texts.flatMap((text) => {
    const json = parseJson(source.name, text);
    const list = Array.isArray(json) ? json.flat() : ((json as Fields | null)?.trials ?? [json]);
    return objectsIn(list);
  });
  return readTrials(source.name, trials);
}

export const jsPsychTable: TableFormat = {
  isHeader: (columns) => columns.has('webgazer_data'),
  signs: ['webgazer_data', 'trial_type', 'trial_index', 'time_elapsed'],
  read(table) {
    const columns = FIELDS.map((field) => [field, table.columns.find(field)] as const);
    const trials: Fields[] = [];
    table.forEachRow((row) => {
      const trial = Object.fromEntries(columns.map(([field, column]) => [field, row.text(column)]));
      const elapsedMs = row.number(table.columns.find('time_elapsed'));
      const points = pointsOf(`${table.name}, line ${row.line}, column "webgazer_data"`, trial);
      trials.push({ ...trial, time_elapsed: elapsedMs, webgazer_data: points });
    });
    const file = readTrials(table.name, trials);
    return { ...file, warnings: [...table.sheet.dialect.warnings, ...file.warnings] };
  },
};
