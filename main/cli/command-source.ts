import type { Command } from 'commander';
import type { Project } from '../../shared/project/model.ts';
import type { ExportSource } from '../export/context/part.ts';
import type { RouteSource } from '../server/router.ts';

/** A command's module defines its flags and its action. It is loaded only when it is needed. */
export interface CommandEntry {
  name: string;
  /** Its heading in the help. */
  group: string;
  load(): Promise<{ defineCommand(command: Command, analyses: readonly CommandSource[]): void }>;
}

/** What the command line needs of an analysis, also to export a project and to serve the app. */
export interface CommandSource extends ExportSource, RouteSource {
  commands?: CommandEntry[];
  /** Extra flags for `unscroll export`. Its export parts get the result of `read` in `extras`. */
  exportFlags?: {
    add(command: Command): void;
    read(flags: Record<string, unknown>, project: Project): unknown;
  };
}
