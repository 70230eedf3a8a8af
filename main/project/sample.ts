import fs from 'node:fs';
import path from 'node:path';
import { uniqueName } from '../../shared/common/text/names.ts';
import { appFile } from '../system/app-paths.ts';
import { onFile } from '../system/files/file-errors.ts';
import { makeFolder } from '../system/files/folders.ts';
import { moveFile } from '../system/files/move-files.ts';
import { claimPartial, discardPartial } from '../system/files/partials.ts';

export function sampleFolder(): string {
  return appFile('assets', 'sample');
}

/** Returns the new project's folder. The bundled sample is never opened for editing. */
export async function copySample(parent: string): Promise<string> {
  const temporary = claimPartial(parent);
  try {
    const name = onFile(parent, () => {
      copyFiles(sampleFolder(), temporary);
      return uniqueName('Unscroll sample', fs.readdirSync(parent));
    });
    await moveFile(temporary, path.join(parent, name));
    return path.join(parent, name);
  } finally {
    discardPartial(temporary);
  }
}

function copyFiles(source: string, target: string): void {
  for (const entry of fs.readdirSync(source, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const from = path.join(entry.parentPath, entry.name);
    const to = path.join(target, path.relative(source, from));
    makeFolder(path.dirname(to));
    // A plain copy would keep the read-only permissions of an installed app.
    fs.writeFileSync(to, fs.readFileSync(from));
  }
}
