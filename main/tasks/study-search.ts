import { setTimeout as sleep } from 'node:timers/promises';
import { isEqual } from '../../shared/common/equal.ts';
import { messageOf } from '../../shared/common/errors.ts';
import { joinTimeRanges, lengthMs } from '../../shared/common/math/time-ranges.ts';
import { compareNames, plural } from '../../shared/common/text/names.ts';
import { update, type Change } from '../../shared/project/edits/changes.ts';
import { proposePages } from '../../shared/project/edits/propose-pages.ts';
import { proposeVisits } from '../../shared/project/edits/propose-visits.ts';
import { searchAgain } from '../../shared/project/edits/searching.ts';
import { hasItemsToPlace } from '../../shared/project/item-pictures.ts';
import { findRow, getRow, trackedImages, trackInputs } from '../../shared/project/lookup.ts';
import type { Project, Recording, Source } from '../../shared/project/model.ts';
import { unexplained } from '../../shared/project/review/off-page.ts';
import { isBeingSearched } from '../../shared/project/recordings.ts';
import { tryToLockSearch } from '../project/search-lock.ts';
import { removeUnusedImages } from '../project/stitched-images.ts';
import type { ProjectStore } from '../project/store.ts';
import { trackPath } from '../project/tracks.ts';
import type { Workspace } from '../project/workspace.ts';
import type { JobOptions, JobQueue } from '../system/jobs/job-queue.ts';
import type { Excerpt } from './discovery/gather-study.ts';
import type { TaskInput, TaskName, TaskResult } from './tasks.ts';

const NOTHING_FOUND = 'No page was found in its video.';
/** A shorter time without a known page is treated as a page that is loading. */
const MIN_OFF_PAGE_MS = 1000;
/** Extra video read before and after, to see whether a known page continues. */
const MARGIN_MS = 600;
const TRY_LOCK_EVERY_MS = 300;
const WAITING =
  'Another window or command is searching the videos of this project. Waiting for it.';

function withSearch(
  recordings: readonly Recording[],
  search: Recording['search'],
  searchProblem: string | null = null,
): Change[] {
  return recordings.map((recording) => update('recordings', recording, { search, searchProblem }));
}

/** Runs a project's queued searches, and applies each result when it is ready. */
export class StudySearch {
  private readonly store: ProjectStore;
  private readonly jobs: JobQueue;
  private readonly onNote: (note: string) => void;
  private running: Promise<void> | undefined;
  private isClosed = false;
  /** The images of the latest findings, which may or may not get into the project. */
  private stitched: Source[] = [];

  constructor(store: ProjectStore, jobs: JobQueue, onNote: (note: string) => void = () => {}) {
    this.store = store;
    this.jobs = jobs;
    this.onNote = onNote;
    removeUnusedImages(store);
  }

  /** Resolves when no search is queued any more. */
  run(): Promise<void> {
    return (this.running ??= this.searchAll().finally(() => (this.running = undefined)));
  }

  /** Unfinished searches stay queued. */
  close(): void {
    this.isClosed = true;
  }

  private pending(...states: Recording['search'][]): Recording[] {
    const all = this.isClosed ? [] : this.store.read().recordings.filter(isBeingSearched);
    return states.length > 0 ? all.filter(({ search }) => states.includes(search)) : all;
  }

  private hasItems(): boolean {
    return !this.isClosed && hasItemsToPlace(this.store.read());
  }

  /** Only one process searches a project. The others wait, and go on if it ends too early. */
  private async searchAll(): Promise<void> {
    for (let round = 0; this.pending().length > 0 || this.hasItems(); round++) {
      using lock = tryToLockSearch(this.store.folder);
      if (lock) return await this.searchWhileQueued();
      if (round === 0) this.onNote(WAITING);
      await sleep(TRY_LOCK_EVERY_MS);
    }
  }

