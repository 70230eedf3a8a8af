import fs from 'node:fs';
import path from 'node:path';
import { uniqueName } from '../../shared/text/names.ts';
import { onFile } from '../files/file-errors.ts';
import { appFile } from '../system/app-paths.ts';

export function sampleFolder(): string {
  return appFile('assets', 'sample');
}

/** Returns the new project's folder. The bundled sample is never opened for editing. */
export function copySample(parent: string): string {
  return onFile(parent, () => {
    fs.mkdirSync(parent, { recursive: true });
    const folder = path.join(parent, uniqueName('Unscroll sample', fs.readdirSync(parent)));
    const temporary = path.join(parent, `.partial-${process.pid}-sample`);
    for (const entry of fs.readdirSync(sampleFolder(), { recursive: true, withFileTypes: true })) {
      if (!entry.isFile()) continue;
      const from = path.join(entry.parentPath, entry.name);
      const to = path.join(temporary, path.relative(sampleFolder(), from));
      fs.mkdirSync(path.dirname(to), { recursive: true });
      // A plain copy would stay read-only where the app is installed so.
      fs.writeFileSync(to, fs.readFileSync(from));
    }
    fs.renameSync(temporary, folder);
    return folder;
  });
}
