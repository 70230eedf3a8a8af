import { baseName, listSome, plural } from '../../common/text/names.ts';
import { storedAttachments, withAttachments, type Attachment } from '../../project/attachments.ts';
import { update, type Change } from '../../project/edits/changes.ts';
import { studyOf } from '../../project/lookup.ts';
import type { Project } from '../../project/model.ts';
import { SCAN_SETTINGS, scanSettingsIn } from './declaration.ts';
import { isSameRun } from './run-names.ts';
import type { ScanSettings } from './settings.ts';

/** A recording has one version of each run, one mask and one atlas. */
function replaces(added: Attachment, old: Attachment): boolean {
  if (added.recordingId !== old.recordingId || added.kind !== old.kind) return false;
  return added.kind !== 'run' || isSameRun(added.files.image!.path, old.files.image!.path);
}

export function isSameImage(one: Attachment, other: Attachment): boolean {
  return one.files.image!.path === other.files.image!.path;
}

function isSameAttachment(one: Attachment, other: Attachment): boolean {
  return replaces(one, other) && isSameImage(one, other);
}

export function replacedBy(project: Project, added: Attachment): Attachment | undefined {
  const replaced = storedAttachments(project).filter((old) => replaces(added, old));
  return replaced.find((old) => isSameImage(old, added)) ?? replaced[0];
}

export function imageName({ files }: Attachment): string {
  return baseName(files.image!.path);
}

/** Says what is new, what was there already, and what goes. */
export function describeAdded(project: Project, added: readonly Attachment[]): string {
  const runs = added.filter(({ kind }) => kind === 'run');
  const stored = storedAttachments(project);
  const knownCount = runs.filter((run) => stored.some((old) => isSameAttachment(old, run))).length;
  const others = added.filter(({ kind }) => kind !== 'run');
  const news = [
    ...(runs.length > knownCount ? [plural(runs.length - knownCount, 'run')] : []),
    ...new Set(others.map(({ kind }) => `the ${kind}`)),
  ];
  const gone = stored
    .filter((old) => added.some((each) => replaces(each, old) && !isSameImage(each, old)))
    .map(imageName);
  const gained = (role: string) =>
    runs.filter((run) => run.files[role] && !replacedBy(project, run)?.files[role]).length;
  const extras = [
    gained('confounds') > 0 && `the confounds of ${plural(gained('confounds'), 'run')}`,
    gained('brain_mask') > 0 && `the brain masks of ${plural(gained('brain_mask'), 'run')}`,
  ].filter(Boolean);
  return [
    news.length > 0 && `Added ${news.join(' and ')}.`,
    extras.length > 0 && `Added ${extras.join(' and ')}.`,
    news.length + extras.length === 0 && 'Nothing new was added.',
    knownCount > 0 && `The project already had ${knownCount} of these runs.`,
    gone.length > 0 && `Replaced ${listSome([...new Set(gone)], 3)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A file that is added again, also in another version, keeps its position in the list. */
export function withAdded(project: Project, added: readonly Attachment[]): Attachment[] {
  let all = storedAttachments(project);
  for (const each of added) {
    const at = all.findIndex((old) => replaces(each, old));
    all = all.filter((old) => !replaces(each, old)).toSpliced(at < 0 ? all.length : at, 0, each);
  }
  return all;
}

export function attachScans(
  project: Project,
  added: readonly Attachment[],
  settings: Partial<ScanSettings> = {},
): Change {
  return update('studies', studyOf(project), {
    ...withAttachments(withAdded(project, added)),
    [SCAN_SETTINGS.key]: { ...scanSettingsIn(project), ...settings },
  });
}

export function changeScan(project: Project, changed: Attachment): Change {
  const all = storedAttachments(project).map((old) =>
    isSameAttachment(old, changed) ? changed : old,
  );
  return update('studies', studyOf(project), withAttachments(all));
}

export function detachScan(project: Project, removed: Attachment): Change {
  const kept = storedAttachments(project).filter((each) => !isSameAttachment(removed, each));
  return update('studies', studyOf(project), withAttachments(kept));
}
