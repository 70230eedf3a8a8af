import { spawn, type ChildProcess } from 'node:child_process';
import os from 'node:os';
import { UserError } from '../../../shared/common/errors.ts';
import { appFile, nodeBinary } from '../app-paths.ts';
import type { Progress } from '../files/read-file.ts';
import { sweepScratchFolders } from '../files/scratch.ts';
import type { JobReply, JobRequest } from './messages.ts';

/** The time that a job gets to remove its half-written files. */
const GRACE_MS = 1500;
/**
 * By default, Node collects garbage late, and a long export uses hundreds of megabytes more. A heap
 * that starts too small causes a full collection for every file read.
 */
const SMALL_HEAP_FLAGS = [
  '--min-semi-space-size=8',
  '--max-semi-space-size=8',
  '--initial-old-space-size=64',
  '--heap-growing-percent=30',
];
/**
 * On Linux, each thread keeps the memory that it has freed, and a process grows with every video.
 * MALLOC_ARENA_MAX would do the same as this, but also makes sharp start more threads.
 */
const ONE_MEMORY_POOL = { GLIBC_TUNABLES: 'glibc.malloc.arena_max=1' };
const running = new Set<JobProcess>();
process.on('exit', () => running.forEach((job) => job.stop()));

/** A child process that runs tasks one after another. A crash fails only the current task. */
export class JobProcess {
  /** Its memory use after the last task. */
  memoryMb = 0;
  private readonly child: ChildProcess;
  private readonly ownsGroup: boolean;
  private pending: { settle(reply: JobReply): void } | undefined;

  /** A process with a group of its own can be stopped along with all that it started. */
  constructor({ ownsGroup = true } = {}) {
    this.ownsGroup = ownsGroup && process.platform !== 'win32';
    this.child = spawn(nodeBinary(), [...SMALL_HEAP_FLAGS, appFile('dist', 'main', 'job.js')], {
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      env: { ...ONE_MEMORY_POOL, ...process.env, UNSCROLL_PARENT_PID: String(process.pid) },
      detached: this.ownsGroup,
      windowsHide: true,
    });
    running.add(this);
    this.child.on('message', (reply) => this.pending?.settle(reply as JobReply));
    this.child.on('error', (error) => this.onError(error));
    this.child.on('exit', (code, signal) => {
      this.onEnd(signal ?? `exit code ${code}`);
      if (code !== 0) sweepScratchFolders();
    });
  }

  get isAlive(): boolean {
    return running.has(this);
  }

  run<Result>(task: string, input: unknown, progress?: Progress): Promise<Result> {
    return new Promise((resolve, reject) => {
      const settle = (reply: JobReply) => {
        if (reply.kind === 'progress') return progress?.(reply.share);
        this.pending = undefined;
        if (reply.kind === 'failed')
          return reject(Object.assign(new UserError(reply.message), { name: reply.name }));
        this.memoryMb = reply.memoryMb;
        resolve(reply.result as Result);
      };
      this.pending = { settle };
      this.child.send({ task, input } satisfies JobRequest);
    });
  }

  /** Lowers the priority of the process. This cannot be undone. */
  lowerPriority(): void {
    try {
      os.setPriority(this.child.pid!, os.constants.priority.PRIORITY_LOW);
    } catch {
      // The job still runs, at its usual priority.
    }
  }

  stop(): void {
    if (!running.delete(this)) return;
    this.pending?.settle({ kind: 'failed', message: 'Cancelled.', name: 'Cancelled' });
    // Windows has no signal that lets a process clean up, but closing the channel does that.
    if (this.child.connected) this.child.disconnect();
    if (process.platform !== 'win32') this.kill('SIGTERM');
    setTimeout(() => this.kill('SIGKILL'), GRACE_MS).unref();
  }

  private onError({ message }: Error): void {
    if (this.child.pid !== undefined) return this.onEnd(message);
    if (!running.delete(this)) return;
    this.pending?.settle({
      kind: 'failed',
      message: `${this.child.spawnfile}: Node could not be started for this work (${message}). Check that no virus scanner has blocked it, or install Unscroll again.`,
      name: 'Crashed',
    });
  }

  private onEnd(how: string): void {
    if (!running.delete(this)) return;
    this.kill('SIGKILL');
    const message = `The work stopped unexpectedly (${how}), perhaps for lack of memory. Nothing was lost. Try again.`;
    this.pending?.settle({ kind: 'failed', message, name: 'Crashed' });
  }

  private kill(signal: NodeJS.Signals): void {
    try {
      if (this.ownsGroup) process.kill(-this.child.pid!, signal);
      else this.child.kill(signal);
    } catch {
      // The process has already exited.
    }
  }
}
