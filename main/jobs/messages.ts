import type { TaskName } from '../tasks/tasks.ts';

// Messages are JSON, since Electron and the jobs' Node differ in their binary format.

export interface JobRequest {
  task: TaskName;
  input: unknown;
}

export type JobReply =
  | { kind: 'progress'; share: number }
  | { kind: 'done'; result: unknown }
  | { kind: 'failed'; message: string; name: string };
