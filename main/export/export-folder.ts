import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { onFile } from '../files/file-errors.ts';
import { EXPORT_STATE_FILE } from '../files/list-files.ts';
import { identityOf, refuseToOverwrite, sweepPartials } from '../files/write-file.ts';
import type { UnitResult } from './context/context.ts';

/** Paths read back from the state file must stay inside the export. */
const innerPath = z
  .string()
  .refine((file) => !path.win32.isAbsolute(file) && !file.split(/[\\/]/).includes('..'));

const stateSchema = z.record(
  z.string(),
  z.object({
    fingerprint: z.string(),
    files: z.array(z.tuple([innerPath, z.string()])),
    warnings: z.array(z.string()),
    details: z.looseObject({}).optional(),
  }),
);
type State = z.output<typeof stateSchema>;

/**
 * The folder of an export. New files wait in a hidden folder and move in together at the end, so
 * a cancelled or failed export leaves the one before as it was.
 */
export class ExportFolder {
  readonly staging: string;
  private readonly folder: string;
  private readonly before: State;
  private readonly after: State = {};
  private readonly staged: string[] = [];

  constructor(folder: string) {
    this.folder = folder;
    this.staging = path.join(folder, `.partial-${process.pid}-export`);
    onFile(folder, () => {
      fs.mkdirSync(folder, { recursive: true });
      sweepPartials(folder);
      fs.mkdirSync(this.staging, { recursive: true });
    });
    process.on('exit', this.discard);
    this.before = this.readState();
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
    return Object.values(this.after)
      .flatMap(({ files }) => files.map(([file]) => file))
      .sort();
  }

  /** The manifest moves in last: a folder with a manifest is whole. */
  commit(manifest: string, sources: readonly string[]): void {
    const { folder, staging } = this;
    const moving = [...this.staged, EXPORT_STATE_FILE, 'manifest.json'];
    const sourceIds = new Set(sources.map(identityOf));
    const isSource = (file: string) => fs.existsSync(file) && sourceIds.has(identityOf(file));
    for (const file of moving.map((name) => path.join(folder, name)).filter(isSource))
      refuseToOverwrite(file, sources);

    onFile(folder, () => {
      fs.writeFileSync(path.join(staging, EXPORT_STATE_FILE), JSON.stringify(this.after));
      fs.writeFileSync(path.join(staging, 'manifest.json'), manifest);
      fs.rmSync(path.join(folder, 'manifest.json'), { force: true });
      // What this export no longer holds must not pass for current, and must not be lost either.
      const current = new Set(this.files());
      for (const [file] of Object.values(this.before).flatMap(({ files }) => files)) {
        const old = path.join(folder, file);
        if (!current.has(file) && fs.existsSync(old) && !isSource(old))
          move(old, path.join(folder, 'outdated', file));
      }
    });
    for (const file of moving) move(path.join(staging, file), path.join(folder, file));
  }

  readonly discard = (): void => {
    process.off('exit', this.discard);
    fs.rmSync(this.staging, { recursive: true, force: true, maxRetries: 3 });
  };

  private readState(): State {
    try {
      return stateSchema.parse(
        JSON.parse(fs.readFileSync(path.join(this.folder, EXPORT_STATE_FILE), 'utf8')),
      );
    } catch {
      return {};
    }
  }
}

function stampOf(folder: string, file: string): string {
  const stats = fs.statSync(path.join(folder, file), { throwIfNoEntry: false });
  return `${stats?.size} ${stats?.mtimeMs}`;
}

function move(from: string, to: string): void {
  onFile(to, () => {
    fs.mkdirSync(path.dirname(to), { recursive: true });
    fs.renameSync(from, to);
  });
}
