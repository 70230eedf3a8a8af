import os from 'node:os';
import { JobProcess } from '../jobs/job-process.ts';

const MAX_WORKERS = 8;

/** Runs work over the cores. A process is started only when there is something for it to do. */
export class WorkerPool {
  private readonly workers: JobProcess[] = [];

  /** Results come in the order of the items, whichever finishes first. */
  async map<Item, Result>(
    items: readonly Item[],
    work: (item: Item, worker: () => JobProcess) => Promise<Result>,
  ): Promise<Result[]> {
    const results: Result[] = [];
    const waiting = items.entries();
    const lanes = Array.from(
      { length: Math.min(MAX_WORKERS, os.availableParallelism()) },
      async (_, lane) => {
        for (const [index, item] of waiting)
          results[index] = await work(item, () => this.workerOf(lane));
      },
    );
    await Promise.all(lanes);
    return results;
  }

  stop(): void {
    this.workers.forEach((worker) => worker.stop());
  }

  private workerOf(lane: number): JobProcess {
    if (!this.workers[lane]?.isAlive) this.workers[lane] = new JobProcess({ ownsGroup: false });
    return this.workers[lane]!;
  }
}
