import type { Command } from 'commander';
import { UserError } from '../../../shared/common/errors.ts';
import { idsByName } from '../../../shared/project/lookup.ts';
import type { Project } from '../../../shared/project/model.ts';
import { ProjectStore, readWorkspace } from '../../project/store.ts';
import { rereadRecordings } from '../../tasks/reread.ts';
import { repeated, withReadOptions, type ReadFlags } from '../terminal/options.ts';
import { print, progressLine, warn, writeJsonResult } from '../terminal/output.ts';
import { readOptionsOf } from '../terminal/read-data.ts';

interface RereadFlags extends ReadFlags {
  recording?: string[];
  automatic?: boolean;
}

const AUTOMATIC = { mapping: null, encoding: null, decimalMark: null };

function chosenRecordings(project: Project, names: string[] | undefined) {
  const ids = idsByName(project, 'recordings', names);
  if (project.recordings.length === 0)
    throw new UserError('The project has no recordings. Add some with unscroll add.');
  return project.recordings.filter(({ id }) => ids?.includes(id) ?? true);
}

function printOptions(location: string, flags: RereadFlags) {
  const recordings = chosenRecordings(readWorkspace(location).project, flags.recording);
  const rows = recordings.map(({ name, summary, readOptions }) => ({
    recording: name,
    format: summary.format,
    mapping: readOptions.mapping ?? null,
    encoding: readOptions.encoding ?? null,
    decimal_mark: readOptions.decimalMark ?? null,
    gorilla_screen: readOptions.gorillaScreen ?? null,
    window_unit: readOptions.windowUnit ?? null,
  }));
  return writeJsonResult(undefined, rows);
}

async function reread(location: string, flags: RereadFlags): Promise<void> {
  const given = Object.entries(readOptionsOf(flags)).filter(([, value]) => value !== undefined);
  if (given.length === 0 && !flags.automatic) return printOptions(location, flags);
  using store = ProjectStore.open(location);
  const request = {
    ...store.workspace(),
    recordingIds: chosenRecordings(store.read(), flags.recording).map(({ id }) => id),
    options: { ...(flags.automatic && AUTOMATIC), ...Object.fromEntries(given) },
  };
  const { changes, note, warnings } = await rereadRecordings(request, progressLine('Reading'));
  store.apply(changes, 'read the gaze again');
  print(note);
  warn(warnings);
}

export function defineCommand(command: Command): void {
  command
    .description('show how the gaze files of a project are read, or read them in another way')
    .argument('<project>')
    .option('--recording <name>', 'only this recording; repeat for more', repeated)
    .option('--automatic', 'forget the stored mapping, encoding and decimal mark');
  withReadOptions(command).action(reread);
}
