// Preprocessed runs come without events. Those stay in the raw data set, which is found here.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { entityOf, processingOf } from '../../../../shared/analyses/scans/run-names.ts';
import { inherited, namesIn } from '../../../system/files/bids-sidecars.ts';
import { readJsonFile } from '../../../system/files/read-file.ts';
import { filesOfSameRun } from './beside-run.ts';

const DESCRIPTION = 'dataset_description.json';
const RAW_ENDING = /_(bold\.nii(\.gz)?|bold\.json|events\.tsv)$/;
const OUTPUT_FOLDER = /^(derivatives?|outputs?|out)$/i;
const NETWORK_PATH = /^([\\/]{2}|file:(?!\/\/\/[^\\/]))/;
const linkSchema = z.object({ DatasetLinks: z.object({ raw: z.string() }) });

/** The folder that holds the run's subject folder. */
export function dataSetOf(run: string): string | undefined {
  const subject = `sub-${entityOf(run, 'sub')}`;
  const folders = path.dirname(path.resolve(run)).split(path.sep);
  const at = folders.lastIndexOf(subject);
  return at < 0 ? undefined : path.resolve(folders.slice(0, at).join(path.sep) + path.sep);
}

/** The folder above "derivatives", for a data set in it or up to two levels below it. */
function enclosingSetOf(root: string): string | undefined {
  const folders = [root, path.dirname(root), path.resolve(root, '../..')];
  const derivatives = folders.find((folder) => path.basename(folder) === 'derivatives');
  return derivatives && path.dirname(derivatives);
}

function linkedSetOf(root: string): string | undefined {
  try {
    const { raw } = linkSchema.parse(readJsonFile(path.join(root, DESCRIPTION))).DatasetLinks;
    // Looking at a network path would contact a computer that only this file names.
    if (NETWORK_PATH.test(raw)) return undefined;
    return path.resolve(root, raw.startsWith('file:') ? fileURLToPath(raw) : raw);
  } catch {
    // Most data sets have no link that works here, and are found by their position.
    return undefined;
  }
}

function entriesOf(folder: string): string[] {
  return namesIn(folder).map((name) => path.join(folder, name));
}

export interface RawPlace {
  root: string;
  /** Where the run would be in that data set. BIDS inheritance starts there. */
  run: string;
  /** True if nothing but its position and its names ties it to the preprocessed set. */
  isGuess: boolean;
}

/** Undefined for a raw run, and where no data set or several could be its source. */
export function rawPlaceOf(run: string): RawPlace | undefined {
  const root = dataSetOf(run);
  if (!root) return undefined;
  const enclosing = enclosingSetOf(root);
  if (!processingOf(run) && !enclosing) return undefined;
  const placesIn = (sets: (string | undefined)[], isGuess: boolean) =>
    sets
      .filter((set): set is string => set !== undefined && set !== root)
      .map((set) => ({ root: set, run: path.join(set, path.relative(root, run)), isGuess }));
  const holdsRun = (place: RawPlace) =>
    filesOfSameRun(place.run, RAW_ENDING).some((file) => !processingOf(file));

  const sources = path.join(root, 'sourcedata');
  const tied = placesIn([linkedSetOf(root), sources, ...entriesOf(sources), enclosing], false);
  const found = tied.find(holdsRun);
  if (found) return found;

  const parent = path.dirname(root);
  const above = enclosing ?? (OUTPUT_FOLDER.test(path.basename(parent)) && path.dirname(parent));
  const folders = above ? [parent, above, path.join(above, 'sourcedata')] : [parent];
  const beside = placesIn([...new Set([...folders, ...folders.flatMap(entriesOf)])], true);
  const [only, another] = beside.filter(holdsRun);
  if (only && !another) return only;
  // The raw images may be gone, while the task's events for everyone are still there.
  return tied.find((place) => inherited(place.run, 'events', 'tsv').length > 0);
}
