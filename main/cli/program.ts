import { Command } from 'commander';
import { appVersion } from '../system/app-paths.ts';
import { numberIn } from '../terminal/options.ts';
import { addAnalysisCommands } from './analysis-commands.ts';
import { addFileCommands } from './file-commands.ts';
import { addProjectCommands } from './project-commands.ts';

/** Each command loads its own code when it runs, which keeps start-up short. */
export function buildProgram(): Command {
  const program = new Command('unscroll')
    .description('Turns gaze on a screen into gaze on a scrolling web page.')
    .version(appVersion())
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'unscroll:')) })
    .argument('[project]', 'a project folder to open in the app')
    .option('--browser', 'serve the app to a browser and print its address')
    .option('--port <number>', 'the port to serve on (default: any free one)', numberIn(0, 65_535))
    .option('--no-open', 'print the address without opening a window')
    .action(async (project, flags) => (await import('./commands/open.ts')).open(project, flags));

  addFileCommands(program.commandsGroup('Single files:'));
  addProjectCommands(program.commandsGroup('Projects:'));
  addAnalysisCommands(program.commandsGroup('Trials and pupil size:'));
  program
    .commandsGroup('This computer:')
    .command('doctor')
    .description('show the Node, ffmpeg and Electron that were found')
    .action(async () => (await import('./commands/doctor.ts')).doctor());
  return program;
}
