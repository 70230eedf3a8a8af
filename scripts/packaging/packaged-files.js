import fs from 'node:fs';
import path from 'node:path';

/** Every file in a packaged app whose path fits. */
export function findFiles(folder, pattern) {
  return fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .filter((file) => pattern.test(file.replaceAll(path.sep, '/')));
}

export function findFfmpegs(folder) {
  return findFiles(folder, /\/ffmpeg(\.exe)?$/);
}

export function findPackages(folder) {
  const manifests = findFiles(folder, /\/node_modules\/(@[^/]+\/)?[^/]+\/package\.json$/);
  return manifests.map((manifest) => path.dirname(manifest));
}

export function hasLicenceFile(packageFolder) {
  return fs.readdirSync(packageFolder).some((name) => /licen[cs]e|copying/i.test(name));
}