  private async searchWhileQueued(): Promise<void> {
    while (this.pending().length > 0) {
      const untracked = this.pending('wanted', 'again', 'stitched');
      try {
        if (trackedImages(this.store.read()).length === 0) await this.findFirstPages();
        else if (untracked.length > 0)
          await Promise.all(untracked.map((each) => this.findVisits(each)));
        else await this.findOtherPages();
      } finally {
        if (!this.isClosed) removeUnusedImages(this.store, this.stitched.splice(0));
      }
    }
    if (this.hasItems()) await this.placeItems();
  }

  /** An edit in the meantime outdates the result. The next run then starts again. */
  private async placeItems(): Promise<void> {
    const stateOf = (project: Project) => JSON.stringify([project.studies, project.pages]);
    const before = stateOf(this.store.read());
    const { changes, notes, warnings } = await this.job(
      'placeItemPictures',
      {},
      { title: 'Looking for the items' },
    );
    if (this.isClosed) return;
    if (stateOf(this.store.read()) !== before) return this.searchWhileQueued();
    this.apply(changes);
    [...notes, ...warnings].forEach((note) => this.onNote(note));
  }

  private job<Name extends TaskName>(
    task: Name,
    input: Omit<TaskInput<Name>, keyof Workspace>,
    options: Pick<JobOptions, 'title' | 'key'> & Partial<JobOptions>,
  ): Promise<TaskResult<Name>> {
    const request = { ...this.store.workspace(), ...input };
    return this.jobs.run(task, request, { lane: 'long', isBackground: true, ...options });
  }

  /** The recordings whose search state and video have not changed since the work began. */
  private unchanged(recordings: readonly Recording[]): Recording[] {
    return this.pending().filter(({ id, search, video }) =>
      recordings.some(
        (old) => old.id === id && old.search === search && old.video?.sha256 === video?.sha256,
      ),
    );
  }

  /** A failure ends these recordings' searches and is stored. Cancelling ends all searches. */
  private async attempt<Result>(recordings: readonly Recording[], work: () => Promise<Result>) {
    try {
      return await work();
    } catch (error) {
      const isStopped = error instanceof Error && error.name === 'Cancelled';
      this.apply(
        isStopped
          ? withSearch(this.pending(), 'none')
          : withSearch(this.unchanged(recordings), 'none', messageOf(error)),
      );
      return undefined;
    }
  }

  private apply(changes: Change[]): void {
    if (!this.isClosed) this.store.apply(changes, 'search the videos', 'automatic');
  }

  private findVisits(recording: Recording): Promise<void> {
    const { id: recordingId, name } = recording;
    const title = `Reading the video of ${name}`;
    const inputsOf = (project: Project) =>
      JSON.stringify(
        trackInputs(project, findRow(project, 'recordings', recordingId) ?? recording),
      );
    return this.attempt([recording], async () => {
      const inputs = inputsOf(this.store.read());
      const isCurrent = () =>
        this.unchanged([recording]).length > 0 && inputsOf(this.store.read()) === inputs;
      await this.job(
        'trackFile',
        { recordingId },
        { title, key: trackPath(this.store.workspace(), recording) },
      );
      if (!isCurrent()) return;
      const findings = await this.job('searchVideo', { recordingId }, { title, lane: 'quick' });
      if (!isCurrent()) return;
      const [now] = this.unchanged([recording]) as [Recording];
      const { changes, note } = proposeVisits(this.store.read(), now, findings);
      const { wanted, differing } = this.excerptOf(now, findings);
      const hasMore =
        now.search !== 'again' && (now.search === 'wanted' ? wanted : differing).length > 0;
      this.apply([...changes, ...withSearch([now], hasMore ? 'tracked' : 'done')]);
      // With no visit so far, the search for further pages may still find some.
      const isNews = findings.visits.length > 0 ? changes.length > 0 : !hasMore;
      if (isNews) this.onNote(`${name}: ${note}`);
    });
  }

