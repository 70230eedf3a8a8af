// Sorts stitched pictures into versions of known pages, and pages of their own.
import { hasOtherItems } from '../../../shared/aois/versions/coverage.ts';
import { maxBy } from '../../../shared/common/math/statistics.ts';
import { remedy } from '../../../shared/common/text/remedies.ts';
import type { PageFindings } from '../../../shared/project/edits/propose-pages.ts';
import {
  getRow,
  pageSize,
  segmentsOf,
  trackedCandidates,
  trackedIndexOf,
} from '../../../shared/project/lookup.ts';
import { newId, type Page, type Recording } from '../../../shared/project/model.ts';
import type { RecordingRange } from '../../../shared/project/page-visits.ts';
import { fullImageWarning, ownPageOf } from '../../../shared/project/versions.ts';
import type { RgbImage } from '../../../shared/screen-map/calibration/find-viewport.ts';
import { findVisits } from '../../../shared/screen-map/scroll/video-track.ts';
import type { VersionMap } from '../../../shared/screen-map/version-map.ts';
import type { Gap } from '../../../shared/vision/discovery/stack-fragments.ts';
import { findLayout, type Layout } from '../../../shared/vision/layout/layout.ts';
import { isVersion, isZoomedPart } from '../../../shared/vision/versions/kinship.ts';
import { matchVersion } from '../../../shared/vision/versions/match-version.ts';
import { showsPageToo } from '../../../shared/vision/versions/signs.ts';
import { writePacked } from '../../project/cache.ts';
import { openSource } from '../../project/sources.ts';
import { cachedTrack } from '../../project/tracks.ts';
import { versionMapPath } from '../../project/version-maps.ts';
import type { Workspace } from '../../project/workspace.ts';
import { GrowingPage } from './growing-page.ts';
import type { DraftImage, DraftImages } from './save-page.ts';

const LAYOUTS_KEPT = 3;

export interface Stitched {
  draft: DraftImage;
  visits: RecordingRange[];
  /** The numbers of the browser's addresses at which it was shown. */
  addresses: number[];
  /** The page that tracking took it for. */
  trackedAs?: Page;
  isAfterZoom?: boolean;
  gaps: Gap[];
}

type VersionFindings = Pick<PageFindings, 'versions' | 'changedPages' | 'warnings'>;

interface Known {
  growing: GrowingPage;
  ownHeight: number;
  /** A page of the project, or else one that this search has stitched. */
  page?: Page;
  stitched?: Stitched;
  itemsDiffer?: boolean;
  /** The recordings that show a version, but keep the page's own image. */
  closedIds: Set<string>;
  /** A map is kept while the image has not grown since. */
  versions: { stitched: Stitched; map?: VersionMap }[];
}

/** A person sees one version of a page, unless they zoom or load it again. */
function mayBeVersions(a: Stitched, b: Stitched): boolean {
  if (b.isAfterZoom) return true;
  const hasSameVisitor = a.visits.some(({ recordingId }) =>
    b.visits.some((visit) => visit.recordingId === recordingId),
  );
  return !hasSameVisitor || a.addresses.some((address) => b.addresses.includes(address));
}

export class VersionFinder {
  private readonly workspace: Workspace;
  private readonly known: Known[] = [];
  private recent: GrowingPage[] = [];

  private constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  static async open(workspace: Workspace): Promise<VersionFinder> {
    const { folder, project } = workspace;
    const finder = new VersionFinder(workspace);
    for (const page of [...project.pages, ...trackedCandidates(project)]) {
      const growing = new GrowingPage(await openSource(folder, page.image), page.imageScale);
      finder.known.push({
        growing,
        ownHeight: pageSize(ownPageOf(page)).height,
        page,
        itemsDiffer: page.itemsDiffer,
        versions: [],
        closedIds: new Set(),
      });
    }
    return finder;
  }

  /** Later pictures may be versions of this new page. */
  addPage(stitched: Stitched): void {
    this.known.push({
      growing: new GrowingPage(stitched.draft.partial, 1),
      ownHeight: stitched.draft.height,
      stitched,
      versions: [],
      closedIds: new Set(),
    });
  }

