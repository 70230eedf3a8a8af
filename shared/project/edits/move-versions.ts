// Versions go where their visits go, with the decisions about their items.
import { isEqual } from '../../common/equal.ts';
import type { Page, Project, Recording, Segment, Version } from '../model.ts';
import { versionsOfPage } from '../versions.ts';
import { update, type Change } from './changes.ts';
import { showsVersion } from './replace-image.ts';
import { searchAgain } from './searching.ts';

function showsOwnImage(project: Project, page: Page, recordingId: string): boolean {
  const isVisit = (segment: Segment) =>
    segment.recordingId === recordingId && segment.pageId === page.id;
  return !showsVersion(project, page, recordingId) && project.segments.some(isVisit);
}

function changeVersions(
  project: Project,
  changed: (version: Version, recording: Recording) => Version,
): Change[] {
  return project.recordings.flatMap((recording) => {
    const versions = recording.versions.map((version) => changed(version, recording));
    return isEqual(versions, recording.versions)
      ? []
      : [update('recordings', recording, { versions })];
  });
}

/** On pages that differ by person, those who saw the earlier image may need a version of the new one. */
export function searchWithNewImage(project: Project, pages: readonly Page[]): Change[] {
  const changes = searchAgain(project);
  if (pages.every(({ id }) => versionsOfPage(project, id).length === 0)) return changes;
  const sawEarlierImage = (recordingId: string) =>
    pages.some((page) => showsOwnImage(project, page, recordingId));
  return changes.map((change) =>
    sawEarlierImage(change.id) ? { ...change, after: { search: 'stitched' } } : change,
  );
}

/** For a split. A recording with a version must leave with all of its visits to the page. */
export function moveVersions(
  project: Project,
  page: Page,
  leaving: readonly Segment[],
  copyId: string,
): Change[] {
  const recordingIds = new Set(leaving.map(({ recordingId }) => recordingId));
  return changeVersions(project, (version, { id }) =>
    version.pageId === page.id && recordingIds.has(id) ? { ...version, pageId: copyId } : version,
  );
}

/** For a merge. `newNames` has the name that each AOI of the other page gets. */
export function mergeVersions(
  project: Project,
  [page, other]: [Page, Page],
  newNames: ReadonlyMap<string, string>,
): Change[] {
  return changeVersions(project, (version, recording) => {
    if (version.pageId !== page.id && version.pageId !== other.id) return version;
    // A video is searched for its version instead of the page's image, unless it shows both.
    const isBesidePage =
      version.isBesidePage ||
      [page, other].some((each) => showsOwnImage(project, each, recording.id));
    if (version.pageId === page.id) return { ...version, isBesidePage };
    // A decision about a deleted AOI must not fall on an AOI of the same name.
    const decisions = version.decisions
      .filter(({ aoi }) => newNames.has(aoi))
      .map((decision) => ({ ...decision, aoi: newNames.get(decision.aoi)! }));
    return { ...version, pageId: page.id, isBesidePage, decisions };
  });
}
