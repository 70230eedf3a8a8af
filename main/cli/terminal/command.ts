import type { Command } from 'commander';

/** A command's module gives it its flags and its action, and is loaded only if it is named. */
export interface CommandEntry {
  name: string;
  /** Its heading in the help. */
  group: string;
  load(): Promise<{ defineCommand(command: Command): void }>;
}
