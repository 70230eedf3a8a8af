import { attachScans } from '../../../shared/analyses/scans/attach.ts';
import { compareNames } from '../../../shared/common/text/names.ts';
import type { Attachment } from '../../../shared/project/attachments.ts';
import { switchProject } from '../../state/actions.ts';
import { api, finished } from '../../state/api.ts';
import { goTo } from '../../state/navigation.ts';
import { pickPath, pickPaths } from '../../state/pick.ts';
import { afterSaving, currentProject, edit } from '../../state/project.ts';
import { tell } from '../../state/toasts.ts';
import { scansApi } from './api.ts';

export const IMAGES = ['nii', 'gz', 'hdr', 'head'];

async function addImages(what: string, additions: Parameters<typeof scansApi.scansAdd.mutate>[0]) {
  const { added, summary, warnings } = await finished(
    afterSaving(() => scansApi.scansAdd.mutate(additions)),
  );
  if (edit(`add ${what}`, attachScans(currentProject(), added))) tell(summary, ...warnings);
}

export async function addBidsFolder(): Promise<void> {
  const folder = await pickPath({ kind: 'folder', title: 'Choose a BIDS folder' });
  if (folder) await addImages('a BIDS folder', { paths: [folder] });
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

export function changeRun(label: string, run: Attachment, fields: Partial<Attachment>): boolean {
  return edit(label, attachScans(currentProject(), [{ ...run, ...fields }]));
}

export async function chooseTable(run: Attachment, role: 'events' | 'confounds'): Promise<void> {
  const file = await pickPath({
    kind: 'file',
    title: `Choose the run's ${role}`,
    extensions: ['tsv', 'csv', 'txt'],
  });
  if (!file) return;
  const source = await finished(scansApi.scansTable.mutate(file));
  changeRun(`add ${role}`, run, { files: { ...run.files, [role]: source } });
}

export async function openSampleStudy(): Promise<void> {
  const folder = await finished(scansApi.scansSample.mutate());
  await switchProject(() => api.project.open.mutate(folder));
  goTo('scans');
}
