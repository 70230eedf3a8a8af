import { checkFile } from '../../../shared/gaze/import/checks/check-file.ts';
import { bidsKindOf } from '../../../shared/gaze/import/formats/bids-sidecar.ts';
import { readBidsEvents } from '../../../shared/gaze/import/formats/bids-events.ts';
import { joinEvents } from '../../../shared/gaze/import/join-events.ts';
import type { GazeFile } from '../../../shared/gaze/import/parsing/format.ts';
import {
  readGazeFile,
  sheetOf,
  type ReadOptions,
} from '../../../shared/gaze/import/read-gaze-file.ts';
import { readSidecar, requireSidecar, tableOfSidecar } from './bids-sidecars.ts';
import { fileSource, type Progress } from './read-file.ts';

export interface GazePathOptions extends ReadOptions {
  /** A second file whose events are joined. */
  events?: string;
  /** Further parts of the same table. */
  moreGaze?: string[];
}

/** Adds the content of the BIDS sidecars to the options, which a project then stores. */
export function withSidecars(files: readonly string[], options: ReadOptions): ReadOptions {
  const [first] = files as [string];
  if (options.mapping || options.sidecars || !bidsKindOf(first)) return options;
  // Other programs end their names in "physio" too, and have a header.
  if (!first.toLowerCase().endsWith('.gz') && !readSidecar(first)) return options;
  return { ...options, sidecars: files.map(requireSidecar) };
}

async function readEvents(file: string, gaze: GazeFile | undefined, { encoding }: ReadOptions) {
  if (bidsKindOf(file) !== 'events') return readGazeFile(fileSource(file), { encoding });
  const sheet = await sheetOf(fileSource(file), { encoding });
  return checkFile(readBidsEvents({ sheet, sidecar: requireSidecar(file) }, gaze));
}

export async function readGazePath(
  given: string,
  options: GazePathOptions = {},
  progress?: Progress,
): Promise<GazeFile> {
  const path = bidsKindOf(given) === 'sidecar' ? tableOfSidecar(given) : given;
  if (bidsKindOf(path) === 'events' && !options.mapping)
    return readEvents(path, undefined, options);
  const { moreGaze = [], events } = options;
  const file = await readGazeFile(
    [fileSource(path, progress), ...moreGaze.map((part) => fileSource(part))],
    withSidecars([path, ...moreGaze], options),
  );
  return events ? joinEvents(file, await readEvents(events, file, options), events) : file;
}
