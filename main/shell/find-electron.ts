import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const DOWNLOAD_TIMEOUT_MS = 180_000;

function packageFolder(): string | undefined {
  try {
    return path.dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Reads the package's files, because importing it from Node would start the download. */
export function findElectron(): { version?: string; binary?: string } {
  const folder = packageFolder();
  if (!folder) return {};
  const read = (name: string) => fs.readFileSync(path.join(folder, name), 'utf8');
  const { version } = JSON.parse(read('package.json')) as { version: string };
  const binary =
    fs.existsSync(path.join(folder, 'path.txt')) &&
    path.join(folder, 'dist', read('path.txt').trim());
  return { version, binary: binary && fs.existsSync(binary) ? binary : undefined };
}

/** A failure shows afterwards as a missing binary. */
export function downloadElectron(): void {
  const folder = packageFolder();
  if (folder)
    spawnSync(process.execPath, [path.join(folder, 'install.js')], {
      stdio: 'ignore',
      timeout: DOWNLOAD_TIMEOUT_MS,
    });
}
