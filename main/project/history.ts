import { hash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type Database from 'better-sqlite3';
import { UserError } from '../../shared/common/errors.ts';
import { checkJson, parseJson } from '../../shared/common/json.ts';
import {
  applyChanges,
  changeSchema,
  invert,
  type Change,
} from '../../shared/project/edits/changes.ts';
import type { Project } from '../../shared/project/model.ts';

/**
 * An `automatic` step, made by a search, is undone only together with an edit that it depends on. A
 * `repeated` edit, such as a nudge, joins the previous step if that is the same edit of the same
 * row.
 */
export type StepKind = 'edit' | 'repeated' | 'automatic';
export type HistoryDirection = 'undo' | 'redo';

interface StoredStep {
  number: number;
  kind: 'edit' | 'automatic' | 'undone';
  label: string;
  changes: string;
}

const MAX_EDITS = 200;
const MAX_BYTES = 20e6;

function fits(project: Project, changes: Change[]): boolean {
  try {
    applyChanges(project, changes);
    return true;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/**
 * The steps that can be undone and redone. They are stored in the project, and survive a restart.
 */
export class History {
  private readonly database: Database.Database;
  private readonly file: string;

  constructor(database: Database.Database, file: string) {
    this.database = database;
    this.file = file;
  }

  add(kind: StepKind, label: string, changes: readonly Change[]): void {
    if (kind === 'repeated') return this.add('edit', label, this.joinedWithLast(label, changes));
    if (kind === 'edit') this.database.exec("DELETE FROM history WHERE kind = 'undone'");
    this.insert(kind, label, changes);
    this.database
      .prepare(
        `DELETE FROM history WHERE number <= (
          SELECT max(number) FROM (
            SELECT number, sum(kind = 'edit') OVER later AS edits, sum(octet_length(changes)) OVER later AS bytes
            FROM history WINDOW later AS (ORDER BY number DESC)
          ) WHERE edits > ? OR (bytes > ? AND edits > 1))`,
      )
      .run(MAX_EDITS, MAX_BYTES);
  }

  /** Adds changes to a step, or to a new one if another edit came between. Returns its number. */
  extend(number: number | undefined, label: string, changes: readonly Change[]): number {
    const last = this.latest();
    const earlier = last?.number === number && last?.kind === 'edit' ? last : undefined;
    if (earlier) this.delete(earlier);
    this.add('edit', label, [...(earlier ? this.changesOf(earlier) : []), ...changes]);
    return this.latest()!.number;
  }

  mentions(text: string): boolean {
    const query = this.database.prepare('SELECT 1 FROM history WHERE instr(changes, ?) LIMIT 1');
    return query.get(text) !== undefined;
  }

  nextLabels(): Record<HistoryDirection, string | null> {
    return { undo: this.last('edit')?.label ?? null, redo: this.last('undone')?.label ?? null };
  }

  /** Differs for any two steps, also with the same label. */
  nextKey(direction: HistoryDirection): string | null {
    const step = this.last(direction === 'undo' ? 'edit' : 'undone');
    return step ? hash('sha1', JSON.stringify(step)) : null;
  }

  /**
   * Moves the next step between the undo and redo lists, and returns the changes to apply. A step
   * that no longer applies is dropped.
   */
  take(direction: HistoryDirection, project: Project): Change[] | undefined {
    const step = this.last(direction === 'undo' ? 'edit' : 'undone');
    if (!step) return [];
    const later = this.database
      .prepare("SELECT * FROM history WHERE kind = 'automatic' AND number > ? ORDER BY number")
      .all(step.number) as StoredStep[];
    const inverseOf = (steps: StoredStep[]) =>
      invert(steps.flatMap((each) => this.changesOf(each)));
    const taken = [[step], [step, ...later]].find((steps) => fits(project, inverseOf(steps)));
    for (const each of taken ?? [step]) this.delete(each);
    if (!taken) return undefined;
    const changes = inverseOf(taken);
    this.insert(direction === 'undo' ? 'undone' : 'edit', step.label, changes);
    return changes;
  }

  /** Merges these changes with the last step and removes that step, if they continue it. */
  private joinedWithLast(label: string, changes: readonly Change[]): readonly Change[] {
    const last = this.latest();
    if (last?.kind !== 'edit' || last.label !== label) return changes;
    const earlier = this.changesOf(last);
    const ends = earlier.map(({ table, id, after }) => [table, id, after]);
    const starts = changes.map(({ table, id, before }) => [table, id, before]);
    if (!isDeepStrictEqual(ends, starts)) return changes;
    this.delete(last);
    return changes.map((change, index) => ({ ...change, before: earlier[index]!.before }));
  }

  private insert(kind: StoredStep['kind'], label: string, changes: readonly Change[]): void {
    this.database
      .prepare('INSERT INTO history (kind, label, changes) VALUES (?, ?, ?)')
      .run(kind, label, JSON.stringify(changes));
  }

  private delete({ number }: StoredStep): void {
    this.database.prepare('DELETE FROM history WHERE number = ?').run(number);
  }

  private latest(): StoredStep | undefined {
    return this.database.prepare('SELECT * FROM history ORDER BY number DESC LIMIT 1').get() as
      StoredStep | undefined;
  }

  private last(kind: StoredStep['kind']): StoredStep | undefined {
    return this.database
      .prepare('SELECT * FROM history WHERE kind = ? ORDER BY number DESC LIMIT 1')
      .get(kind) as StoredStep | undefined;
  }

  private changesOf({ changes }: StoredStep): Change[] {
    return checkJson(
      this.file,
      parseJson(this.file, changes),
      changeSchema.array(),
      'a valid history',
    );
  }
}
