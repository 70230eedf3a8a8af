import { UserError } from '../common/errors.ts';
import type { Size } from '../common/math/geometry.ts';
import type { TimeRange } from '../common/math/time-ranges.ts';
import { nameKey } from '../common/text/names.ts';
import { remedy } from '../common/text/remedies.ts';
import type { Calibration } from '../screen-map/calibration/calibration.ts';
import { attachmentsOf } from './attachments.ts';
import type {
  CandidatePage,
  Page,
  Project,
  Recording,
  RowOf,
  Segment,
  Setup,
  Source,
  Study,
  TableName,
  Version,
} from './model.ts';
import { decidedRange } from './segment-schema.ts';
import { growthOf, ownPageOf, versionAsPage, versionsOf } from './versions.ts';

/** What messages call the rows of each table. */
export const TABLE_WORDS: Record<TableName, { one: string; many: string }> = {
  studies: { one: 'study', many: 'studies' },
  setups: { one: 'setup', many: 'setups' },
  pages: { one: 'page', many: 'pages' },
  recordings: { one: 'recording', many: 'recordings' },
  segments: { one: 'segment', many: 'segments' },
  overlays: { one: 'overlay', many: 'overlays' },
  finds: { one: 'candidate page', many: 'candidate pages' },
  removedSegments: { one: 'removed segment', many: 'removed segments' },
};

export function studyOf(project: Project): Study {
  return project.studies[0]!;
}

export function findRow<Name extends TableName>(
  project: Project,
  table: Name,
  id: string | null,
): RowOf<Name> | undefined {
  return (project[table] as RowOf<Name>[]).find((row) => row.id === id);
}

export function getRow<Name extends TableName>(
  project: Project,
  table: Name,
  id: string,
): RowOf<Name> {
  const row = findRow(project, table, id);
  if (!row) throw new UserError(`That ${TABLE_WORDS[table].one} is no longer in the project.`);
  return row;
}

export function rowByName<Name extends 'pages' | 'finds' | 'recordings'>(
  project: Project,
  table: Name,
  name: string,
): RowOf<Name> {
  const rows = project[table] as RowOf<Name>[];
  const row = rows.find((each) => nameKey(each.name) === nameKey(name));
  if (row) return row;
  const names = rows.slice(0, 20).map((each) => each.name);
  throw new UserError(
    `"${name}" is not among the project's ${TABLE_WORDS[table].many} (${names.join(', ') || 'there are none'}).`,
  );
}

export function idsByName(
  project: Project,
  table: 'pages' | 'recordings',
  names: readonly string[] | undefined,
): string[] | undefined {
  return names?.map((name) => rowByName(project, table, name).id);
}

export function pageOrCandidate(project: Project, id: string): Page {
  return findRow(project, 'finds', id) ?? getRow(project, 'pages', id);
}

/** A page, a candidate page or a version: whatever has an image to show. */
export function shownPage(project: Project, id: string): Page {
  const version = project.recordings
    .flatMap((each) => versionsOf(project, each))
    .find((each) => each.id === id);
  return version
    ? versionAsPage(pageOrCandidate(project, version.pageId), version)
    : pageOrCandidate(project, id);
}

/** The size of what a person saw: that of their version, or else of the page before it grew. */
export function seenSize(project: Project, pageId: string, versionId: string | undefined): Size {
  return pageSize(ownPageOf(shownPage(project, versionId ?? pageId)));
}

export function onlyPageId({ pages }: Project): string | null {
  return pages.length === 1 ? pages[0]!.id : null;
}

export function setupOf(project: Project, recording: Recording): Setup {
  const setup = findRow(project, 'setups', recording.setupId);
  if (!setup) throw new UserError(`"${recording.name}" has no setup. ${remedy('setup')}`);
  return setup;
}

export function calibrationOf(project: Project, recording: Recording): Calibration | undefined {
  return findRow(project, 'setups', recording.setupId)?.calibration;
}

export function segmentsOf(project: Project, recordingId: string): Segment[] {
  return project.segments
    .filter((segment) => segment.recordingId === recordingId)
    .sort((a, b) => a.startMs - b.startMs || a.stopMs - b.stopMs);
}

/** In page pixels. */
export function pageSize({ imageWidth, imageHeight, imageScale }: Page): Size {
  return {
    width: Math.round(imageWidth / imageScale),
    height: Math.round(imageHeight / imageScale),
  };
}

/** Candidate pages are tracked too. Otherwise they could be mistaken for a similar page. */
export function trackedCandidates({ finds }: Project): CandidatePage[] {
  return finds.filter(({ kind, continuesPageId }) => kind === 'page' && continuesPageId === null);
}

/** The images that videos are searched for. Renaming and undoing do not change their order. */
export function trackedImages(project: Project): Source[] {
  const images = new Map(
    [...trackedCandidates(project), ...project.pages]
      .map(ownPageOf)
      .map(({ image }) => [image.sha256, image]),
  );
  return [...images.values()].sort((a, b) => (a.sha256 < b.sha256 ? -1 : 1));
}

