import fs from 'node:fs';
import path from 'node:path';
import { fileError } from '../../../shared/common/errors.ts';
import { stemOf } from '../../../shared/common/text/names.ts';
import { sidecarOf, type Sidecar } from '../../../shared/gaze/import/formats/bids-sidecar.ts';
import { readJsonFile } from './read-file.ts';

/** From the data set's root: subject, session and kind of data. */
const MAX_LEVELS = 4;

export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    // The user may not have access to a folder above the data set.
    return [];
  }
}

/** A run's index is a number, and fMRIPrep may write run-01 as run-1. */
function partsOf(name: string): string[] {
  return name.split('_').map((part) => part.replace(/^run-0+(?=\d)/, 'run-'));
}

/** The files that apply to a file by BIDS's rule of inheritance, the most general first. */
export function inherited(file: string, suffix: string, extension = 'json'): string[] {
  const entities = partsOf(stemOf(file)).slice(0, -1);
  const found: string[] = [];
  let folder = path.dirname(path.resolve(file));
  for (let level = 0; level < MAX_LEVELS; level++) {
    const names = namesIn(folder);
    const fitting = names.filter((name) => {
      const parts = partsOf(name);
      return (
        parts.pop() === `${suffix}.${extension}` && parts.every((part) => entities.includes(part))
      );
    });
    found.unshift(
      ...fitting.sort((a, b) => a.length - b.length).map((name) => path.join(folder, name)),
    );
    if (names.includes('dataset_description.json') || folder === path.dirname(folder)) break;
    folder = path.dirname(folder);
  }
  return found;
}

function merged(files: readonly string[]): Record<string, unknown> {
  return Object.assign({}, ...files.map(readJsonFile)) as Record<string, unknown>;
}

/** Undefined where no JSON describes the table. */
export function readSidecar(file: string): Sidecar | undefined {
  const own = inherited(file, stemOf(file).split('_').at(-1)!);
  if (own.length === 0) return undefined;
  const { StimulusPresentation } = merged(inherited(file, 'events'));
  return sidecarOf(own.at(-1)!, { StimulusPresentation, ...merged(own) });
}

export function requireSidecar(file: string): Sidecar {
  const sidecar = readSidecar(file);
  if (sidecar) return sidecar;
  throw fileError(
    file,
    'a BIDS table has no header, and the JSON that names its columns was not found.',
    `Put ${stemOf(file)}.json beside it, or use a column mapping.`,
  );
}

/** The table that a JSON sidecar describes, for a user who chose the sidecar. */
export function tableOfSidecar(file: string): string {
  const table = ['.tsv.gz', '.tsv'].map((end) => file.replace(/\.json$/i, end)).find(fs.existsSync);
  if (table) return table;
  throw fileError(
    file,
    'it only describes a BIDS recording.',
    'Choose the table, which ends in _physio.tsv.gz.',
  );
}
