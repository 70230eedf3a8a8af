import type { Command } from 'commander';
import { messageOf } from '../../../shared/common/errors.ts';
import { loadSharp } from '../../media/images/open-image.ts';
import { describeFfmpeg } from '../../media/video/locate-ffmpeg.ts';
import { findElectron } from '../../shell/find-electron.ts';
import { appVersion } from '../../system/app-paths.ts';
import { settingsFolder } from '../../system/files/user-settings.ts';
import { hasDisplay } from '../../system/open-outside.ts';
import { print } from '../terminal/output.ts';

async function sqliteVersion(): Promise<string> {
  const { default: Database } = await import('better-sqlite3');
  return new Database(':memory:').prepare('SELECT sqlite_version()').pluck().get() as string;
}

function describeElectron(): string {
  const { version, binary } = findElectron();
  if (!binary)
    return `${version ? `${version} is not downloaded` : 'not installed'}, so the app opens in a browser`;
  return `${version} (${binary})${hasDisplay() ? '' : '; there is no display, so the app is served to a browser'}`;
}

async function doctor(): Promise<void> {
  const checks: Record<string, () => string | Promise<string>> = {
    Unscroll: appVersion,
    Node: () => `${process.versions.node} (${process.execPath})`,
    ffmpeg: describeFfmpeg,
    Electron: describeElectron,
    sharp: async () => (await loadSharp()).versions.sharp ?? 'found',
    SQLite: sqliteVersion,
    Settings: settingsFolder,
  };
  for (const [name, check] of Object.entries(checks)) {
    try {
      print(`${name.padEnd(10)}${await check()}`);
    } catch (error) {
      print(`${name.padEnd(10)}PROBLEM: ${messageOf(error).split('\n')[0]}`);
      process.exitCode = 1;
    }
  }
}

export function defineCommand(command: Command): void {
  command.description('show the Node, ffmpeg and Electron that were found').action(doctor);
}
