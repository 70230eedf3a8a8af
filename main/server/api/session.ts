import { UserError } from '../../../shared/common/errors.ts';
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
    try {
      sweepPartials(cacheFolder(folder));
      await changeUserSettings(({ recentProjects }) => ({
        recentProjects: [...new Set([folder, ...recentProjects])].slice(0, MAX_RECENT),
      }));
    } catch {
      // The project still opens if the clean-up or the list of recent projects fails.
    }
    this.onOpen?.(folder);
    this.search();
  }

  /** Runs the queued searches. They are stored in the project, and continue after a restart. */
  search(): void {
    if (!this.current) return;
    this.studySearch ??= new StudySearch(this.current, this.jobs);
    // In a read-only project, the searches stay queued for the next time.
    this.studySearch.run().catch(() => {});
  }

  close(): void {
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
