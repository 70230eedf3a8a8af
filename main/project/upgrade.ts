// Brings a project's database to the newest format.
import path from 'node:path';
import Database from 'better-sqlite3';
import { fileError } from '../../shared/common/errors.ts';
import { isWritable } from '../system/files/folders.ts';
import { forOtherPrograms } from '../system/files/long-path.ts';
import { moveFileSync } from '../system/files/move-files.ts';
import { claimPartial, discardPartial, sweepPartials } from '../system/files/partials.ts';

/** "Unsc" in ASCII. It identifies an SQLite file as a project. */
const APPLICATION_ID = 0x556e7363;

function formatOf(database: Database.Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

function migrate(database: Database.Database, migrations: string[]): void {
  const run = database.transaction(() => {
    for (const step of migrations.slice(formatOf(database))) database.exec(step);
    database.pragma(`user_version = ${migrations.length}`);
  });
  run.immediate();
}

export function createTables(database: Database.Database, migrations: string[]): void {
  database.pragma(`application_id = ${APPLICATION_ID}`);
  migrate(database, migrations);
}

/** Throws for a file that is not a project, or is from a newer release. */
function isOutdated(database: Database.Database, file: string, migrations: string[]): boolean {
  // A project from someone else must not get to call functions through its schema.
  database.pragma('trusted_schema = OFF');
  if (database.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw fileError(file, 'this is not an Unscroll project.', 'Choose another folder.');
  }
  const format = formatOf(database);
  if (format > migrations.length) {
    throw fileError(
      file,
      `it was saved by a newer Unscroll (format ${format}), and was not changed.`,
      'Update Unscroll to open it.',
    );
  }
  return format < migrations.length;
}

/** The backup gets its name only when it is whole. */
function backUp(database: Database.Database, folder: string): void {
  sweepPartials(folder);
  const stamp = new Date().toISOString().replaceAll(/\D/g, '');
  const partial = claimPartial(folder);
  try {
    database.prepare('VACUUM INTO ?').run(forOtherPrograms(partial));
    moveFileSync(partial, path.join(folder, `backup-format-${formatOf(database)}-${stamp}.sqlite`));
  } finally {
    discardPartial(partial);
  }
}

function upgradedInMemory(database: Database.Database, migrations: string[]): Database.Database {
  const copy = new Database(database.serialize());
  database.close();
  copy.pragma('trusted_schema = OFF');
  migrate(copy, migrations);
  copy.pragma('query_only = ON');
  return copy;
}

/** The database to go on with. Where the file is not to be changed, it is a read-only copy. */
export function upgraded(
  database: Database.Database,
  file: string,
  migrations: string[],
  mayWrite: boolean,
): Database.Database {
  if (!isOutdated(database, file, migrations)) return database;
  const folder = path.dirname(file);
  if (!mayWrite || !isWritable(folder) || !isWritable(file))
    return upgradedInMemory(database, migrations);
  backUp(database, folder);
  migrate(database, migrations);
  return database;
}
