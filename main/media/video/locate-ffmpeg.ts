import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileError, UserError } from '../../../shared/common/errors.ts';
import { remedy } from '../../../shared/common/text/remedies.ts';
import { outsideArchive } from '../../system/app-paths.ts';
import { readUserSettings } from '../../system/files/user-settings.ts';

const require = createRequire(import.meta.url);
const EXECUTABLE = process.platform === 'win32' ? 'ffmpeg.exe' : 'ffmpeg';

export interface FoundFfmpeg {
  path: string;
  origin: string;
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Both packages are optional, and ffmpeg-static may be there without its download. */
function fromPackage(name: string): string[] {
  try {
    const exported = require(name) as string | { path: string };
    return [outsideArchive(typeof exported === 'string' ? exported : exported.path)];
  } catch {
    return [];
  }
}

const PLACES: Record<string, () => string[]> = {
  'ffmpeg-static': () => fromPackage('ffmpeg-static'),
  PATH: () =>
    (process.env.PATH ?? '')
      .split(path.delimiter)
      .filter((folder) => path.isAbsolute(folder))
      .map((folder) => path.join(folder, EXECUTABLE)),
  // An app that is opened from the Finder does not have these on its PATH.
  Homebrew: () =>
    process.platform === 'darwin' ? ['/opt/homebrew/bin/ffmpeg', '/usr/local/bin/ffmpeg'] : [],
  '@ffmpeg-installer/ffmpeg': () => fromPackage('@ffmpeg-installer/ffmpeg'),
};

/** The setting belongs to the user, never to a project: a project must not choose what runs. */
export function locateFfmpeg(): FoundFfmpeg {
  const chosen = process.env.UNSCROLL_FFMPEG || readUserSettings().ffmpegPath;
  if (chosen) {
    const origin = process.env.UNSCROLL_FFMPEG ? 'the variable UNSCROLL_FFMPEG' : 'your setting';
    if (isProgram(chosen)) return { path: chosen, origin };
    throw fileError(
      chosen,
      'this path is set for ffmpeg, but it is not a program.',
      `${remedy('ffmpegPath')} Or clear that path.`,
    );
  }
  for (const [origin, candidates] of Object.entries(PLACES)) {
    const found = candidates().find(isProgram);
    if (found) return { path: found, origin };
  }
  throw new UserError(
    `ffmpeg was not found, and videos need it. Install it (on a Mac: brew install ffmpeg). If it is already installed, it may be in an unusual folder. ${remedy('ffmpegPath')}`,
  );
}

export async function describeFfmpeg(): Promise<string> {
  const found = locateFfmpeg();
  const { stdout } = await promisify(execFile)(found.path, ['-version'], {
    timeout: 10_000,
    windowsHide: true,
  });
  return `${/version (\S+)/.exec(stdout)?.[1] ?? 'unknown version'} from ${found.origin} (${found.path})`;
}
