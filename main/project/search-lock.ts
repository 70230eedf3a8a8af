import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { makeFolder } from '../system/files/folders.ts';
import { forOtherPrograms } from '../system/files/long-path.ts';
import { cacheFolder } from './cache.ts';

/**
 * The right to run a project's searches, or undefined while another process has it. It is SQLite's
 * lock on an empty file, which works wherever the project does, and ends with its process.
 */
export function tryToLockSearch(projectFolder: string): Disposable | undefined {
  let database: Database.Database | undefined;
  try {
    const file = path.join(cacheFolder(projectFolder), 'search.lock');
    makeFolder(path.dirname(file));
    // Someone else's project could have a link or any content under this name.
    const found = fs.lstatSync(file, { throwIfNoEntry: false });
    if (found && (!found.isFile() || found.size > 0)) fs.rmSync(file);
    database = new Database(forOtherPrograms(file), { timeout: 0 });
    database.pragma('journal_mode = MEMORY');
    database.exec('BEGIN IMMEDIATE');
  } catch (error) {
    database?.close();
    if ((error as { code?: string }).code === 'SQLITE_BUSY') return undefined;
    // Where nothing can be locked, the search still runs. At worst, some work is done twice.
  }
  return { [Symbol.dispose]: () => void database?.close() };
}
