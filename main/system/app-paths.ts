import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { bundledNode, NO_BUNDLED_NODE } from '../../bin/bundled-node.js';
import { UserError } from '../../shared/common/errors.ts';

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

export function projectsFolder(): string {
  const documents = path.join(os.homedir(), 'Documents');
  return process.env.UNSCROLL_HOME ?? (fs.existsSync(documents) ? documents : os.homedir());
}

export function appVersion(): string {
  const manifest = fs.readFileSync(path.join(APP_ROOT, 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** A real Node for jobs: inside Electron on Linux, sharp can crash the process. */
export function nodeBinary(): string {
  if (!process.versions.electron) return process.execPath;
  const binary = bundledNode();
  if (!binary) throw new UserError(NO_BUNDLED_NODE);
  return outsideArchive(binary);
}

declare const BUILD_ID: string | undefined;

/** A hash of the source that this build was made from. Cached results of other builds are ignored. */
export function buildId(): string {
  return typeof BUILD_ID === 'string' ? BUILD_ID : 'unbuilt';
}
