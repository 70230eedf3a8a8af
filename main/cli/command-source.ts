import type { Command } from 'commander';
import type { Project } from '../../shared/project/model.ts';
import type { ExportSource } from '../export/context/part.ts';
import type { RouteSource } from '../server/router.ts';

/** A command's module gives it its flags and its action, and is loaded only if it is named. */
export interface CommandEntry {
  name: string;
  /** Its heading in the help. */
  group: string;
  load(): Promise<{ defineCommand(command: Command, analyses: readonly CommandSource[]): void }>;
}

/** What the command line needs of an analysis, also to export a project and to serve the app. */
export interface CommandSource extends ExportSource, RouteSource {
  commands?: CommandEntry[];
  /** Flags of its own on `unscroll export`. What `read` returns reaches its parts in `extras`. */
  exportFlags?: {
    add(command: Command): void;
    read(flags: Record<string, unknown>, project: Project): unknown;
  };
}
