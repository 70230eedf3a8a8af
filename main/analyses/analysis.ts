import type { AnyRouter } from '@trpc/server';
import type { Command } from 'commander';
import type { Declaration } from '../../shared/analyses/declaration.ts';
import type { Project } from '../../shared/project/model.ts';
import type { ExportSource } from '../export/context/part.ts';
import type { Progress } from '../system/files/read-file.ts';
import type { CommandEntry } from '../cli/terminal/command.ts';

export type Task = (input: never, progress: Progress) => unknown;

/** All that the main process knows of an analysis. Its code is loaded when it is first used. */
export interface Analysis extends Declaration, ExportSource {
  commands?: CommandEntry[];
  /** Flags of its own on `unscroll export`. What `read` returns reaches its parts in `extras`. */
  exportFlags?: {
    add(command: Command): void;
    read(flags: Record<string, unknown>, project: Project): unknown;
  };
  /** The work that its screen has done as jobs, and the routes that start it. */
  loadTasks?(): Promise<{ TASKS: Record<string, Task> }>;
  loadRoutes?(): Promise<{ routes: AnyRouter }>;
}