export function trackedIndexOf(project: Project, page: Page): number {
  return trackedImages(project).findIndex(({ sha256 }) => sha256 === ownPageOf(page).image.sha256);
}

export interface TrackedImage {
  image: Source;
  version?: Version;
}

/** What one video is searched for. A version takes its page's index, and further ones come last. */
export function imagesTrackedIn(project: Project, recording: Recording): TrackedImage[] {
  const images: TrackedImage[] = trackedImages(project).map((image) => ({ image }));
  for (const version of versionsOf(project, recording)) {
    const index = trackedIndexOf(project, pageOrCandidate(project, version.pageId));
    if (index < 0) continue;
    const isFree = !version.isBesidePage && !images[index]!.version;
    images[isFree ? index : images.length] = { image: version.image, version };
  }
  return images;
}

/** A time range in which a person chose one of several pages that look alike. */
export interface ChosenPage extends TimeRange {
  /** Indexes into `trackedImages`. */
  pageIndex: number;
  rivals: number[];
}

/** The video cannot tell the pages of a split apart reliably, so the person's choice holds. */
export function chosenPages(project: Project, recording: Recording): ChosenPage[] {
  const split = [...project.pages, ...trackedCandidates(project)].filter(
    ({ splitFromId }) => splitFromId,
  );
  return (split.length > 0 ? segmentsOf(project, recording.id) : []).flatMap((segment) => {
    const page = split.find(({ id }) => id === segment.pageId);
    if (!page || segment.isProposed) return [];
    const pageIndex = trackedIndexOf(project, page);
    const rivals = split
      .filter(({ splitFromId }) => splitFromId === page.splitFromId)
      .map((each) => trackedIndexOf(project, each))
      .filter((index) => index !== pageIndex)
      .sort((a, b) => a - b);
    return rivals.length > 0 ? [{ ...decidedRange(segment), pageIndex, rivals }] : [];
  });
}

/** What tracking a video depends on, before any choice of a page is applied. */
export function videoInputs(project: Project, recording: Recording): unknown[] {
  const calibration = calibrationOf(project, recording);
  return [
    recording.video?.sha256,
    imagesTrackedIn(project, recording).map(({ image }) => image.sha256),
    calibration && { ...calibration, scroll_pixels: null },
  ];
}

/** Everything that a recording's video track depends on. */
export function trackInputs(project: Project, recording: Recording): unknown[] {
  const versions = versionsOf(project, recording).map(({ id, pageId }) => {
    const page = pageOrCandidate(project, pageId);
    return [id, page.image.sha256, page.imageScale, trackedIndexOf(project, page)];
  });
  return [...videoInputs(project, recording), ...chosenPages(project, recording), ...versions];
}

/** Everything that a recording's imported data depends on. */
export function gazeInputs({
  gaze,
  moreGaze,
  events,
  participant,
  readOptions,
}: Pick<Recording, 'gaze' | 'moreGaze' | 'events' | 'participant' | 'readOptions'>): unknown[] {
  return [
    [gaze, ...moreGaze].map(({ sha256 }) => sha256),
    events?.sha256,
    participant,
    readOptions,
  ];
}

export interface SourceUse {
  row: Page | CandidatePage | Recording | Study;
  source: Source;
}

/** The files that a recording's data is read from. */
export function dataSourcesOf({ gaze, moreGaze, events }: Recording): Source[] {
  return [gaze, ...moreGaze, ...(events ? [events] : [])];
}

export function sourcesOf(project: Project): SourceUse[] {
  return [
    ...[...project.pages, ...trackedCandidates(project)].flatMap((row) =>
      [row.image, growthOf(row)?.ownImage].flatMap((source): SourceUse[] =>
        source ? [{ row, source }] : [],
      ),
    ),
    ...project.recordings.flatMap((row) =>
      [
        ...dataSourcesOf(row),
        ...(row.video ? [row.video] : []),
        ...versionsOf(project, row).map(({ image }) => image),
      ].map((source): SourceUse => ({
        row,
        source,
      })),
    ),
    ...attachmentsOf(project).flatMap(({ recordingId, files }) => {
      const row = getRow(project, 'recordings', recordingId);
      return Object.values(files).map((source): SourceUse => ({ row, source }));
    }),
    ...project.studies.flatMap((row) =>
      row.itemPictures.map(({ image }): SourceUse => ({ row, source: image })),
    ),
  ];
}

export function includedSegments(project: Project, recordingId: string): Segment[] {
  return segmentsOf(project, recordingId).filter(({ exclusionReason }) => exclusionReason === null);
}

/** By segment id: its label, or else its number in time order. */
export function trialNames(project: Project, recordingId: string): Map<string, string> {
  return new Map(
    segmentsOf(project, recordingId).map(({ id, label }, index) => [
      id,
      label || String(index + 1),
    ]),
  );
}
