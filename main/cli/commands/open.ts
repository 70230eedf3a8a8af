import type { Command } from 'commander';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { ProjectStore } from '../../project/store.ts';
import type { RouteSource } from '../../server/router.ts';
import { startServer } from '../../server/server.ts';
import { downloadElectron, findElectron } from '../../shell/find-electron.ts';
import { APP_ROOT } from '../../system/app-paths.ts';
import { hasDisplay, openOutside } from '../../system/open-outside.ts';
import { wholeNumberIn } from '../terminal/options.ts';
import { note, print } from '../terminal/output.ts';

interface OpenFlags {
  browser?: boolean;
  port?: number;
  open: boolean;
}

/** If Electron fails within this time, it is assumed that no window was shown. */
const FAILED_START_MS = 10_000;

/** Returns why there is no window, or nothing once the window has been closed. */
async function runInElectron(project: string | undefined): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display';
  if (findElectron().version && !findElectron().binary) {
    note('Downloading Electron (first start only)…');
    downloadElectron();
  }
  const { binary } = findElectron();
  if (!binary) return 'Electron is not available';

  const startedMs = performance.now();
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const child = spawn(binary, [APP_ROOT, ...(project ? [path.resolve(project)] : [])], {
    stdio: 'inherit',
    env,
  });
  process.on('exit', () => child.kill());
  const [code] = await once(child, 'exit').catch(() => [1]);
  return code !== 0 && performance.now() - startedMs < FAILED_START_MS
    ? 'Electron did not start'
    : undefined;
}

async function open(
  project: string | undefined,
  flags: OpenFlags,
  analyses: readonly RouteSource[],
): Promise<void> {
  // A wrong path is reported here, not in a window.
  if (project) ProjectStore.open(project).close();
  if (!flags.browser && flags.open && flags.port === undefined) {
    const reason = await runInElectron(project);
    if (!reason) return;
    note(`${reason}, so Unscroll runs in your browser instead.`);
  }
  const server = await startServer(analyses, { port: flags.port, project });
  process.on('exit', () => server.close());
  print(server.address);
  note('Unscroll is running at that address. Press Ctrl+C to stop it.');
  // The address is printed too, so it does not matter if no browser opens.
  if (flags.open) void openOutside(server.address);
}

/** The default action, when no command is named. */
export function defineCommand(program: Command, analyses: readonly RouteSource[]): void {
  program
    .argument('[project]', 'a project folder to open in the app')
    .option('--browser', 'serve the app to a browser and print its address')
    .option(
      '--port <number>',
      'the port to serve on (default: any free one)',
      wholeNumberIn(0, 65_535),
    )
    .option('--no-open', 'print the address without opening a window')
    .action((project: string | undefined, flags: OpenFlags) => open(project, flags, analyses));
}
