import { fileError, messageOf, UserError } from '../../../shared/common/errors.ts';

const NO_ACCESS: [string, string] = [
  'access was denied, or the folder is read-only.',
  'Close any program that has it open, check its permissions, or choose another place.',
];
const DISK_FULL: [string, string] = ['the disk is full.', 'Free some space and try again.'];
const NOT_A_FOLDER: [string, string] = [
  'a part of this path is a file, but must be a folder.',
  'Choose another path.',
];

const BY_CODE: Record<string, [cause: string, advice: string]> = {
  ENOENT: ['no such file or folder.', 'Check the path.'],
  EISDIR: ['this is a folder, not a file.', 'Name a file.'],
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
  ENAMETOOLONG: ['the name is too long.', 'Choose a shorter one.'],
  EACCES: NO_ACCESS,
  EPERM: NO_ACCESS,
  EROFS: ['this disk is read-only.', 'Choose another place, or allow writing to the disk.'],
  EBUSY: NO_ACCESS,
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  EFBIG: ['the file is larger than this disk allows.', 'Choose another disk.'],
  SQLITE_FULL: DISK_FULL,
  SQLITE_READONLY: NO_ACCESS,
  SQLITE_READONLY_DBMOVED: ['another program has just replaced it.', 'Try again in a moment.'],
  SQLITE_CANTOPEN: NO_ACCESS,
  SQLITE_IOERR: ['writing to the disk failed.', 'Check that it is connected and has free space.'],
  SQLITE_BUSY: [
    'another program has locked it, such as a sync or backup program.',
    'Try again in a moment.',
  ],
  SQLITE_NOTADB: ['this is not an Unscroll project.', 'Choose another folder.'],
  SQLITE_CORRUPT: ['the project is damaged.', 'Restore it from a backup.'],
};

/** Turns a system error about a file into a message that says what to do. */
export function explainFileError(error: unknown, file?: string): unknown {
  const { code = '', path } = (error ?? {}) as NodeJS.ErrnoException;
  const known = BY_CODE[code] ?? BY_CODE[String(code).split('_').slice(0, 2).join('_')];
  const name = file ?? path;
  return known && name ? fileError(name, ...known) : error;
}

export function onFile<Result>(file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw explainFileError(error, file);
  }
}

/** The one line that the user sees of any failure. */
export function describeFailure(error: unknown): string {
  const explained = explainFileError(error);
  if (explained instanceof UserError) return explained.message;
  return `Unscroll had an internal error: ${messageOf(error)}`;
}
