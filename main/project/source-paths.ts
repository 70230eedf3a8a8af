import path from 'node:path';

/** A project stores paths relative to its folder, unless the file is on another drive or share. */
export function toStoredPath(folder: string, file: string, paths = path): string {
  const rootOf = (location: string) =>
    paths.join(paths.parse(location).root, paths.sep).toLowerCase();
  const stored = rootOf(folder) === rootOf(file) ? paths.relative(folder, file) : file;
  return stored.replaceAll(paths.sep, '/');
}

export function fromStoredPath(folder: string, stored: string, paths = path): string {
  const [, computer, rest] = /^(\\\\[^\\?.][^\\]*)(\\.*)$/.exec(folder) ?? [];
  if (!computer || paths.isAbsolute(stored)) return paths.resolve(folder, stored);
  // Earlier releases stored "../" steps from one share of a computer to another, which Windows
  // does not follow.
  return paths.resolve(computer + paths.join(rest!, stored));
}
