import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { allSettingsSchema } from '../../shared/analyses/all-settings.ts';
import { fileError, UserError } from '../../shared/common/errors.ts';
import { checkJson, parseJson } from '../../shared/common/json.ts';
import { attachmentsField } from '../../shared/project/attachments.ts';
import { checkAutomaticStep } from '../../shared/project/edits/automatic-steps.ts';
import { add, applyChanges, sortRows, type Change } from '../../shared/project/edits/changes.ts';
import { TABLE_WORDS } from '../../shared/project/lookup.ts';
import { newRow, SCHEMAS, TABLE_NAMES, type Project } from '../../shared/project/model.ts';
import { onFile } from '../system/files/file-errors.ts';
import { isWritable } from '../system/files/folders.ts';
import { forOtherPrograms } from '../system/files/long-path.ts';
import { writeAtomically } from '../system/files/write-file.ts';
import { History, type HistoryDirection, type StepKind } from './history.ts';
import { MIGRATIONS } from './migrations.ts';
import { PROJECT_FILE, type Workspace } from './workspace.ts';

/** "Unsc" in ASCII. It identifies an SQLite file as a project. */
const APPLICATION_ID = 0x556e7363;

export function isProject(folder: string): boolean {
  return fs.existsSync(path.join(folder, PROJECT_FILE));
}

/** A project's database. Every edit is one transaction, on the disk before it is confirmed. */
export class ProjectStore {
  readonly folder: string;
  private readonly file: string;
  private database: Database.Database;
  private joined: { label: string; number?: number } | undefined;
  private loaded: { revision: number; project: Project } | undefined;

  private constructor(file: string) {
    this.file = file;
    this.folder = path.dirname(file);
    this.database = onFile(
      file,
      () => new Database(forOtherPrograms(file), { fileMustExist: true }),
    );
  }

  /** Takes the folder or the database in it. */
  static open(location: string, migrations = MIGRATIONS): ProjectStore {
    return ProjectStore.openAs(location, migrations, true);
  }

  /** Leaves a project of an older format as it is, so that older releases still open it. */
  static openToRead(location: string): ProjectStore {
    return ProjectStore.openAs(location, MIGRATIONS, false);
  }

  private static openAs(location: string, migrations: string[], mayWrite: boolean): ProjectStore {
    const folder = path.resolve(
      path.basename(location) === PROJECT_FILE ? path.dirname(location) : location,
    );
    if (!isProject(folder)) {
      throw fileError(
        location,
        `there is no Unscroll project here (no ${PROJECT_FILE}).`,
        "Choose a project's folder, or create one.",
      );
    }
    const store = new ProjectStore(path.join(fs.realpathSync(folder), PROJECT_FILE));
    try {
      onFile(store.file, () => store.upgrade(migrations, mayWrite));
      store.read();
    } catch (error) {
      store.close();
      throw error;
    }
    return store;
  }

  static async create(
    folder: string,
    name = path.basename(path.resolve(folder)),
  ): Promise<ProjectStore> {
    if (isProject(folder))
      throw fileError(
        folder,
        'there is a project here already.',
        'Open it, or choose another name.',
      );
    await writeAtomically(path.join(folder, PROJECT_FILE), (temporary) => {
      const store = new ProjectStore(temporary);
      try {
        store.database.pragma(`application_id = ${APPLICATION_ID}`);
        store.migrate(MIGRATIONS);
        store.apply([add('studies', newRow('studies', { name }))]);
      } finally {
        store.close();
      }
    });
    return ProjectStore.open(folder);
  }

  /** Increases with every edit, by any process. */
  revision(): number {
    return onFile(
      this.file,
      () => this.database.prepare('SELECT number FROM revision').pluck().get() as number,
    );
  }

  read(): Project {
    const load = this.database.transaction(() => {
      const revision = this.revision();
      if (this.loaded?.revision !== revision)
        this.loaded = { revision, project: this.readTables() };
      return this.loaded.project;
    });
    return onFile(this.file, () => load());
  }

  workspace(): Workspace {
    return { folder: this.folder, project: this.read() };
  }

  /** With a label, which completes "Undo …", the edit goes into the history. */
  apply(changes: readonly Change[], label?: string, kind: StepKind = 'edit'): void {
    if (changes.length === 0) return;
    this.write(() => {
      if (kind === 'automatic') checkAutomaticStep(this.read(), changes);
      const history = new History(this.database, this.file);
      const { joined } = this;
      if (joined) joined.number = history.extend(joined.number, joined.label, changes);
      else if (label) history.add(kind, label, changes);
      return changes;
    });
  }

  /** From now on, all changes are one step of the history. A command is then undone as a whole. */
  joinEdits(label: string): void {
    this.joined = { label };
  }

  /** Whether any text in the project or in its history ends like this. */
  mentions(ending: string): boolean {
    const json = JSON.stringify(ending).slice(1);
    const history = new History(this.database, this.file);
    const find = () => JSON.stringify(this.read()).includes(json) || history.mentions(json);
    return onFile(this.file, () => this.database.transaction(find)());
  }

