import os from 'node:os';
import { UserError } from '../../../shared/common/errors.ts';
import { JobProcess } from './job-process.ts';

/**
 * A screen is waiting for `quick` jobs, so they never queue behind `long` ones. `spare` jobs run at
 * low priority, and start only when there are no long ones.
 */
export type JobLane = 'quick' | 'long' | 'spare';

export interface JobOptions {
  title: string;
  lane: JobLane;
  /** A job with the key of a queued or running job shares its result. */
  key?: string;
  /** It waits for the others in its lane, unless somebody asks for its result. */
  isBackground?: boolean;
}

export interface JobView {
  id: number;
  title: string;
  lane: JobLane;
  /** Null while it waits for its turn. */
  share: number | null;
}

interface Job extends JobView {
  key: string | undefined;
  isBackground?: boolean;
  result: Promise<unknown>;
  start(): void;
  cancel(): void;
}

/** The memory that reading a video takes, including ffmpeg. */
const LONG_JOB_BYTES = 600 * 2 ** 20;
const memorySlots = Math.floor(os.totalmem() / 2 / LONG_JOB_BYTES);

const SLOTS: Record<JobLane, number> = {
  quick: 3,
  spare: 1,
  long: Math.max(2, Math.min(memorySlots, Math.floor(os.availableParallelism() / 2))),
};
/** An idle process is kept this long for the next job, and then its memory is given back. */
const IDLE_MS = 15_000;
/** A process seldom gives memory back, so one that has grown beyond this is not used again. */
const MAX_KEPT_MB = 300;

export class JobQueue {
  private jobs: Job[] = [];
  private readonly idle = new Map<JobProcess, NodeJS.Timeout>();
  private nextId = 1;
  private readonly ownsGroups: boolean;

  /** A command's jobs stay in its own group, in which Ctrl+C reaches them. */
  constructor({ ownsGroups = true } = {}) {
    this.ownsGroups = ownsGroups;
  }

  list(): JobView[] {
    return this.jobs.map(({ id, title, lane, share }) => ({ id, title, lane, share }));
  }

  run<Result>(task: string, input: unknown, options: JobOptions): Promise<Result> {
    const same = this.jobs.find(({ key }) => key !== undefined && key === options.key);
    if (same) {
      same.isBackground &&= options.isBackground;
      return same.result as Promise<Result>;
    }

    const { promise, resolve, reject } = Promise.withResolvers<Result>();
    let worker: JobProcess | undefined;
    const job: Job = {
      ...options,
      id: this.nextId++,
      key: options.key,
      share: null,
      result: promise.finally(() => this.finish(job, worker)),
      start: () => {
        job.share = 0;
        worker = this.takeProcess();
        if (options.lane === 'spare') worker.lowerPriority();
        worker.run<Result>(task, input, (share) => (job.share = share)).then(resolve, reject);
      },
      cancel: () => {
        reject(Object.assign(new UserError('Cancelled.'), { name: 'Cancelled' }));
        worker?.stop();
      },
    };
    // The newest spare job is for what the user is looking at.
    if (options.lane === 'spare') this.jobs.unshift(job);
    else this.jobs.push(job);
    this.startWaiting();
    return job.result as Promise<Result>;
  }

  cancel(id: number): void {
    this.jobs.find((job) => job.id === id)?.cancel();
  }

  /** Cancels a spare job whose result is no longer needed. */
  cancelSpare(key: string): void {
    this.jobs.find((job) => job.key === key && job.lane === 'spare')?.cancel();
  }

  cancelAll(): void {
    for (const job of this.jobs.splice(0)) job.cancel();
    for (const worker of this.idle.keys()) worker.stop();
  }

  private startWaiting(): void {
    const inTurn = this.jobs.toSorted(
      (a, b) => Number(!!a.isBackground) - Number(!!b.isBackground),
    );
    const hasLongWork = this.jobs.some(({ lane }) => lane === 'long');
    for (const job of inTurn) {
      if (job.lane === 'spare' && hasLongWork) continue;
      const busy = this.jobs.filter(({ lane, share }) => lane === job.lane && share !== null);
      if (job.share === null && busy.length < SLOTS[job.lane]) job.start();
    }
  }

  private takeProcess(): JobProcess {
    // The last one is taken first, so a row of large jobs makes only one process large.
    for (const [worker, timer] of [...this.idle].reverse()) {
      clearTimeout(timer);
      this.idle.delete(worker);
      if (worker.isAlive) return worker;
    }
    return new JobProcess({ ownsGroup: this.ownsGroups });
  }

  private finish(job: Job, worker: JobProcess | undefined): void {
    this.jobs = this.jobs.filter((other) => other !== job);
    if (job.lane === 'spare' || (worker?.memoryMb ?? 0) > MAX_KEPT_MB) worker?.stop();
    if (worker?.isAlive) this.idle.set(worker, setTimeout(() => worker.stop(), IDLE_MS).unref());
    this.startWaiting();
    // Beside long jobs, memory is short. One process is enough to answer a screen at once.
    if (!this.jobs.some(({ lane }) => lane === 'long')) return;
    for (const unused of [...this.idle.keys()].filter(({ isAlive }) => isAlive).slice(0, -1))
      unused.stop();
  }
}
