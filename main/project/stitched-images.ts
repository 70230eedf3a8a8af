/*
 * A stitched image is in pages/ before the project refers to it, and may never get used. People keep
 * their own images there too. So each stitched image has a note in the cache, and only an image
 * with a note is ever removed.
 */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { z } from 'zod';
import type { Source } from '../../shared/project/model.ts';
import { moveFile } from '../system/files/move-files.ts';
import { discardPartial, sweepPartials, tryToRemove } from '../system/files/partials.ts';
import { sha256Of } from '../system/files/read-file.ts';
import { writeWhole } from '../system/files/write-file.ts';
import { isRunning } from '../system/lifetime.ts';
import { cacheFolder } from './cache.ts';
import { freePagePath } from './sources.ts';
import type { ProjectStore } from './store.ts';

/** The process may still put the image into the project for as long as it runs. */
const noteSchema = z.object({ sha256: z.string(), host: z.string(), pid: z.number() });

export function pagesFolder(projectFolder: string): string {
  return path.join(projectFolder, 'pages');
}

function notesFolder(projectFolder: string): string {
  return path.join(cacheFolder(projectFolder), 'stitched');
}

/** Gives a finished image its name in pages/, and returns its path. */
export async function keepStitched(folder: string, name: string, partial: string): Promise<string> {
  const file = freePagePath(folder, name);
  // A job hands its result to the process that started it.
  const pid = Number(process.env.UNSCROLL_PARENT_PID) || process.pid;
  await writeWhole(
    path.join(notesFolder(folder), `${path.basename(file)}.json`),
    JSON.stringify({ sha256: sha256Of(partial), host: os.hostname(), pid }),
  );
  await moveFile(partial, file);
  discardPartial(partial);
  return file;
}

function removeIfUnused(store: ProjectStore, noteFile: string, settled: readonly Source[]): void {
  const name = path.basename(noteFile, '.json');
  const { sha256, host, pid } = noteSchema.parse(JSON.parse(fs.readFileSync(noteFile, 'utf8')));
  const isSettled = settled.some((source) => path.basename(source.path) === name);
  // A colleague's project file may arrive later than their images, through a sync client.
  if (host !== os.hostname() || (!isSettled && isRunning(pid))) return;
  if (store.mentions(`/${name}`)) return;
  const file = path.join(pagesFolder(store.folder), name);
  const isAsStitched = fs.existsSync(file) && sha256Of(file) === sha256;
  if (!isAsStitched || tryToRemove(file)) fs.rmSync(noteFile);
}

/**
 * Removes the stitched images that neither the project nor its history refers to. `settled` are
 * images of this process that it has stored or given up.
 */
export function removeUnusedImages(store: ProjectStore, settled: readonly Source[] = []): void {
  const notes = notesFolder(store.folder);
  const attempt = (step: () => void) => {
    try {
      step();
    } catch {
      // What is locked or read-only now is tried again the next time.
    }
  };
  attempt(() => sweepPartials(pagesFolder(store.folder)));
  attempt(() => {
    for (const name of fs.readdirSync(notes))
      attempt(() => removeIfUnused(store, path.join(notes, name), settled));
  });
}