  private excerptOf(
    { id }: Recording,
    { offPage, differing }: TaskResult<'searchVideo'>,
  ): Required<Excerpt> {
    const unknown = unexplained(this.store.read().finds, id, offPage).filter(
      (timeRange) => lengthMs(timeRange) >= MIN_OFF_PAGE_MS,
    );
    const wanted = joinTimeRanges([...unknown, ...differing]);
    const timeRanges = wanted.map(({ startMs, stopMs }) => ({
      startMs: Math.max(0, startMs - MARGIN_MS),
      stopMs: stopMs + MARGIN_MS,
    }));
    return { recordingId: id, wanted, differing, timeRanges: joinTimeRanges(timeRanges) };
  }

  /** Returns the searched recordings and the findings, unless an edit has made them outdated. */
  private async searchForPages(
    recordings: Recording[],
    excerptOf: (recording: Recording) => Promise<Excerpt>,
  ) {
    const imagesOf = () => {
      const project = this.store.read();
      return JSON.stringify([
        trackedImages(project),
        project.pages.map(({ image }) => image).sort((a, b) => compareNames(a.sha256, b.sha256)),
      ]);
    };
    const images = imagesOf();
    const surveyed = await Promise.all(
      recordings.map((recording) =>
        this.attempt([recording], async () => {
          const excerpt = await excerptOf(recording);
          await this.job('shotsFile', excerpt, {
            title: `Looking for pages in the video of ${recording.name}`,
          });
          return excerpt;
        }),
      ),
    );
    const left = this.unchanged(recordings);
    const excerpts = surveyed.flatMap((each) =>
      each && left.some(({ id }) => id === each.recordingId) ? [each] : [],
    );
    if (excerpts.length === 0) return undefined;
    const findings = await this.attempt(left, () =>
      this.job('findPages', { excerpts }, { title: 'Stitching the pages' }),
    );
    this.stitched = findings
      ? [
          ...findings.finds.map(({ image }) => image),
          ...findings.versions.map(({ version }) => version.image),
          ...findings.changedPages.flatMap(({ fields }) => fields.image ?? []),
        ]
      : [];
    if (!findings || this.isClosed || imagesOf() !== images) return undefined;
    const done = this.unchanged(left).filter(({ id }) => findings.recordingIds.includes(id));
    if (done.length === 0) return undefined;
    const count = findings.finds.filter(({ kind }) => kind === 'page').length;
    if (count > 0) this.onNote(`${plural(count, 'page')} stitched from the videos.`);
    for (const { id, name } of done)
      if (findings.versions.some(({ recordingId }) => recordingId === id))
        this.onNote(`${name}: The video shows a version of a page, which was stitched from it.`);
    for (const warning of findings.warnings) this.onNote(warning);
    return { done, findings };
  }

  private async findFirstPages(): Promise<void> {
    const found = await this.searchForPages(this.pending(), async ({ id }) => ({
      recordingId: id,
    }));
    if (!found) return;
    const hasPages = found.findings.finds.some(({ kind }) => kind === 'page');
    this.apply([
      ...proposePages(
        this.store.read(),
        hasPages ? found.findings : { ...found.findings, calibration: null },
      ),
      ...(hasPages
        ? withSearch(found.done, 'stitched')
        : withSearch(found.done, 'none', NOTHING_FOUND)),
    ]);
  }

  private async findOtherPages(): Promise<void> {
    const found = await this.searchForPages(this.pending('tracked'), async (recording) => {
      const title = `Reading the video of ${recording.name}`;
      return this.excerptOf(
        recording,
        await this.job('searchVideo', { recordingId: recording.id }, { title }),
      );
    });
    if (!found) return;
    const before = this.store.read();
    this.apply([
      ...proposePages(this.store.read(), found.findings),
      ...withSearch(found.done, 'done'),
    ]);
    const after = this.store.read();
    const inputsIn = (project: Project, id: string) =>
      trackInputs(project, getRow(project, 'recordings', id));
    const hasChanged = ({ id }: Change) => !isEqual(inputsIn(before, id), inputsIn(after, id));
    this.apply(searchAgain(after).filter(hasChanged));
  }
}
