import path from 'node:path';
import { fileError, UserError } from '../../../shared/common/errors.ts';
import { remedy } from '../../../shared/common/text/remedies.ts';
import { defaultScrollSource, type CorrectionSettings } from '../../../shared/correction/plan.ts';
import type { FixationMethod } from '../../../shared/gaze/fixations/detect.ts';
import type { GazeData } from '../../../shared/gaze/samples/gaze-data.ts';
import { scaleMismatch } from '../../../shared/project/segment-settings.ts';
import {
  scrollLagMsFor,
  type Calibration,
} from '../../../shared/screen-map/calibration/calibration.ts';
import type { ScreenInVideo } from '../../../shared/screen-map/calibration/screen-in-video.ts';
import { USUAL_SCROLL_LAG_MS } from '../../../shared/screen-map/scroll/movements.ts';
import type { VideoTrack } from '../../../shared/screen-map/scroll/video-track.ts';
import {
  SHIFT_SOURCES,
  findShift,
  shiftDisagreement,
} from '../../../shared/vision/clock/clock-shift.ts';
import { lineUpWarnings } from '../../../shared/vision/tracking/line-up.ts';
import { imageSize } from '../../media/images/open-image.ts';
import { readCalibration } from '../../media/images/read-calibration.ts';
import { readFixedAreas } from '../../system/files/read-fixed-areas.ts';
import { flawWarnings, readImageFlaw } from '../../vision/read-flaw.ts';
import { SCREEN_UNCLEAR } from '../../vision/screen-notes.ts';
import { drawnInFromFlag, type DrawnInFlag } from '../terminal/drawn-in-option.ts';
import type { ReadFlags } from '../terminal/options.ts';
import { note, progressLine, warn } from '../terminal/output.ts';

export interface CorrectFlags extends ReadFlags {
  output?: string;
  calibration?: string;
  scrollPixels?: number;
  page?: string;
  imageWidth?: number;
  imageHeight?: number;
  imageScale?: number;
  start?: number;
  stop?: number;
  timeShift?: number;
  drift?: number;
  startingScroll?: number;
  scrollLag?: number;
  refreshRate?: number;
  lagFrames?: number;
  fixedAreas?: string;
  keepOutside?: boolean;
  video?: string;
  screenInVideo?: ScreenInVideo;
  drawnIn?: DrawnInFlag;
  scrollSource?: 'wheel' | 'column';
  detectFixations?: FixationMethod;
  fillGaps?: boolean;
  screenWidthMm?: number;
  distanceMm?: number;
  participant?: string;
}

export function checkFlags(flags: CorrectFlags): void {
  const problems: [isWrong: boolean, message: string][] = [
    [
      !flags.calibration && !flags.video,
      'Give the calibration: --calibration FILE, as JSON or as a screenshot with --scroll-pixels N.',
    ],
    [
      !flags.page && !flags.imageHeight,
      'Give the page: --page IMAGE, or --image-width W and --image-height H.',
    ],
    [!!flags.video && !flags.page, '--video needs the page image. Give --page IMAGE.'],
    [!!flags.video && !!flags.scrollSource, 'Give either --video or --scroll-source.'],
    [
      flags.scrollLag !== undefined && !!flags.refreshRate,
      'Give either --scroll-lag or --refresh-rate.',
    ],
    [!!flags.screenInVideo && !flags.video, '--screen-in-video needs --video.'],
    [!!flags.drawnIn && !flags.video, '--drawn-in needs --video.'],
    [!!flags.lagFrames && !flags.refreshRate, '--lag-frames needs --refresh-rate.'],
    [!flags.screenWidthMm !== !flags.distanceMm, 'Give both --screen-width-mm and --distance-mm.'],
    [
      flags.stop! < flags.start!,
      `The stop (${flags.stop} ms) is before the start (${flags.start} ms). Swap them.`,
    ],
  ];
  const message = problems.find(([isWrong]) => isWrong)?.[1];
  if (message) throw new UserError(message);
}

async function imageWarnings(file: string): Promise<string[]> {
  return flawWarnings(file, await readImageFlaw(file));
}

async function trackPage(
  flags: CorrectFlags,
  data: GazeData,
  calibration: Calibration | undefined,
): Promise<VideoTrack> {
  const { trackWithVersions } = await import('../../vision/track-versions.ts');
  const request = {
    videoFile: flags.video!,
    pageFiles: [flags.page!],
    calibration,
    screen: data.screen,
    screenInVideo: flags.screenInVideo,
  };
  const track = await trackWithVersions(
    request,
    flags.imageScale ?? 1,
    progressLine('Reading the video'),
  );
  if (!track.page.includes(0)) {
    if (!track.isScreenSure) throw fileError(flags.video!, SCREEN_UNCLEAR, remedy('screenInVideo'));
    const [flaw] = await imageWarnings(flags.page!);
    // Without a calibration, the cause may also be a wrong guess at the video's scale.
    const orCalibrate = calibration ? '' : ' If the image is right, give --calibration.';
    throw fileError(
      flags.video!,
      `the page ${flags.page} was not found in this video.`,
      flaw ?? `Check that the image shows the right page.${orCalibrate}`,
    );
  }
  if (track.versions)
    note('The video shows a version of the page. Gaze is placed on the same content in the image.');
  warn(track.warnings);
  return track;
}

