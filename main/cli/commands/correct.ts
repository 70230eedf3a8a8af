import type { Command } from 'commander';
import { fileError, UserError } from '../../../shared/common/errors.ts';
import {
  emptyRangeProblem,
  recordingWarnings,
  scrollWarnings,
} from '../../../shared/correction/checks.ts';
import {
  needsStatusColumn,
  planCorrection,
  type CorrectionSettings,
} from '../../../shared/correction/plan.ts';
import { writeCorrected, type CorrectedPart } from '../../../shared/correction/write-corrected.ts';
import { assumedViewingWarning, withFixations } from '../../../shared/gaze/fixations/detect.ts';
import { MAX_DRIFT_PPM } from '../../../shared/gaze/samples/clock.ts';
import { placingProblem, type GazeData } from '../../../shared/gaze/samples/gaze-data.ts';
import { inScreenPixels, screenOf } from '../../../shared/screen-map/calibration/calibration.ts';
import { refuseToOverwrite } from '../../system/files/write-file.ts';
import { drawnInOption } from '../terminal/drawn-in-option.ts';
import {
  CALIBRATION_HELP,
  choice,
  EVENTS_HELP,
  numberIn,
  screenInVideoOption,
  SCROLL_PIXELS_HELP,
  timeMs,
  withReadOptions,
} from '../terminal/options.ts';
import { warn, writeResult } from '../terminal/output.ts';
import { chooseRecordings, readData } from '../terminal/read-data.ts';
import { checkFlags, settingsFromFlags, type CorrectFlags } from './correct-settings.ts';

function correctOne(
  raw: GazeData,
  settings: CorrectionSettings,
  flags: CorrectFlags,
  warnings: string[],
): CorrectedPart {
  const { detectFixations: method, fillGaps, screenWidthMm, distanceMm } = flags;
  let data = inScreenPixels(raw, settings.calibration);
  if (method) {
    const viewing = screenWidthMm && distanceMm ? { screenWidthMm, distanceMm } : undefined;
    const detected = withFixations(data, {
      method,
      fillGaps,
      viewing,
      screen: screenOf(settings.calibration),
    });
    data = detected.data;
    warnings.push(...assumedViewingWarning(detected.source));
  }
  const plan = planCorrection(data, settings);
  warnings.push(
    ...recordingWarnings(raw, settings.calibration),
    ...scrollWarnings(data, settings, plan),
  );
  return { raw, data, plan };
}

async function correctFile(path: string, flags: CorrectFlags): Promise<void> {
  checkFlags(flags);
  const { output, calibration, page, fixedAreas, video, events, mapping } = flags;
  if (output)
    refuseToOverwrite(output, [path, calibration, page, fixedAreas, video, events, mapping]);

  const file = await readData(path, flags);
  const recordings = chooseRecordings(path, file, flags.participant, video !== undefined);
  const placingProblems = recordings.map(placingProblem);
  if (placingProblems.every(Boolean)) throw new UserError(`${path}: ${placingProblems[0]}`);
  const settings = await settingsFromFlags(flags, recordings);
  const problems = recordings.map((data) => emptyRangeProblem(data, settings));
  if (problems.every(Boolean))
    throw fileError(path, problems[0]!, 'Check --start, --stop and --time-shift.');

  const warnings: string[] = [];
  if (recordings.length > 1) {
    warnings.push(
      `The file has ${recordings.length} participants. Each was corrected separately, with the same settings. To correct only one, give --participant.`,
    );
  }
  const parts = recordings.map((data) => correctOne(data, settings, flags, warnings));
  const options = { withStatus: needsStatusColumn(settings), keepTypedKeys: true };
  await writeResult(output, (sink) => writeCorrected(file, [{ sink, parts, options }]));
  // Copying the text cells can add an encoding warning that reading the numbers did not.
  warn([...file.warnings, ...(file.table?.sheet.dialect.warnings ?? []), ...warnings], path);
}

export function defineCommand(command: Command): void {
  command
    .description('turn gaze on the screen into gaze on the page')
    .argument('<data>', 'a gaze file in any known format')
    .option('-o, --output <file>', 'the CSV to write (default: standard output)')
    .option('--calibration <file>', CALIBRATION_HELP)
    .option('--scroll-pixels <n>', SCROLL_PIXELS_HELP, numberIn(0.01))
    .option('--page <image>', 'the full-page image')
    .option('--image-width <px>', 'width of the page image, instead of --page', numberIn(1))
    .option(
      '--image-height <px>',
      'height of the page image, instead of --page or to override it',
      numberIn(1),
    )
    .option(
      '--image-scale <factor>',
      'image pixels per screen pixel (default: 1)',
      numberIn(0.1, 8),
    )
    .option('--start <ms>', "first time to keep, on the video's clock", timeMs)
    .option('--stop <ms>', 'last time to keep', timeMs)
    .option(
      '--time-shift <ms>',
      "clock shift: the eye tracker's time at the video's start (default: 0; estimated with --video)",
      timeMs,
    )
    .option(
      '--drift <ppm>',
      "how much faster the eye tracker's clock runs than the video's, in parts per million",
      numberIn(-MAX_DRIFT_PPM, MAX_DRIFT_PPM),
    )
    .option('--starting-scroll <px>', 'the scroll position at the start (default: 0)', numberIn(0))
    .option(
      '--scroll-lag <ms>',
      'delay from a wheel notch to the screen (default: 0; 25 with --video)',
      numberIn(0, 5000),
    )
    .option(
      '--refresh-rate <hz>',
      'compute the scroll lag from this refresh rate',
      numberIn(1, 2000),
    )
    .option(
      '--lag-frames <n>',
      'screen refreshes until a wheel notch is shown; needs --refresh-rate (default: 2)',
      numberIn(1, 100),
    )
    .option('--fixed-areas <file>', 'JSON with the parts that do not scroll')
    .option('--keep-outside', 'keep points outside the viewport')
    .option('--video <file>', 'take the scroll position from the screen recording')
    .addOption(screenInVideoOption())
    .addOption(drawnInOption())
    .addOption(
      choice('--scroll-source <source>', 'which to use if the file has both', ['wheel', 'column']),
    )
    .optionsGroup('Fixations:')
    .addOption(
      choice(
        '--detect-fixations <method>',
        "auto keeps the eye tracker's fixations, if the file has any",
        ['auto', 'ivt', 'idt'],
      ),
    )
    .option('--fill-gaps', 'fill gaps of up to 75 ms before I-VT')
    .option(
      '--screen-width-mm <mm>',
      'width of the screen, for degrees of visual angle',
      numberIn(1),
    )
    .option('--distance-mm <mm>', 'distance from the eye to the screen', numberIn(1));
  withReadOptions(command)
    .option('--events <file>', EVENTS_HELP)
    .option('--participant <name>', 'only this participant, if the file has several')
    .action(correctFile);
}
