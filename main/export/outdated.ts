// The files that earlier exports left in outdated/. They can hold the gaze of someone who has since
// withdrawn, so every export names them and offers to delete them.
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { OUTDATED_FOLDER, type Outdated } from '../../shared/export/options.ts';
import type { Project } from '../../shared/project/model.ts';
import { onFile } from '../system/files/file-errors.ts';
import { identityOf } from '../system/files/write-file.ts';
import { movedToOutdated } from './export-folder.ts';

/** Earlier releases kept no list of what they moved, so their files are known by their paths. */
const EXPORTED_PATH =
  /^(report\.html$|participants\.tsv$|(segments|tables|pages|figures|overlays|derivatives|sub-[^/]+)\/)/;

/** Follows no link, so nothing outside the folder is listed or deleted. */
function filesUnder(folder: string, prefix = ''): string[] {
  if (!fs.lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const name = prefix + entry.name;
    return entry.isFile() ? [name] : filesUnder(path.join(folder, entry.name), `${name}/`);
  });
}

/** Paths within outdated/. A file that the user put there is not among them. */
function outdatedFiles(output: string): string[] {
  const moved = new Set(movedToOutdated(output).ever);
  const folder = path.join(output, OUTDATED_FOLDER);
  return onFile(folder, () => filesUnder(folder))
    .filter((name) => moved.has(name) || EXPORTED_PATH.test(name))
    .sort();
}

const manifestSchema = z.object({
  recordings: z.array(z.object({ name: z.string(), outcome: z.string() })),
});

/** The recordings in the export that is in this folder now. */
export function exportedNames(output: string): string[] {
  try {
    const manifest = fs.readFileSync(path.join(output, 'manifest.json'), 'utf8');
    const { recordings } = manifestSchema.parse(JSON.parse(manifest));
    return recordings.filter(({ outcome }) => outcome === 'exported').map(({ name }) => name);
  } catch {
    return [];
  }
}

export function describeOutdated(
  output: string,
  project: Project,
  earlierNames: readonly string[],
): Outdated {
  const { recordings } = project;
  const excluded = recordings.filter(({ exclusionReason }) => exclusionReason !== null);
  const removed = earlierNames.filter((name) => !recordings.some((each) => each.name === name));
  return {
    files: outdatedFiles(output),
    moved: movedToOutdated(output).last,
    leftOutNames: [...excluded.map(({ name }) => name), ...removed],
  };
}

/** A folder's name can name a participant, so empty folders go too. */
function removeEmptyFolders(folder: string, top: string): void {
  if (!folder.startsWith(top) || fs.readdirSync(folder).length > 0) return;
  fs.rmdirSync(folder);
  removeEmptyFolders(path.dirname(folder), top);
}

/** Returns how many were deleted. A source file of the project never is. */
export function deleteOutdated(output: string, sources: readonly string[]): number {
  const top = path.join(output, OUTDATED_FOLDER);
  const sourceIds = new Set(sources.map(identityOf));
  const files = outdatedFiles(output)
    .map((name) => path.join(top, name))
    .filter((file) => !sourceIds.has(identityOf(file)));
  for (const file of files) {
    onFile(file, () => {
      fs.rmSync(file);
      removeEmptyFolders(path.dirname(file), top);
    });
  }
  return files.length;
}
