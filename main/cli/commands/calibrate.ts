import type { Command } from 'commander';
import { calibrateFromScreenshot } from '../../media/images/read-calibration.ts';
import { refuseToOverwrite } from '../../system/files/write-file.ts';
import { numberIn, SCROLL_PIXELS_HELP } from '../terminal/options.ts';
import { writeJsonResult } from '../terminal/output.ts';

async function calibrate(
  screenshot: string,
  flags: { scrollPixels: number; output?: string },
): Promise<void> {
  if (flags.output) refuseToOverwrite(flags.output, [screenshot]);
  await writeJsonResult(
    flags.output,
    await calibrateFromScreenshot(screenshot, flags.scrollPixels),
  );
}

export function defineCommand(command: Command): void {
  command
    .description('read the viewport from a screenshot of the calibration page')
    .argument('<screenshot>')
    .requiredOption('--scroll-pixels <n>', SCROLL_PIXELS_HELP, numberIn(0.01))
    .option('-o, --output <file>', 'the JSON to write (default: standard output)')
    .action(calibrate);
}
