import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { OUTDATED_FOLDER } from '../../shared/export/options.ts';
import { onFile } from '../system/files/file-errors.ts';
import { makeFolder } from '../system/files/folders.ts';
import { EXPORT_STATE_FILE } from '../system/files/list-files.ts';
import { replaceFiles } from '../system/files/move-files.ts';
import {
  claimPartial,
  discardPartial,
  partialName,
  sweepPartials,
} from '../system/files/partials.ts';
import { identityOf, refuseToOverwrite } from '../system/files/write-file.ts';
import type { UnitResult } from './context/context.ts';
import { innerPath, readUnfinishedMoves, withMovesNoted } from './unfinished-moves.ts';

const stateSchema = z.record(
  z.string(),
  z.object({
    fingerprint: z.string(),
    files: z.array(z.tuple([innerPath, z.string()])),
    warnings: z.array(z.string()),
    details: z.looseObject({}).optional(),
    /** Only under OUTDATED_FOLDER: what exports have moved there, and what the last one did. */
    moved: z.object({ ever: z.array(innerPath), last: z.array(innerPath) }).optional(),
  }),
);
type State = z.output<typeof stateSchema>;

/**
 * An export's folder. New files are written to a hidden folder and moved in together at the end.
 * So the previous export stays intact if this one is cancelled, fails, or finds a locked file.
 */
export class ExportFolder {
  readonly staging: string;
  private readonly folder: string;
  private readonly before: State;
  private readonly after: State = {};
  private readonly staged: string[] = [];

  constructor(folder: string) {
    this.folder = folder;
    this.staging = claimPartial(folder);
    onFile(folder, () => {
      makeFolder(folder);
      sweepPartials(folder);
      makeFolder(this.staging);
    });
    this.before = readState(folder);
  }

  /** The earlier result of a unit, if its inputs are the same and its files are untouched. */
  reuse(key: string, fingerprint: string): UnitResult | undefined {
    const entry = this.before[key];
    const isCurrent =
      entry?.fingerprint === fingerprint &&
      entry.files.every(([file, stamp]) => stampOf(this.folder, file) === stamp);
    if (!isCurrent) return undefined;
    this.after[key] = entry;
    return { ...entry, files: entry.files.map(([file]) => file) };
  }

  accept(key: string, fingerprint: string, { files, warnings, details }: UnitResult): void {
    this.staged.push(...files);
    this.after[key] = {
      fingerprint,
      warnings,
      details: { ...details },
      files: files.map((file) => [file, stampOf(this.staging, file)]),
    };
  }

  files(): string[] {
    return filesOf(this.after).sort();
  }

  /** The manifest is moved in last, so a folder with a manifest is complete. */
  async commit(manifest: string, sources: readonly string[]): Promise<void> {
    const { folder, staging } = this;
    const moving = [...new Set(this.staged), EXPORT_STATE_FILE, 'manifest.json'];
    const sourceIds = new Set(sources.map(identityOf));
    const isSource = (file: string) => fs.existsSync(file) && sourceIds.has(identityOf(file));
    for (const file of moving.map((name) => path.join(folder, name)).filter(isSource))
      refuseToOverwrite(file, sources);

    // Files that are no longer exported move to outdated/, so they do not look current.
    const current = new Set(this.files());
    const unfinished = readUnfinishedMoves(folder);
    const earlier = [...new Set([...filesOf(this.before), ...(unfinished?.exported ?? [])])];
    const outdated = earlier
      .filter((name) => !current.has(name))
      .map((name) => ({
        name,
        from: path.join(folder, name),
        to: path.join(folder, OUTDATED_FOLDER, name),
      }))
      .filter(({ from }) => fs.existsSync(from) && !isSource(from));
    // On a case-insensitive file system, "p1.csv" may be the file that "P1.csv" replaces.
    const replacedIds = new Set(moving.map((name) => identityOf(path.join(folder, name))));
    const leaving = outdated.filter(({ from }) => !replacedIds.has(identityOf(from)));

    const last = leaving.map(({ name }) => name);
    const movedBefore = this.before[OUTDATED_FOLDER]?.moved?.ever ?? [];
    const ever = [...new Set([...movedBefore, ...(unfinished?.outdated ?? []), ...last])];
    const record = { fingerprint: '', files: [], warnings: [], moved: { ever, last } };
    const state: State = { ...this.after, [OUTDATED_FOLDER]: record };
    onFile(folder, () => {
      fs.writeFileSync(path.join(staging, EXPORT_STATE_FILE), JSON.stringify(state));
      fs.writeFileSync(path.join(staging, 'manifest.json'), manifest);
    });

    const previous = partialName(folder);
    const replacements = [
      ...leaving.map(({ to }) => ({ file: to })),
      ...moving.map((name) => ({ file: path.join(folder, name), fresh: path.join(staging, name) })),
    ].map((each, index) => ({ ...each, aside: `${previous}-${index}` }));
    const moves = { exported: [...new Set([...earlier, ...current])], outdated: ever };
    await withMovesNoted(folder, moves, () => replaceFiles(replacements, leaving));
  }

  discard(): void {
    discardPartial(this.staging);
  }
}

function readState(folder: string): State {
  try {
    return stateSchema.parse(
      JSON.parse(fs.readFileSync(path.join(folder, EXPORT_STATE_FILE), 'utf8')),
    );
  } catch {
    return {};
  }
}

function filesOf(state: State): string[] {
  return Object.values(state).flatMap(({ files }) => files.map(([file]) => file));
}

/** Paths within the folder, of the export that is in it now. */
export function exportedFiles(folder: string): string[] {
  return filesOf(readState(folder));
}

export function movedToOutdated(folder: string): { ever: string[]; last: string[] } {
  return readState(folder)[OUTDATED_FOLDER]?.moved ?? { ever: [], last: [] };
}

function stampOf(folder: string, file: string): string {
  const stats = fs.statSync(path.join(folder, file), { throwIfNoEntry: false });
  return `${stats?.size} ${stats?.mtimeMs}`;
}
