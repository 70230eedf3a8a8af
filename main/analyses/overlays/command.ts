import type { Command } from 'commander';
import {
  mergeOverlay,
  renameOverlay,
  separateOverlay,
  setDismissed,
  withDecisions,
  withoutDismissed,
} from '../../../shared/analyses/overlays/decisions.ts';
import { summariseOverlay } from '../../../shared/analyses/overlays/measures.ts';
import { overlayByName } from '../../../shared/analyses/overlays/names.ts';
import type { Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import { writeCsv } from '../../../shared/common/table/csv-writer.ts';
import { applyChanges, type Change } from '../../../shared/project/edits/changes.ts';
import type { Project } from '../../../shared/project/model.ts';
import { repeated, splitAssignment } from '../../cli/terminal/options.ts';
import { note, progressLine, warn, writeResult } from '../../cli/terminal/output.ts';
import { ProjectStore, readWorkspace } from '../../project/store.ts';
import { picturePath } from './pictures.ts';
import { projectOverlays } from './tasks.ts';

const PROGRESS_TITLE = 'Looking for overlays';

type OverlayFlags = Partial<
  Record<'restore' | 'separate' | 'rename' | 'merge' | 'dismiss', string[]>
>;

type Decision = (project: Project, overlays: Overlay[]) => Change[];

function decisionsOf(flags: OverlayFlags): Decision[] {
  const { restore = [], separate = [], rename = [], merge = [], dismiss = [] } = flags;
  return [
    ...restore.map(
      (name): Decision =>
        (project, all) =>
          setDismissed(project, overlayByName(all, name), false),
    ),
    ...separate.map(
      (name): Decision =>
        (project, all) =>
          separateOverlay(project, overlayByName(all, name)),
    ),
    ...rename.map((text): Decision => {
      const [oldName, newName] = splitAssignment('--rename', text);
      return (project, all) => renameOverlay(project, all, overlayByName(all, oldName), newName);
    }),
    ...merge.map((text): Decision => {
      const [name, target] = splitAssignment('--merge', text);
      return (project, all) =>
        mergeOverlay(project, overlayByName(all, name), overlayByName(all, target));
    }),
    ...dismiss.map(
      (name): Decision =>
        (project, all) =>
          setDismissed(project, overlayByName(all, name), true),
    ),
  ];
}

/** Either all decisions are saved, or none. */
async function decide(location: string, decisions: Decision[]): Promise<void> {
  using store = ProjectStore.open(location);
  const workspace = store.workspace();
  const { found } = await projectOverlays(workspace, progressLine(PROGRESS_TITLE));
  const changes: Change[] = [];
  for (const decision of decisions) {
    const project = applyChanges(workspace.project, changes);
    changes.push(...decision(project, withDecisions(project, found)));
  }
  if (changes.length > 0) store.apply(changes, 'change the overlays');
}

async function listOverlays(location: string, flags: OverlayFlags): Promise<void> {
  const decisions = decisionsOf(flags);
  if (decisions.length > 0) await decide(location, decisions);
  const workspace = readWorkspace(location);
  const { found, problems } = await projectOverlays(workspace, progressLine(PROGRESS_TITLE));
  warn(problems);
  const overlays = withDecisions(workspace.project, found);
  if (overlays.length === 0) note('No included segment shows an overlay.');
  const dismissed = overlays.filter(({ isDismissed }) => isDismissed).map(({ name }) => name);
  if (dismissed.length > 0) note(`Dismissed, and in no result: ${dismissed.join(', ')}.`);
  const rows = withoutDismissed(overlays).map(({ name, likeness, segmentResults, picture }) => [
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
    .description('list, name, merge or dismiss the banners, dialogs and menus in the videos')
    .argument('<project>')
    .option('--rename <old=new>', 'such as "Overlay 1=Cookie bar"; repeat for more', repeated)
    .option('--merge <name=into>', 'count an overlay as another; repeat for more', repeated)
    .option('--separate <name>', 'take back the merges into this overlay', repeated)
    .option('--dismiss <name>', 'leave an overlay out of all results; repeat for more', repeated)
    .option('--restore <name>', 'take back a dismissal', repeated)
    .action(listOverlays);
}
