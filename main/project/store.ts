import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { allSettingsSchema } from '../../shared/analyses/all-settings.ts';
import { isEqual } from '../../shared/common/equal.ts';
import { fileError, PROJECT_LOCKED, UserError } from '../../shared/common/errors.ts';
import { checkJson, parseJson } from '../../shared/common/json.ts';
import { attachmentsField } from '../../shared/project/attachments.ts';
import { checkAutomaticStep } from '../../shared/project/edits/automatic-steps.ts';
import { add, applyChanges, sortRows, type Change } from '../../shared/project/edits/changes.ts';
import { TABLE_WORDS } from '../../shared/project/lookup.ts';
import { newRow, SCHEMAS, TABLE_NAMES, type Project } from '../../shared/project/model.ts';
import { explainFileError, onFile } from '../system/files/file-errors.ts';
import { forOtherPrograms } from '../system/files/long-path.ts';
import { writeAtomically } from '../system/files/write-file.ts';
import { History, type HistoryDirection, type StepKind } from './history.ts';
import { MIGRATIONS } from './migrations.ts';
import { createTables, upgraded } from './upgrade.ts';
import { PROJECT_FILE, type Workspace } from './workspace.ts';

/** How long to wait for another program's lock. The server answers nothing meanwhile. */
const LOCK_WAIT_MS = { usual: 5000, polling: 1000 };

interface Loaded {
  revision: number;
  project: Project;
}

export function isProject(folder: string): boolean {
  return fs.existsSync(path.join(folder, PROJECT_FILE));
}

/** A project's database. Every edit is one transaction, on the disk before it is confirmed. */
export class ProjectStore {
  readonly folder: string;
  private readonly file: string;
  private database: Database.Database;
  private joined: { label: string; number?: number } | undefined;
  private loaded: Loaded | undefined;

  private readonly migrations: string[];
  private readonly mayWrite: boolean;
  /** The file as it was when it was opened, or after this store's last edit. */
  private known: fs.Stats;
  /** Keeps the revision rising when the file is replaced by a copy that had fewer edits. */
  private revisionOffset = 0;
  private lockWaitMs = LOCK_WAIT_MS.usual;

  private constructor(file: string, migrations = MIGRATIONS, mayWrite = true) {
    this.file = file;
    this.folder = path.dirname(file);
    this.migrations = migrations;
    this.mayWrite = mayWrite;
    this.known = onFile(file, () => fs.statSync(file));
    this.database = onFile(file, () => this.connect());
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
    const store = new ProjectStore(
      path.join(fs.realpathSync(folder), PROJECT_FILE),
      migrations,
      mayWrite,
    );
    try {
      onFile(store.file, () => store.upgrade());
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
        createTables(store.database, MIGRATIONS);
        store.apply([add('studies', newRow('studies', { name }))]);
      } finally {
        store.close();
      }
    });
    return ProjectStore.open(folder);
  }

  /** Increases with every edit, by any process. */
  revision(): number {
    return this.use(() => {
      const stored = this.database.prepare('SELECT number FROM revision').pluck().get() as number;
      return stored + this.revisionOffset;
    });
  }

  /** As `revision`, but it gives up sooner on a file that is locked. */
  revisionSoon(): number {
    try {
      this.waitForLocks(LOCK_WAIT_MS.polling);
      return this.revision();
    } finally {
      this.waitForLocks(LOCK_WAIT_MS.usual);
    }
  }

  private waitForLocks(waitMs: number): void {
    this.lockWaitMs = waitMs;
    this.database.pragma(`busy_timeout = ${waitMs}`);
  }

  read(): Project {
    const load = () => {
      const revision = this.revision();
      if (this.loaded?.revision !== revision)
        this.loaded = { revision, project: this.readTables() };
      return this.loaded.project;
    };
    return this.use(() => this.database.transaction(load)());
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
    const isInProject = () => JSON.stringify(this.read()).includes(json);
    const isInHistory = () => new History(this.database, this.file).mentions(json);
    return this.use(() => this.database.transaction(() => isInProject() || isInHistory())());
  }

  /** The labels of what undo and redo would do. */
  nextSteps(): Record<HistoryDirection, string | null> {
    return this.use(() => new History(this.database, this.file).nextLabels());
  }

  nextStepKey(direction: HistoryDirection): string | null {
    return this.use(() => new History(this.database, this.file).nextKey(direction));
  }

  /** Returns the label of what was undone or redone, if there was anything. */
  step(direction: HistoryDirection): string | null {
    const label = this.nextSteps()[direction];
    if (label === null) return null;
    let fits = true;
    this.write(() => {
      const changes = new History(this.database, this.file).take(direction, this.read());
      fits = changes !== undefined;
      return changes ?? [];
    });
    if (fits) return label;
    throw new UserError(
      `"${label}" cannot be undone or redone, because the command line or a search has changed the same data since then.`,
    );
  }

  private write(changesOf: () => readonly Change[]): void {
    const write = () => {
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
    };
    this.use(() => {
      this.loaded = this.database.transaction(write).immediate();
      this.noteOwnWrite();
    });
  }

  private connect(): Database.Database {
    return new Database(forOtherPrograms(this.file), {
      fileMustExist: true,
      timeout: this.lockWaitMs,
    });
  }

  /** Every access goes through here, since a sync client may replace the file at any time. */
  private use<Result>(action: () => Result): Result {
    try {
      if (this.database.open && !this.database.inTransaction) this.reopenIfChanged();
      return action();
    } catch (error) {
      const explained = explainFileError(error, this.file);
      const { code } = error as { code?: string };
      if (code?.startsWith('SQLITE_BUSY')) (explained as Error).name = PROJECT_LOCKED;
      throw explained;
    }
  }

  private noteOwnWrite(): void {
    const now = fs.statSync(this.file, { throwIfNoEntry: false });
    if (now?.ino === this.known.ino) this.known = now;
  }

  private reopenIfChanged(): void {
    const { known, loaded, database: earlier } = this;
    const now = fs.statSync(this.file, { throwIfNoEntry: false });
    if (!now) {
      throw fileError(
        this.file,
        'it was moved or deleted, or its drive is not connected.',
        'Put it back, or open the project from its new place.',
      );
    }
    if (now.ino === known.ino && now.size === known.size && now.mtimeMs === known.mtimeMs) return;
    this.database = this.connect();
    try {
      this.known = now;
      this.upgrade();
      this.loaded = this.database.transaction(() => this.loadAfter(loaded))();
    } catch (error) {
      this.database.close();
      [this.database, this.known] = [earlier, known];
      throw error;
    }
    earlier.close();
  }

  private loadAfter(earlier: Loaded | undefined): Loaded {
    const project = this.readTables();
    const leastRevision = earlier
      ? earlier.revision + Number(!isEqual(earlier.project, project))
      : 0;
    this.revisionOffset += Math.max(0, leastRevision - this.revision());
    return { revision: this.revision(), project };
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

  private upgrade(): void {
    this.database = upgraded(this.database, this.file, this.migrations, this.mayWrite);
  }
}

/** The project as it is now, for work that does not change it. */
export function readWorkspace(location: string): Workspace {
  using store = ProjectStore.openToRead(location);
  return store.workspace();
}
