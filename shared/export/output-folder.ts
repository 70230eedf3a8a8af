// A project stores the folders that it writes to. It may come from someone else, so a stored folder
// outside the project is used only after the user has chosen it on this computer.

function separatorOf(projectFolder: string): string {
  return projectFolder.startsWith('/') ? '/' : '\\';
}

export function isInsideProject(stored: string): boolean {
  const isAbsolute = /^[\\/]|:/.test(stored);
  // Windows ignores spaces at the end of a name.
  return !isAbsolute && !stored.split(/[\\/]/).some((step) => step.trim().startsWith('..'));
}

/** A folder inside the project is stored relative to it, so that it moves with the project. */
export function toStoredFolder(projectFolder: string, typed: string): string {
  const start = projectFolder + separatorOf(projectFolder);
  const rest = typed.slice(start.length);
  const isInside = typed.startsWith(start) && rest !== '' && isInsideProject(rest);
  return isInside ? rest.replaceAll(separatorOf(projectFolder), '/') : typed;
}

export function toShownFolder(projectFolder: string, stored: string): string {
  const separator = separatorOf(projectFolder);
  return isInsideProject(stored)
    ? projectFolder + separator + stored.replaceAll('/', separator)
    : stored;
}
