import type { Command } from 'commander';
import { plural } from '../../../shared/common/text/names.ts';
import { ProjectStore } from '../../project/store.ts';
import { acceptChanged, checkSources, relink } from '../../tasks/relink.ts';
import { note, print, progressLine, warn } from '../terminal/output.ts';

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
  if (flags.acceptChanged) store.apply(await acceptChanged(store.workspace()));
  const problems = await checkSources(store.workspace(), progressLine('Checking'));
  for (const { path, problem } of problems) {
    note(`unscroll: ${path}: the file is ${problem}. ${ADVICE[problem]}`);
  }
  if (problems.length > 0) process.exitCode = 1;
  else print('All files were found and are unchanged.');
}

export function defineCommand(command: Command): void {
  command
    .description('find source files that have moved')
    .argument('<project>')
    .argument('[folder]', 'where to look for them')
    .option('--accept-changed', 'accept the current content of files that have changed')
    .action(relinkProject);
}
