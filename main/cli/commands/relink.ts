import type { Command } from 'commander';
import { plural } from '../../../shared/common/text/names.ts';
import { ProjectStore } from '../../project/store.ts';
import { acceptChanged, checkSources, relink } from '../../tasks/relink.ts';
import { note, print, progressLine, warn } from '../terminal/output.ts';
import { runSearches } from './searching.ts';

const ADVICE = {
  missing: 'Give the folder that it is in now: unscroll relink PROJECT FOLDER.',
  changed: 'Restore it, or give --accept-changed.',
  unreadable: 'Close any program that has it open, or check its permissions.',
};

async function relinkProject(
  location: string,
  searchFolder: string | undefined,
  flags: { acceptChanged?: boolean },
): Promise<void> {
  using store = ProjectStore.open(location);
  store.joinEdits('relink files');
  if (searchFolder) {
    const { changes, foundCount, warnings } = await relink(
      { ...store.workspace(), searchFolder },
      progressLine('Searching'),
    );
    store.apply(changes);
    warn(warnings);
    print(`Relinked ${plural(foundCount, 'file')}.`);
  }
  if (flags.acceptChanged) {
    const { changes, warnings } = await acceptChanged(store.workspace());
    store.apply(changes);
    warn(warnings);
  }
  const problems = await checkSources(store.workspace(), progressLine('Checking'));
  for (const { path, problem } of problems) {
    note(`unscroll: ${path}: the file is ${problem}. ${ADVICE[problem]}`);
  }
  if (problems.length > 0) process.exitCode = 1;
  else print('All files were found and are unchanged.');
  // A new screenshot or picture of an item is searched for. That needs all files.
  if (flags.acceptChanged && problems.length === 0) await runSearches(store);
}

export function defineCommand(command: Command): void {
  command
    .description('find source files that have moved')
    .argument('<project>')
    .argument('[folder]', 'where to look for them')
    .option('--accept-changed', 'accept the current content of files that have changed')
    .action(relinkProject);
}
