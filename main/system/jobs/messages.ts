// Messages are JSON, since Electron and the jobs' Node differ in their binary format.

export interface JobRequest {
  task: string;
  input: unknown;
}

export type JobReply =
  | { kind: 'progress'; share: number }
  | { kind: 'done'; result: unknown; memoryMb: number }
  | { kind: 'failed'; message: string; name: string };
