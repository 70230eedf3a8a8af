import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** Programs and native libraries cannot run from inside Electron's archive. */
export function outsideArchive(file: string): string {
  return file.replace(/app\.asar(?=[\\/]|$)/, 'app.asar.unpacked');
}

/** This code runs from main/ in tests and from dist/main/ once built. */
function findRoot(): string {
  let folder = import.meta.dirname;
  while (!fs.existsSync(path.join(folder, 'package.json')) && folder !== path.dirname(folder)) {
    folder = path.dirname(folder);
  }
  return folder;
}

export const APP_ROOT = findRoot();

export function appFile(...parts: string[]): string {
  return outsideArchive(path.join(APP_ROOT, ...parts));
}

export function appVersion(): string {
  const manifest = fs.readFileSync(path.join(APP_ROOT, 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** A real Node for jobs: inside Electron on Linux, sharp can crash the process. */
export function nodeBinary(): string {
  if (!process.versions.electron) return process.execPath;
  const folder = path.dirname(createRequire(import.meta.url).resolve('node/package.json'));
  return outsideArchive(
    path.join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node'),
  );
}

declare const BUILD_ID: string | undefined;

/** A hash of the source that this build was made from. Cached results of other builds are ignored. */
export function buildId(): string {
  return typeof BUILD_ID === 'string' ? BUILD_ID : 'unbuilt';
}