function shiftFromVideo(
  flags: CorrectFlags,
  track: VideoTrack,
  data: GazeData,
  lagMs: number,
): number {
  const estimate = findShift(track, data, lagMs);
  if (flags.timeShift !== undefined) {
    const clock = { timeShiftMs: flags.timeShift, driftPpm: flags.drift ?? 0 };
    warn(lineUpWarnings(track, data, clock, lagMs, estimate));
    return flags.timeShift;
  }
  const markMs = data.events.find((event) => event.kind === 'mark' && event.startsVideo)?.timeMs;
  const shiftMs =
    markMs !== undefined && shiftDisagreement(markMs, estimate).length === 0
      ? markMs
      : (estimate?.timeShiftMs ?? null);
  const clock = shiftMs === null ? undefined : { timeShiftMs: shiftMs, driftPpm: flags.drift ?? 0 };
  warn(lineUpWarnings(track, data, clock, lagMs, estimate));
  if (shiftMs === null) {
    throw fileError(
      flags.video!,
      'the clock shift is unknown. The scrolling, pointer and gaze in the gaze file were not found in this video.',
      'Give --time-shift MS (0 if both start together).',
    );
  }
  note(
    `Clock shift: ${shiftMs} ms, from ${shiftMs === markMs ? "the eye tracker's mark of the video's start" : `the gaze file and ${SHIFT_SOURCES[estimate!.source]} in the video`}.`,
  );
  return shiftMs;
}

/** Everything but the scroll source is the same for all participants of the file. */
export async function settingsFromFlags(
  flags: CorrectFlags,
  recordings: GazeData[],
): Promise<CorrectionSettings> {
  const [first] = recordings as [GazeData];
  const given = flags.calibration
    ? await readCalibration(flags.calibration, flags.scrollPixels)
    : undefined;
  const fixedAreas = flags.fixedAreas ? readFixedAreas(flags.fixedAreas) : [];
  const image = flags.page ? await imageSize(flags.page) : undefined;
  const track = flags.video ? await trackPage(flags, first, given) : undefined;
  if (flags.page && !track) warn(await imageWarnings(flags.page));
  const calibration = given ?? track?.calibration;
  if (!calibration)
    throw fileError(
      flags.video!,
      'the viewport was not found in this video.',
      'Give --calibration.',
    );

  const hasWheel = recordings.some(({ events }) => events.some(({ kind }) => kind === 'wheel'));
  const hasColumn = recordings.some(({ scrollY }) => scrollY);
  const source =
    flags.scrollSource ?? defaultScrollSource(track !== undefined, hasWheel, hasColumn);
  if (source === 'wheel' && hasWheel && calibration.scroll_pixels === null) {
    throw fileError(
      flags.calibration!,
      'this calibration does not say how far a wheel notch scrolls.',
      'Give --scroll-pixels N.',
    );
  }
  if (hasColumn && !track && !flags.scrollSource) {
    note(
      source === 'column'
        ? 'The scroll position is taken from the scroll column of the gaze file.'
        : 'The scroll position is counted from wheel events. To use the scroll column instead, give --scroll-source column.',
    );
  }
  const imageScale = flags.imageScale ?? 1;
  const imageWidth = flags.imageWidth ?? image?.width;
  const mismatch =
    imageWidth &&
    !track &&
    scaleMismatch(
      { name: path.basename(flags.page ?? 'the page'), imageWidth, imageScale },
      calibration,
    );
  if (mismatch) warn([`${mismatch.warning} Set the scale with --image-scale.`]);

  const scrollLagMs = flags.refreshRate
    ? scrollLagMsFor(flags.refreshRate, flags.lagFrames)
    : (flags.scrollLag ?? (track ? USUAL_SCROLL_LAG_MS : 0));
  return {
    calibration,
    source,
    fixedAreas,
    scrollLagMs,
    video: track && { track, pageIndex: 0 },
    drawnIn: track && drawnInFromFlag(flags.drawnIn, track),
    clock: {
      timeShiftMs: track
        ? shiftFromVideo(flags, track, first, scrollLagMs)
        : (flags.timeShift ?? 0),
      driftPpm: flags.drift ?? 0,
    },
    startMs: flags.start ?? -Infinity,
    stopMs: flags.stop ?? Infinity,
    pageHeight: Math.round((flags.imageHeight ?? image!.height) / imageScale),
    startingScrollY: flags.startingScroll ?? 0,
    keepOutside: flags.keepOutside ?? false,
    fixes: [],
    partFixes: [],
  };
}
