import { joinEvents } from '../../shared/import/join-events.ts';
import { readGazeFile, type ReadOptions } from '../../shared/import/read-gaze-file.ts';
import type { GazeFile } from '../../shared/import/reading/format.ts';
import { fileSource, type Progress } from './read-file.ts';

export interface GazePathOptions extends ReadOptions {
  /** A second file whose events are joined. */
  events?: string;
  /** Further parts of the same table. */
  moreGaze?: string[];
}

export async function readGazePath(
  path: string,
  options: GazePathOptions = {},
  progress?: Progress,
): Promise<GazeFile> {
  const file = await readGazeFile(
    [fileSource(path, progress), ...(options.moreGaze ?? []).map((part) => fileSource(part))],
    options,
  );
  if (!options.events) return file;
  const events = await readGazeFile(fileSource(options.events), { encoding: options.encoding });
  return joinEvents(file, events, options.events);
}
