import { UserError } from '../../../shared/common/errors.ts';
import { trimCache } from '../../project/cache-size.ts';
import { cacheFolder } from '../../project/cache.ts';
import { ProjectStore } from '../../project/store.ts';
import type { Workspace } from '../../project/workspace.ts';
import { sweepPartials } from '../../system/files/partials.ts';
import { changeUserSettings } from '../../system/files/user-settings.ts';
import { JobQueue, type JobOptions } from '../../system/jobs/job-queue.ts';
import { StudySearch } from '../../tasks/study-search.ts';
import type { TaskInput, TaskName, TaskResult } from '../../tasks/tasks.ts';
import { MadeExports } from './made-exports.ts';
import { SeenSteps } from './seen-steps.ts';

const MAX_RECENT = 8;
const TRIM_CACHE_EVERY_MS = 5 * 60_000;

/** The state of long work. The window polls it, so that no request stays open. */
export type Ticket<Result> =
  | { state: 'running' }
  | { state: 'done'; result: Result }
  | { state: 'failed'; message: string; wasCancelled: boolean };

/** The project that is open in the app, and the jobs that work on it. */
export class Session {
  readonly jobs = new JobQueue();
  readonly tickets = new Map<string, Promise<Ticket<unknown>>>();
  readonly exports = new MadeExports();
  onRecentChange: (() => void) | undefined;
  onOpen: ((folder: string) => void) | undefined;
  current: ProjectStore | undefined;
  private studySearch: StudySearch | undefined;
  private trimTimer: NodeJS.Timeout | undefined;
  private seen: SeenSteps | undefined;

  get store(): ProjectStore {
    if (!this.current) throw new UserError('No project is open.');
    return this.current;
  }

  get seenSteps(): SeenSteps {
    return (this.seen ??= new SeenSteps(this.store));
  }

  async open(location: string): Promise<void> {
    const store = ProjectStore.open(location);
    this.close();
    this.current = store;
    const { folder } = store;
    sweepPartials(folder);
    sweepPartials(cacheFolder(folder));
    this.trimTimer = setInterval(() => void this.trimCache(), TRIM_CACHE_EVERY_MS).unref();
    await this.trimCache();
    try {
      await changeUserSettings(({ recentProjects }) => ({
        recentProjects: [...new Set([folder, ...recentProjects])].slice(0, MAX_RECENT),
      }));
    } catch {
      // The project still opens if the list of recent projects cannot be saved.
    }
    this.onOpen?.(folder);
    this.search();
  }

  /** Does nothing while jobs run, since they read back what they have cached. */
  async trimCache(): Promise<void> {
    if (this.current && this.jobs.list().length === 0) await trimCache(this.current.folder);
  }

  /** Runs the queued searches. They are stored in the project, and continue after a restart. */
  search(): void {
    if (!this.current) return;
    this.studySearch ??= new StudySearch(this.current, this.jobs);
    // In a read-only project, the searches stay queued for the next time.
    this.studySearch.run().catch(() => {});
  }

  close(): void {
    clearInterval(this.trimTimer);
    this.studySearch?.close();
    this.studySearch = undefined;
    this.seen = undefined;
    this.jobs.cancelAll();
    this.tickets.clear();
    this.current?.close();
    this.current = undefined;
  }

  /** Runs a task on the project as it is now. */
  run<Name extends TaskName>(
    task: Name,
    input: Omit<TaskInput<Name>, keyof Workspace>,
    title: string,
    { lane = 'quick', key }: Partial<JobOptions> = {},
  ): Promise<TaskResult<Name>> {
    return this.jobs.run(
      task,
      { ...this.store.workspace(), ...input },
      {
        title,
        lane,
        key,
      },
    );
  }
}
