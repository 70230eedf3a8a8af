import type { CommandSource } from '../cli/command-source.ts';
import type { TaskSource } from '../tasks/task-source.ts';

/** All that the main process knows of an analysis. Its code is loaded when it is first used. */
export type Analysis = TaskSource & CommandSource;
