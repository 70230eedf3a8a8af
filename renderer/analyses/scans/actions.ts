import {
  attachScans,
  changeScan,
  detachScan,
  imageName,
} from '../../../shared/analyses/scans/attach.ts';
import { WITH_USUAL_CONFOUNDS } from '../../../shared/analyses/scans/declaration.ts';
import { baseName, compareNames } from '../../../shared/common/text/names.ts';
import type { Attachment } from '../../../shared/project/attachments.ts';
import type { Change } from '../../../shared/project/edits/changes.ts';
import { switchProject } from '../../state/actions.ts';
import { api, finished } from '../../state/api.ts';
import { goTo } from '../../state/navigation.ts';
import { pickPath, pickPaths } from '../../state/pick.ts';
import { afterSaving, currentProject, discard, edit } from '../../state/project.ts';
import { scansApi } from './api.ts';

export const IMAGES = ['nii', 'gz', 'hdr', 'head'];

export async function addImages(
  what: string,
  additions: Parameters<typeof scansApi.scansAdd.mutate>[0],
) {
  const { added, summary, warnings } = await finished(
    afterSaving(() => scansApi.scansAdd.mutate(additions)),
  );
  discard(`add ${what}`, attachScans(currentProject(), added), summary, ...warnings);
}

export async function addRuns(recordingId: string): Promise<void> {
  const paths = await pickPaths({ kind: 'files', title: 'Choose runs', extensions: IMAGES });
  const inOrder = paths.toSorted(compareNames);
  if (paths.length > 0) await addImages('runs', { paths: inOrder, recordingId });
}

/** Without a recording, it is for all that have runs. */
export async function addRegions(kind: 'mask' | 'atlas', recordingId?: string): Promise<void> {
  const file = await pickPath({ kind: 'file', title: `Choose the ${kind}`, extensions: IMAGES });
  if (file) await addImages(`the ${kind}`, { paths: [], recordingId, [kind]: file });
}

export function withRun(run: Attachment, fields: Partial<Attachment>): Change {
  return changeScan(currentProject(), { ...run, ...fields });
}

export async function chooseTable(run: Attachment, role: 'events' | 'confounds'): Promise<void> {
  const file = await pickPath({
    kind: 'file',
    title: `Choose the run's ${role}`,
    extensions: ['tsv', 'csv', 'txt', 'xlsx', ...(role === 'confounds' ? ['par', '1D', '1d'] : [])],
  });
  if (!file) return;
  const source = await finished(scansApi.scansTable.mutate(file));
  const old = run.files[role];
  const change = withRun(run, {
    files: { ...run.files, [role]: source },
    numbers: { ...run.numbers, ...(role === 'confounds' && WITH_USUAL_CONFOUNDS) },
  });
  if (old)
    discard(
      `replace ${role}`,
      change,
      `Replaced ${baseName(old.path)} as the ${role} of ${imageName(run)}.`,
    );
  else edit(`add ${role}`, change);
}

export function removeTable(run: Attachment, role: 'events' | 'confounds'): void {
  const { [role]: old, ...files } = run.files;
  discard(
    `remove ${role}`,
    withRun(run, { files }),
    `Removed ${baseName(old!.path)} as the ${role} of ${imageName(run)}.`,
  );
}

export function removeImage(image: Attachment): void {
  const name = imageName(image);
  discard(
    `remove ${name}`,
    detachScan(currentProject(), image),
    `Removed the ${image.kind} ${name} from the project. Its file stays on the disk.`,
  );
}

export async function openSampleStudy(): Promise<void> {
  const folder = await finished(scansApi.scansSample.mutate());
  await switchProject(() => api.project.open.mutate(folder));
  goTo('scans');
}
