import type { Command } from 'commander';
import path from 'node:path';
import { UserError } from '../../../shared/common/errors.ts';
import { xywhOf, type PixelRect } from '../../../shared/common/math/geometry.ts';
import { roundTo } from '../../../shared/common/math/statistics.ts';
import { writeCsv } from '../../../shared/common/table/csv-writer.ts';
import { plural } from '../../../shared/common/text/names.ts';
import type { ScreenInVideo } from '../../../shared/screen-map/calibration/screen-in-video.ts';
import { findVisits } from '../../../shared/screen-map/scroll/video-track.ts';
import { readTiming } from '../../../shared/vision/clock/clock-shift.ts';
import { lineUpWarnings } from '../../../shared/vision/tracking/line-up.ts';
import { refuseToOverwrite } from '../../system/files/write-file.ts';
import { trackVideo, type TrackResult } from '../../vision/track-video.ts';
import { drawnInFromFlag, drawnInOption, type DrawnInFlag } from '../terminal/drawn-in-option.ts';
import {
  CALIBRATION_HELP,
  EVENTS_HELP,
  numberIn,
  repeated,
  screenInVideoOption,
  SCROLL_PIXELS_HELP,
  withReadOptions,
  type ReadFlags,
} from '../terminal/options.ts';
import {
  note,
  printJson,
  progressLine,
  warn,
  writeJsonResult,
  writeResult,
} from '../terminal/output.ts';

interface TrackFlags extends ReadFlags {
  output: string;
  page: string[];
  calibration?: string;
  scrollPixels?: number;
  screenInVideo?: ScreenInVideo;
  drawnIn?: DrawnInFlag;
  data?: string;
  participant?: string;
  proposeFixedAreas?: string;
}

async function optionalCalibration(flags: Pick<TrackFlags, 'calibration' | 'scrollPixels'>) {
  if (!flags.calibration) return undefined;
  const { readCalibration } = await import('../../media/images/read-calibration.ts');
  return readCalibration(flags.calibration, flags.scrollPixels);
}

async function optionalGaze(flags: TrackFlags) {
  if (!flags.data) return undefined;
  const { chooseRecordings, readData } = await import('../terminal/read-data.ts');
  const file = await readData(flags.data, flags);
  warn(file.warnings, flags.data);
  return chooseRecordings(flags.data, file, flags.participant, true)[0];
}

async function writeFixedAreas(
  videoFile: string,
  flags: TrackFlags,
  result: TrackResult,
  drawnIn: PixelRect[],
  inputs: (string | undefined)[],
) {
  const { findFixedAreas } = await import('../../vision/find-fixed-areas.ts');
  const { dir, name, ext } = path.parse(flags.proposeFixedAreas!);
  for (const [pageIndex, pageFile] of flags.page.entries()) {
    if (!result.page.includes(pageIndex)) continue;
    const output = path.join(
      dir,
      flags.page.length > 1 ? `${name}_${path.parse(pageFile).name}${ext}` : name + ext,
    );
    refuseToOverwrite(output, inputs);
    const { bundles, notes } = findFixedAreas({ videoFile, pageIndex, track: result, drawnIn });
    await writeJsonResult(output, bundles);
    for (const text of notes) note(`${output}: ${text}`);
  }
}

async function track(videoFile: string, flags: TrackFlags): Promise<void> {
  const inputs = [
    videoFile,
    ...flags.page,
    flags.calibration,
    flags.data,
    flags.events,
    flags.mapping,
  ];
  refuseToOverwrite(flags.output, inputs);
  const names = flags.page.map((file) => path.parse(file).name);
  if (new Set(names).size < names.length) {
    throw new UserError(
      `${flags.page.join(', ')}: two page images have the same name, but the output identifies each page by its name. Rename one.`,
    );
  }
  const [given, data] = await Promise.all([optionalCalibration(flags), optionalGaze(flags)]);
  const request = {
    videoFile,
    pageFiles: flags.page,
    calibration: given,
    screen: data?.screen,
    screenInVideo: flags.screenInVideo,
  };
  const result = await trackVideo(request, progressLine('Reading the video'));

  const rows = Array.from(result.timeMs, (timeMs, frame) => [
    roundTo(timeMs, 3),
    names[result.page[frame]!],
    result.scrollY[frame],
    result.confidence[frame],
  ]);
  await writeResult(flags.output, (sink) =>
    writeCsv(sink, ['time_ms', 'page', 'scroll_y', 'confidence'], rows),
  );
  const drawnIn = drawnInFromFlag(flags.drawnIn, result);
  if (flags.proposeFixedAreas) await writeFixedAreas(videoFile, flags, result, drawnIn, inputs);

  const visits = findVisits(result);
  const { seen, calibration } = readTiming(result, data);
  const timeShiftMs = seen?.timeShiftMs ?? null;
  const isInVisit = (timeMs: number) =>
    visits.some(({ startMs, stopMs }) => timeMs >= startMs && timeMs < stopMs);
  const emptyFrames = result.timeMs.filter(
    (timeMs, frame) => result.page[frame]! < 0 && isInVisit(timeMs),
  ).length;
  const unseen = flags.page.filter((_, index) => !result.page.includes(index));
  warn([
    ...result.warnings,
    ...unseen.map((page) => `The page ${page} was not found in the video.`),
  ]);
  if (emptyFrames > 0)
    warn([
      `The scroll position was not found in ${plural(emptyFrames, 'frame')} within visits. It is left empty there.`,
    ]);
  if (data && timeShiftMs === null)
    warn([
      'The clock shift is unknown. The scrolling, pointer and gaze in the gaze file were not found in the video.',
      ...lineUpWarnings(result, data, undefined),
    ]);
  printJson({
    visits: visits.map(({ pageIndex, startMs, stopMs }) => ({
      page: names[pageIndex],
      start: roundTo(startMs, 1),
      stop: roundTo(stopMs, 1),
    })),
    calibration: calibration && {
      ...calibration,
      scroll_pixels: flags.scrollPixels ?? calibration.scroll_pixels,
      screen_in_video: flags.screenInVideo ?? calibration.screen_in_video,
    },
    time_shift: timeShiftMs,
    drawn_in: drawnIn.map(xywhOf),
  });
}

export function defineCommand(command: Command): void {
  command
    .description('read the page and its scroll position from every frame of a video')
    .argument('<video>')
    .requiredOption('-o, --output <file>', 'the CSV to write')
    .requiredOption('--page <image>', 'a full-page image; repeat for more pages', repeated)
    .option('--calibration <file>', `${CALIBRATION_HELP} (default: found in the video)`)
    .option('--scroll-pixels <n>', SCROLL_PIXELS_HELP, numberIn(0.01))
    .addOption(screenInVideoOption())
    .addOption(drawnInOption())
    .option('--data <file>', 'the gaze file, to estimate the clock shift')
    .option(
      '--propose-fixed-areas <file>',
      'write fixed areas as JSON; with several pages, one file each',
    );
  withReadOptions(command)
    .option('--events <file>', EVENTS_HELP)
    .option('--participant <name>', 'which participant, if the file has several')
    .action(track);
}
