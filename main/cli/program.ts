import { Command } from 'commander';
import { appVersion } from '../system/app-paths.ts';
import type { CommandEntry, CommandSource } from './command-source.ts';

const FILES = 'Single files:';
const PROJECTS = 'Projects:';

const CORE_COMMANDS: CommandEntry[] = [
  { name: 'calibrate', group: FILES, load: () => import('./commands/calibrate.ts') },
  { name: 'correct', group: FILES, load: () => import('./commands/correct.ts') },
  { name: 'heatmap', group: FILES, load: () => import('./commands/heatmap.ts') },
  { name: 'track', group: FILES, load: () => import('./commands/track.ts') },
  { name: 'stitch', group: FILES, load: () => import('./commands/stitch.ts') },
  { name: 'inspect', group: FILES, load: () => import('./commands/inspect.ts') },
  { name: 'mapping', group: FILES, load: () => import('./commands/mapping.ts') },
  { name: 'export', group: PROJECTS, load: () => import('./commands/export.ts') },
  { name: 'add', group: PROJECTS, load: () => import('./commands/add.ts') },
  { name: 'review', group: PROJECTS, load: () => import('./commands/review.ts') },
  { name: 'pages', group: PROJECTS, load: () => import('./commands/pages.ts') },
  { name: 'items', group: PROJECTS, load: () => import('./commands/items.ts') },
  { name: 'relink', group: PROJECTS, load: () => import('./commands/relink.ts') },
  { name: 'reread', group: PROJECTS, load: () => import('./commands/reread.ts') },
  { name: 'figure', group: PROJECTS, load: () => import('./commands/figure.ts') },
  { name: 'picture', group: PROJECTS, load: () => import('./commands/picture.ts') },
  { name: 'clip', group: PROJECTS, load: () => import('./commands/clip.ts') },
  { name: 'settings', group: PROJECTS, load: () => import('./commands/settings.ts') },
  { name: 'cache', group: PROJECTS, load: () => import('./commands/cache.ts') },
];
const DOCTOR: CommandEntry = {
  name: 'doctor',
  group: 'This computer:',
  load: () => import('./commands/doctor.ts'),
};

/** Only the command that is named is loaded, which keeps start-up short. */
export async function buildProgram(
  args: readonly string[],
  analyses: readonly CommandSource[],
): Promise<Command> {
  const entries = [...CORE_COMMANDS, ...analyses.flatMap(({ commands = [] }) => commands), DOCTOR];
  const program = new Command('unscroll')
    .description('Turns gaze on a screen into gaze on a scrolling web page.')
    .version(appVersion())
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'unscroll:')) });
  const named = entries.find(({ name }) => name === args[0]);
  if (!named) (await import('./commands/open.ts')).defineCommand(program, analyses);
  const asksForHelp = !named && args.some((arg) => arg === '-h' || arg === '--help');
  for (const { name, group, load } of entries) {
    if (asksForHelp || args.includes(name))
      (await load()).defineCommand(program.command(name).helpGroup(group), analyses);
  }
  return program;
}