  /** The labels of what undo and redo would do. */
  nextSteps(): Record<HistoryDirection, string | null> {
    return onFile(this.file, () => new History(this.database, this.file).nextLabels());
  }

  nextStepKey(direction: HistoryDirection): string | null {
    return onFile(this.file, () => new History(this.database, this.file).nextKey(direction));
  }

  /** Returns the label of what was undone or redone, if there was anything. */
  step(direction: HistoryDirection): string | null {
    const label = this.nextSteps()[direction];
    if (label === null) return null;
    const history = new History(this.database, this.file);
    let fits = true;
    this.write(() => {
      const changes = history.take(direction, this.read());
      fits = changes !== undefined;
      return changes ?? [];
    });
    if (fits) return label;
    throw new UserError(
      `"${label}" cannot be undone or redone, because the command line or a search has changed the same data since then.`,
    );
  }

  private write(changesOf: () => readonly Change[]): void {
    const write = this.database.transaction(() => {
      const changes = changesOf();
      const project = this.withCheckedSettings(applyChanges(this.read(), changes));
      const rows = new Map(
        TABLE_NAMES.flatMap((table) => project[table].map((row) => [table + row.id, row] as const)),
      );
      for (const { table, id } of changes) {
        const row = rows.get(table + id);
        // Table names come from a closed list. Users' text is only ever a bound value.
        const upsert = `INSERT INTO ${table} (id, data) VALUES (?, ?) ON CONFLICT DO UPDATE SET data = excluded.data`;
        if (row) this.database.prepare(upsert).run(id, JSON.stringify(row));
        else this.database.prepare(`DELETE FROM ${table} WHERE id = ?`).run(id);
      }
      this.database.exec('UPDATE revision SET number = number + 1');
      return { revision: this.revision(), project };
    });
    this.loaded = onFile(this.file, () => write.immediate());
  }

  close(): void {
    this.database.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  private readTables(): Project {
    const tables = TABLE_NAMES.map((table) => {
      const texts = this.database
        .prepare(`SELECT data FROM ${table} ORDER BY rowid`)
        .pluck()
        .all() as string[];
      const rows = texts.map((text) => parseJson(this.file, text));
      return [
        table,
        checkJson(
          this.file,
          rows,
          SCHEMAS[table].array(),
          `a valid list of ${TABLE_WORDS[table].many}`,
        ),
      ];
    });
    return this.withCheckedSettings(sortRows(Object.fromEntries(tables) as Project));
  }

  /** The model does not know the analyses' settings, so they get their defaults here. */
  private withCheckedSettings(project: Project): Project {
    const studies = project.studies.map((study) => ({
      ...study,
      ...checkJson(this.file, study, allSettingsSchema.strip(), 'a valid set of settings'),
      ...checkJson(this.file, study, attachmentsField, 'a valid list of attached files'),
    }));
    return { ...project, studies };
  }

  private version(): number {
    return this.database.pragma('user_version', { simple: true }) as number;
  }

  /** Throws for a file that is not a project, or is from a newer release. */
  private isOutdated(migrations: string[]): boolean {
    const { database, file } = this;
    // A project from someone else must not get to call functions through its schema.
    database.pragma('trusted_schema = OFF');
    if (database.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
      throw fileError(file, 'this is not an Unscroll project.', 'Choose another folder.');
    }
    const version = this.version();
    if (version > migrations.length) {
      throw fileError(
        file,
        `it was saved by a newer Unscroll (format ${version}), and was not changed.`,
        'Update Unscroll to open it.',
      );
    }
    return version < migrations.length;
  }

  private upgrade(migrations: string[], mayWrite: boolean): void {
    if (!this.isOutdated(migrations)) return;
    if (!mayWrite || !isWritable(this.folder) || !isWritable(this.file))
      return this.upgradeInMemory(migrations);
    const stamp = new Date().toISOString().replaceAll(/\D/g, '');
    const backup = path.join(this.folder, `backup-format-${this.version()}-${stamp}.sqlite`);
    this.database.prepare('VACUUM INTO ?').run(forOtherPrograms(backup));
    this.migrate(migrations);
  }

  /** Continues with an upgraded copy in memory, which is read-only. */
  private upgradeInMemory(migrations: string[]): void {
    const copy = new Database(this.database.serialize());
    this.database.close();
    this.database = copy;
    copy.pragma('trusted_schema = OFF');
    this.migrate(migrations);
    copy.pragma('query_only = ON');
  }

  private migrate(migrations: string[]): void {
    const run = this.database.transaction(() => {
      for (const step of migrations.slice(this.version())) this.database.exec(step);
      this.database.pragma(`user_version = ${migrations.length}`);
    });
    run.immediate();
  }
}

/** The project as it is now, for work that does not change it. */
export function readWorkspace(location: string): Workspace {
  using store = ProjectStore.openToRead(location);
  return store.workspace();
}
