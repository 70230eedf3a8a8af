import os from 'node:os';
import { JobProcess } from '../system/jobs/job-process.ts';

const MAX_WORKERS = 8;

/** Runs work in parallel processes. A process is started only when it is needed. */
export class WorkerPool {
  /** A process that uses more than this after its work is replaced, to free the memory. */
  keptMemoryMb = Infinity;
  private readonly workers: JobProcess[] = [];
  private readonly freeLanes = Array.from(
    { length: Math.min(MAX_WORKERS, os.availableParallelism()) },
    (_, lane) => lane,
  );
  private readonly waiting: ((lane: number) => void)[] = [];

  /** Work starts in the order in which it was given. */
  async run<Result>(work: (worker: () => JobProcess) => Promise<Result>): Promise<Result> {
    const lane =
      this.freeLanes.shift() ?? (await new Promise<number>((take) => this.waiting.push(take)));
    try {
      return await work(() => this.workerOf(lane));
    } finally {
      const worker = this.workers[lane];
      if (worker && worker.memoryMb > this.keptMemoryMb) worker.stop();
      const next = this.waiting.shift();
      if (next) next(lane);
      else this.freeLanes.unshift(lane);
    }
  }

  stop(): void {
    this.workers.forEach((worker) => worker.stop());
  }

  private workerOf(lane: number): JobProcess {
    if (!this.workers[lane]?.isAlive) this.workers[lane] = new JobProcess({ ownsGroup: false });
    return this.workers[lane]!;
  }
}
