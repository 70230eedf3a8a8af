import fs from 'node:fs';
import { fileError } from '../../../shared/common/errors.ts';
import { checkJson } from '../../../shared/common/json.ts';
import type { GazeFile } from '../../../shared/gaze/import/parsing/format.ts';
import { mappingSchema, type Mapping } from '../../../shared/gaze/import/parsing/mapping.ts';
import type { ReadOptions } from '../../../shared/gaze/import/read-gaze-file.ts';
import type { GazeData } from '../../../shared/gaze/samples/gaze-data.ts';
import { readJsonFile } from '../../system/files/read-file.ts';
import { readGazePath } from '../../system/files/read-gaze.ts';
import { readUserSettings } from '../../system/files/user-settings.ts';
import type { ReadFlags } from './options.ts';
import { progressLine } from './output.ts';

function readMapping(fileOrName: string): Mapping {
  const saved = readUserSettings().savedMappings.find(({ name }) => name === fileOrName);
  if (saved && !fs.existsSync(fileOrName)) return saved.mapping;
  return checkJson(fileOrName, readJsonFile(fileOrName), mappingSchema, 'a column mapping');
}

export function readOptionsOf({
  mapping,
  encoding,
  decimalMark,
  gorillaScreen,
  windowUnit,
}: ReadFlags): ReadOptions {
  return {
    mapping: mapping === undefined ? undefined : readMapping(mapping),
    encoding,
    decimalMark,
    gorillaScreen,
    windowUnit,
  };
}

export function readData(path: string, flags: ReadFlags): Promise<GazeFile> {
  return readGazePath(
    path,
    { ...readOptionsOf(flags), events: flags.events },
    progressLine('Reading'),
  );
}

/** A video belongs to one participant, so commands with a video set `mustBeOne`. */
export function chooseRecordings(
  path: string,
  file: GazeFile,
  participant: string | undefined,
  mustBeOne: boolean,
): GazeData[] {
  const chosen = file.recordings.filter(
    (data) => participant === undefined || data.participant === participant,
  );
  if (chosen.length === 1 || (chosen.length > 1 && !mustBeOne)) return chosen;
  const names = file.recordings
    .slice(0, 12)
    .map((data) => `"${data.participant}"`)
    .join(', ');
  const cause =
    chosen.length === 0
      ? `this file has no participant "${participant}".`
      : 'this file has several participants.';
  throw fileError(path, cause, `Choose one with --participant: ${names}.`);
}
