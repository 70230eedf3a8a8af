import { baseName, listSome, plural } from '../../common/text/names.ts';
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

export function replacedBy(project: Project, added: Attachment): Attachment | undefined {
  return storedAttachments(project).find((old) => replaces(added, old));
}

export function imageName({ files }: Attachment): string {
  return baseName(files.image!.path);
}

/** Says what is new, what was there already, and what goes. */
export function describeAdded(project: Project, added: readonly Attachment[]): string {
  const runs = added.filter(({ kind }) => kind === 'run');
  const knownCount = runs.filter((run) => replacedBy(project, run)).length;
  const others = added.filter(({ kind }) => kind !== 'run');
  const news = [
    ...(runs.length > knownCount ? [plural(runs.length - knownCount, 'run')] : []),
    ...new Set(others.map(({ kind }) => `the ${kind}`)),
  ];
  const gone = others.flatMap((each) => {
    const old = replacedBy(project, each);
    return old && old.files.image!.path !== each.files.image!.path ? [imageName(old)] : [];
  });
  return [
    news.length > 0 ? `Added ${news.join(' and ')}.` : 'Nothing new was added.',
    knownCount > 0 && `The project already had ${knownCount} of these runs.`,
    gone.length > 0 && `Replaced ${listSome([...new Set(gone)])}.`,
  ]
    .filter(Boolean)
    .join(' ');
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
