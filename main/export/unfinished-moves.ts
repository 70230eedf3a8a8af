// While an export's files are moved in, the folder has no state file. If the process is killed then,
// this list tells the next export which files came from an export.
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { tryToRemove } from '../system/files/partials.ts';
import { writeWhole } from '../system/files/write-file.ts';

const LIST_FILE = '.unscroll-unfinished.json';

/** Paths that are read back from a file must stay inside the export. */
export const innerPath = z
  .string()
  .refine((file) => !path.win32.isAbsolute(file) && !file.split(/[\\/]/).includes('..'));

const listSchema = z.object({ exported: z.array(innerPath), outdated: z.array(innerPath) });
type UnfinishedMoves = z.output<typeof listSchema>;

export function readUnfinishedMoves(folder: string): UnfinishedMoves | undefined {
  try {
    return listSchema.parse(JSON.parse(fs.readFileSync(path.join(folder, LIST_FILE), 'utf8')));
  } catch {
    return undefined;
  }
}

/** The list stays unless `move` succeeds, or puts a finished export back as it was. */
export async function withMovesNoted(
  folder: string,
  moves: UnfinishedMoves,
  move: () => Promise<void>,
): Promise<void> {
  const list = path.join(folder, LIST_FILE);
  const hasManifest = () => fs.existsSync(path.join(folder, 'manifest.json'));
  const [hadList, hadManifest] = [fs.existsSync(list), hasManifest()];
  const removeIfUndone = () => {
    if (!hadList && hasManifest() === hadManifest) tryToRemove(list);
  };
  // On Ctrl+C, this runs after the handler that puts the files back.
  process.on('exit', removeIfUndone);
  try {
    await writeWhole(list, JSON.stringify(moves));
    await move();
    tryToRemove(list);
  } catch (error) {
    removeIfUndone();
    throw error;
  } finally {
    process.off('exit', removeIfUndone);
  }
}
