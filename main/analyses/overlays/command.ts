import type { Command } from 'commander';
import { summariseOverlay } from '../../../shared/analyses/overlays/measures.ts';
import { overlayByName, renameOverlay } from '../../../shared/analyses/overlays/names.ts';
import { writeCsv } from '../../../shared/common/table/csv-writer.ts';
import { applyChanges, type Change } from '../../../shared/project/edits/changes.ts';
import { repeated, splitAssignment } from '../../cli/terminal/options.ts';
import { note, progressLine, warn, writeResult } from '../../cli/terminal/output.ts';
import { ProjectStore, readWorkspace } from '../../project/store.ts';
import { picturePath } from './pictures.ts';
import { projectOverlays } from './tasks.ts';

const PROGRESS_TITLE = 'Looking for overlays';

/** Either all new names are saved, or none. */
async function rename(location: string, assignments: string[]): Promise<void> {
  const pairs = assignments.map((text) => splitAssignment('--rename', text));
  using store = ProjectStore.open(location);
  const workspace = store.workspace();
  const changes: Change[] = [];
  for (const [oldName, newName] of pairs) {
    const project = applyChanges(workspace.project, changes);
    const { overlays } = await projectOverlays(
      { ...workspace, project },
      progressLine(PROGRESS_TITLE),
    );
    changes.push(...renameOverlay(project, overlays, overlayByName(overlays, oldName), newName));
  }
  store.apply(changes);
}

async function listOverlays(location: string, flags: { rename?: string[] }): Promise<void> {
  if (flags.rename) await rename(location, flags.rename);
  const workspace = readWorkspace(location);
  const { overlays, problems } = await projectOverlays(workspace, progressLine(PROGRESS_TITLE));
  warn(problems);
  if (overlays.length === 0) note('No included segment shows an overlay.');
  const rows = overlays.map(({ name, likeness, segmentResults, picture }) => [
    name,
    likeness.width,
    likeness.height,
    summariseOverlay(segmentResults).had_on_screen,
    picturePath(workspace.folder, picture),
  ]);
  const header = ['overlay', 'width', 'height', 'had_on_screen', 'picture'];
  await writeResult(undefined, (sink) => writeCsv(sink, header, rows));
}

export function defineCommand(command: Command): void {
  command
    .description('list the banners, dialogs and menus that the videos show, or name them')
    .argument('<project>')
    .option('--rename <old=new>', 'such as "Overlay 1=Cookie bar"; repeat for more', repeated)
    .action(listOverlays);
}
