import { settingsIn } from '../../project/analysis-settings.ts';
import { storedAttachments, withAttachments, type Attachment } from '../../project/attachments.ts';
import { update, type Change } from '../../project/edits/changes.ts';
import { studyOf } from '../../project/lookup.ts';
import type { Project } from '../../project/model.ts';
import { SCAN_SETTINGS, scanSettingsIn } from './declaration.ts';

/** A recording has each run once, one mask and one atlas. */
function replaces(added: Attachment, old: Attachment): boolean {
  if (added.recordingId !== old.recordingId || added.kind !== old.kind) return false;
  return added.kind !== 'run' || added.files.image!.path === old.files.image!.path;
}

/** A file that is added again keeps its position in the list. */
export function attachScans(project: Project, added: readonly Attachment[]): Change {
  const all = [...storedAttachments(project)];
  for (const each of added) {
    const at = all.findIndex((old) => replaces(each, old));
    all[at < 0 ? all.length : at] = each;
  }
  const setUp = !settingsIn(project, SCAN_SETTINGS) && {
    [SCAN_SETTINGS.key]: scanSettingsIn(project),
  };
  return update('studies', studyOf(project), { ...withAttachments(all), ...setUp });
}

export function detachScan(project: Project, removed: Attachment): Change {
  const kept = storedAttachments(project).filter((each) => !replaces(removed, each));
  return update('studies', studyOf(project), withAttachments(kept));
}