  /** Returns whether the picture is a version of a known page. */
  async take(stitched: Stitched, image: RgbImage): Promise<boolean> {
    const { trackedAs } = stitched;
    const rivals = this.known.filter((known) =>
      trackedAs
        ? known.page === trackedAs
        : !known.stitched || mayBeVersions(known.stitched, stitched),
    );
    if (rivals.length === 0) return false;
    const own = findLayout(image);
    const fits = [];
    for (const known of rivals) {
      const layout = await this.layoutOf(known);
      const match = matchVersion(own, layout, { ownHeight: known.ownHeight });
      const isPart = stitched.isAfterZoom && isZoomedPart(match);
      const context = { isTracked: trackedAs !== undefined, itemsDiffer: known.itemsDiffer };
      if (isPart || isVersion(own, layout, match, context)) fits.push({ known, match });
    }
    const best = maxBy(fits, ({ match }) => match.sameWeight);
    if (!best) return false;
    const { known, match } = best;
    known.itemsDiffer ||= hasOtherItems(match.map, known.ownHeight);
    for (const { recordingId } of stitched.visits)
      if (!this.isOpen(recordingId, known.page)) known.closedIds.add(recordingId);
    const visits = stitched.visits.filter(({ recordingId }) => !known.closedIds.has(recordingId));
    if (visits.length === 0) return true;
    known.versions.push({ stitched: { ...stitched, visits }, map: match.map });
    if (await known.growing.takeItemsOf(image, match.map))
      for (const version of known.versions) version.map = undefined;
    return true;
  }

  /** Saves the images. `newPages` are the rows that were made of this search's new pages. */
  async save(images: DraftImages, newPages: ReadonlyMap<Stitched, Page>): Promise<VersionFindings> {
    const { folder, project } = this.workspace;
    const findings: VersionFindings = { versions: [], changedPages: [], warnings: [] };
    for (const known of this.known) {
      if (known.versions.length + known.closedIds.size === 0) continue;
      const before = known.page ?? newPages.get(known.stitched!)!;
      const fields = {
        ...(await known.growing.save(images, before)),
        ...(known.itemsDiffer && { itemsDiffer: true }),
      };
      findings.changedPages.push({ pageId: before.id, fields });
      findings.warnings.push(
        ...this.unusedVersionWarnings(known, before),
        ...fullImageWarning({ ...before, ...fields }),
      );
      for (const { stitched, map } of known.versions) {
        const visitors = [...new Set(stitched.visits.map(({ recordingId }) => recordingId))].map(
          (id) => getRow(project, 'recordings', id),
        );
        const name = `${before.name}, version of ${visitors[0]!.name}`;
        const { image, imageWidth, imageHeight } = await images.keep(stitched.draft, name, []);
        if (map)
          await writePacked(versionMapPath(folder, { ...before, ...fields }, { image }), map);
        for (const recording of visitors) {
          const version = {
            id: newId(),
            pageId: before.id,
            videoSha256: recording.video!.sha256,
            image,
            imageWidth,
            imageHeight,
            gaps: stitched.gaps,
            decisions: [],
          };
          findings.versions.push({
            recordingId: recording.id,
            version: { ...version, isBesidePage: this.isBesidePage(recording, known) },
          });
        }
      }
    }
    return findings;
  }

  private async layoutOf({ growing }: Known): Promise<Layout> {
    this.recent = [growing, ...this.recent.filter((each) => each !== growing)];
    for (const old of this.recent.splice(LAYOUTS_KEPT)) old.forget();
    return growing.layout();
  }

  /** Fixes and a review are about the page's own image, and would not hold on a version. */
  private isOpen(recordingId: string, page: Page | undefined): boolean {
    const { project } = this.workspace;
    const hasFixes = segmentsOf(project, recordingId).some(
      ({ pageId, fixes, partFixes }) => pageId === page?.id && fixes.length + partFixes.length > 0,
    );
    return !hasFixes && !getRow(project, 'recordings', recordingId).isReviewed;
  }

  private unusedVersionWarnings({ closedIds }: Known, { name }: Page): string[] {
    return [...closedIds].map((id) => {
      const recording = getRow(this.workspace.project, 'recordings', id);
      return `${recording.name}: The video shows a version of "${name}", but that is not used, since the recording is reviewed or has fixes on this page. Its gaze may be on the wrong items. Remove the review mark and the fixes. ${remedy('findVisits')}`;
    });
  }

  private isBesidePage(recording: Recording, { page, stitched, versions }: Known): boolean {
    const own = (visits: RecordingRange[]) =>
      visits.filter(({ recordingId }) => recordingId === recording.id);
    if (!page) return own(stitched!.visits).length > 0;
    const track = cachedTrack(this.workspace, recording);
    const index = trackedIndexOf(this.workspace.project, page);
    const onPage = track ? findVisits(track).filter(({ pageIndex }) => pageIndex === index) : [];
    return showsPageToo(onPage, own(versions.flatMap((version) => version.stitched.visits)));
  }
}
