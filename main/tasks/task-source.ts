import type { ExportSource } from '../export/context/part.ts';
import type { Progress } from '../system/files/read-file.ts';

export type Task = (input: never, progress: Progress) => unknown;

/** What a job process needs of an analysis. */
export interface TaskSource extends ExportSource {
  /** The work that the analysis's screen runs as jobs. */
  loadTasks?(): Promise<{ TASKS: Record<string, Task> }>;
}
