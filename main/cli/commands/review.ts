import type { Command } from 'commander';
import { plural } from '../../../shared/common/text/names.ts';
import { accept } from '../../../shared/export/status/queue.ts';
import { statusesOf, withStatus } from '../../../shared/export/status/status.ts';
import { setUnknownShifts, withUnknownShift } from '../../../shared/project/edits/clock-changes.ts';
import { swapVideos } from '../../../shared/project/edits/swap-videos.ts';
import { rowByName } from '../../../shared/project/lookup.ts';
import { ProjectStore } from '../../project/store.ts';
import { reviewStudy } from '../../tasks/review.ts';
import { repeated, splitAssignment, timeMs } from '../terminal/options.ts';
import { print, progressLine } from '../terminal/output.ts';
import { printReview, runSearches } from './searching.ts';

interface ReviewFlags {
  accept?: boolean;
  timeShift?: number;
  swapVideos?: string[];
}

async function review(location: string, flags: ReviewFlags): Promise<void> {
  using store = ProjectStore.open(location);
  for (const text of flags.swapVideos ?? []) {
    const project = store.read();
    const [first, second] = splitAssignment('--swap-videos', text, project.recordings).map((name) =>
      rowByName(project, 'recordings', name),
    );
    store.apply(swapVideos(project, first!, second!), 'swap two videos');
  }
  await runSearches(store);
  if (flags.timeShift !== undefined) {
    const { length } = withUnknownShift(store.read());
    store.apply(setUnknownShifts(store.read(), flags.timeShift), 'set the clock shifts');
    print(`The clock shift was set for ${plural(length, 'recording')}.`);
  }
  const reviews = await reviewStudy(store.workspace(), progressLine('Checking'));
  if (flags.accept) {
    const passed = withStatus(statusesOf(store.read(), reviews), 'checked');
    store.apply(accept(passed), `accept ${plural(passed.length, 'recording')}`);
    print(`Accepted ${plural(passed.length, 'recording')}.`);
  }
  printReview(store.read(), reviews);
}

export function defineCommand(command: Command): void {
  command
    .description("list the items to review in a project's recordings, the worst first")
    .argument('<project>')
    .option('--accept', 'mark the recordings that pass every check as reviewed')
    .option(
      '--time-shift <ms>',
      'one clock shift for all recordings whose shift is unknown',
      timeMs,
    )
    .option(
      '--swap-videos <recording=recording>',
      'exchange the videos of two recordings',
      repeated,
    )
    .action(review);
}
