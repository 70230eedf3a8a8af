import { fileError } from '../../../common/errors.ts';
import { Columns } from '../../../common/table/columns.ts';
import { Row } from '../../../common/table/row.ts';
import type { GazeData } from '../../samples/gaze-data.ts';
import type { GazeFile } from './format.ts';
import { cachedText } from './read-rows.ts';

/** Key columns, and columns about one fixation or message, even if a trial has only one. */
const NOT_A_VARIABLE = /^(recording_session_label$|trial_index$|current_|previous_|next_)/i;

function agreeOn(rows: readonly string[][], column: number): boolean {
  return rows.every((cells) => cells[column] === rows[0]![column]);
}

/** Finds the highest level at which each column is constant: experiment, recording or trial. */
export class ReportLevels {
  private readonly names: string[];
  /** The columns that have not been seen to vary within a trial. */
  private steady: number[];
  private readonly readers: ((row: Row) => string)[];
  private readonly firstRows = new Map<string, Map<string, string[]>>();

  constructor({ names }: Columns, notAVariable = NOT_A_VARIABLE) {
    this.names = names;
    this.readers = names.map((_, column) => cachedText(column));
    this.steady = [...names.keys()].filter(
      (column) => names[column] !== '' && !notAVariable.test(names[column]!),
    );
  }

  note(participant: string, trial: string, row: Row): void {
    const cellAt = (column: number) => {
      const text = this.readers[column]!(row);
      return text === '.' ? '' : text;
    };
    const trials = this.firstRows.get(participant) ?? new Map<string, string[]>();
    const first = trials.get(trial);
    if (first) this.steady = this.steady.filter((column) => cellAt(column) === first[column]);
    else
      this.firstRows.set(
        participant,
        trials.set(
          trial,
          this.names.map((_, column) => cellAt(column)),
        ),
      );
  }

  /** Gives the file, its recordings and their trials their variables. */
  applyTo(file: GazeFile): void {
    const byRecording = [...this.firstRows.values()].map((trials) => [...trials.values()]);
    const all = byRecording.flat();
    const levels = Map.groupBy(
      this.steady.filter((column) => all.some((cells) => cells[column] !== '')),
      (column) => {
        if (agreeOn(all, column)) return 'experiment';
        return byRecording.every((rows) => agreeOn(rows, column)) ? 'recordings' : 'trials';
      },
    );
    const variablesAt = (level: 'experiment' | 'recordings' | 'trials', cells: string[] = []) =>
      Object.fromEntries(
        (levels.get(level) ?? []).map((column) => [this.names[column]!, cells[column] ?? '']),
      );

    file.experiment = variablesAt('experiment', all[0]);
    for (const data of file.recordings) {
      const rows = this.firstRows.get(data.participant)!;
      data.variables = variablesAt('recordings', rows.values().next().value);
      for (const trial of data.trials)
        trial.variables = variablesAt('trials', rows.get(trial.label));
    }
  }
}

/** One recording of a report. */
interface Side {
  file: GazeFile;
  data: GazeData;
}

/** Throws if a fixation report and its message report cannot be from the same trials. */
export function checkReportsAgree(fixations: Side, messages: Side, messagesName: string): void {
  const refuse = (cause: string) =>
    fileError(messagesName, cause, 'Export both reports from the same Data Viewer session.');
  for (const trial of fixations.data.trials) {
    const place = `trial ${trial.label} of "${fixations.data.participant}"`;
    const other = messages.data.trials.find(({ label }) => label === trial.label);
    if (!other) throw refuse(`at the level of trials, it lacks ${place}.`);
    const theirs = new Map(
      Object.entries({
        ...messages.file.experiment,
        ...messages.data.variables,
        ...other.variables,
      }),
    );
    const levels = {
      experiment: fixations.file.experiment,
      recordings: fixations.data.variables,
      trials: trial.variables,
    };
    for (const [level, variables = {}] of Object.entries(levels)) {
      const [name, value] =
        Object.entries(variables).find(([key, own]) => (theirs.get(key) ?? own) !== own) ?? [];
      if (name)
        throw refuse(
          `at the level of ${level}, "${name}" is "${theirs.get(name)}" and in the fixation report "${value}" (${place}).`,
        );
    }
  }
}
