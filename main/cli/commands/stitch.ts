import type { Command } from 'commander';
import type { ScreenInVideo } from '../../../shared/screen-map/calibration/screen-in-video.ts';
import { readCalibration } from '../../media/images/read-calibration.ts';
import { checkPngName } from '../../media/images/render-picture.ts';
import { refuseToOverwrite } from '../../system/files/write-file.ts';
import { stitchPage } from '../../vision/stitch-page.ts';
import { CALIBRATION_HELP, screenInVideoOption, timeMs } from '../terminal/options.ts';
import { printJson, progressLine, warn } from '../terminal/output.ts';
interface StitchFlags {
  output: string;
  calibration?: string;
  screenInVideo?: ScreenInVideo;
  start?: number;
  stop?: number;
}

async function stitch(videoFile: string, flags: StitchFlags): Promise<void> {
  checkPngName(flags.output);
  refuseToOverwrite(flags.output, [videoFile, flags.calibration]);
  const range = { startMs: flags.start, stopMs: flags.stop };
  const request = {
    videoFile,
    output: flags.output,
    calibration: flags.calibration ? await readCalibration(flags.calibration) : undefined,
    screenInVideo: flags.screenInVideo,
    range,
  };
  const { warnings, ...result } = await stitchPage(request, progressLine('Stitching'));
  warn(warnings);
  printJson(result);
}

export function defineCommand(command: Command): void {
  command
    .description('make a page image from a video')
    .argument('<video>')
    .requiredOption('-o, --output <file>', 'the PNG to write')
    .option('--calibration <file>', CALIBRATION_HELP)
    .addOption(screenInVideoOption())
    .option('--start <ms>', 'use the video from this time', timeMs)
    .option('--stop <ms>', 'use the video up to this time', timeMs)
    .action(stitch);
}
