import { fileError } from '../../shared/common/errors.ts';
import { type PixelRect } from '../../shared/common/math/geometry.ts';
import type { TimeRange } from '../../shared/common/math/time-ranges.ts';
import {
  makeCalibration,
  screenOf,
  viewportOf,
  type Calibration,
} from '../../shared/screen-map/calibration/calibration.ts';
import type { ScreenInVideo } from '../../shared/screen-map/calibration/screen-in-video.ts';
import { rowsFindingOf, viewportFound } from '../../shared/vision/discovery/find-rows.ts';
import { findLargestPart } from '../../shared/vision/discovery/largest-part.ts';
import type { VideoShots } from '../../shared/vision/discovery/shot.ts';
import type { StitchedPage } from '../../shared/vision/stitching/compose.ts';
import { fromRgb, saveImage } from '../media/images/open-image.ts';
import { probeVideo } from '../media/video/probe.ts';
import type { Progress } from '../system/files/read-file.ts';
import { writeAtomically } from '../system/files/write-file.ts';
import { composePages } from './compose-pages.ts';
import { detectShotsIn, findMovingScreen, layoutOf } from './detect-shots.ts';
import { screenNotes } from './screen-notes.ts';

export interface StitchRequest {
  videoFile: string;
  output: string;
  calibration?: Calibration;
  /** Overrides the value in the calibration. */
  screenInVideo?: ScreenInVideo;
  /** Without it, the page of which the video shows most is taken. */
  range?: Partial<TimeRange>;
}

const MAX_TIMES_LISTED = 5;

function viewportIn(shots: VideoShots, calibration?: Calibration): PixelRect | undefined {
  return calibration ? viewportOf(calibration) : viewportFound(rowsFindingOf(shots), shots.screen);
}

/** Says when the rest is shown, so that the user can stitch it too. */
function leftOutWarning(leftOut: readonly TimeRange[]): string {
  const times = leftOut.map(
    ({ startMs, stopMs }) => `${Math.round(startMs)} to ${Math.round(stopMs)} ms`,
  );
  const listed = times.slice(0, MAX_TIMES_LISTED).join(', ');
  const more = times.length > MAX_TIMES_LISTED ? ' and later' : '';
  return `The video also shows another page, or a part of this page that was reached by a jump. That content is not in the image. It is shown from ${listed}${more}.`;
}

/** Makes a page image from a video, for labs that took no screenshot. */
export async function stitchPage(request: StitchRequest, progress: Progress) {
  const { videoFile: file, calibration, range: { startMs = 0, stopMs = Infinity } = {} } = request;
  const video = await probeVideo(file);
  const range = { startMs, stopMs };
  const screen = calibration && screenOf(calibration);
  const stated = request.screenInVideo ?? calibration?.screen_in_video;
  const found = await findMovingScreen({ file, video, screen, stated, range });
  const footage = { file, video, layout: layoutOf(found.picture, screen) };
  const isWhole = startMs === 0 && stopMs === Infinity;
  const timeRanges = isWhole ? undefined : [range];
  const shots = await detectShotsIn(footage, { calibration, timeRanges }, (share) =>
    progress(share / 2),
  );

  const viewport = viewportIn(shots, calibration);
  const page = viewport && (await findLargestPart(shots, [viewport[1], viewport[3]]));
  if (!page || !viewport) {
    throw fileError(
      file,
      'no scrolling page was found in that part of the video.',
      found.isSure
        ? 'Check the start and stop times, or add a calibration.'
        : screenNotes(found, video)[0]!,
    );
  }

  let stitched!: StitchedPage;
  const keep = async (image: StitchedPage) => void (stitched = image);
  await composePages([footage], viewport, [page], keep, (share) => progress((1 + share) / 2));
  await writeAtomically(request.output, async (temporary) =>
    saveImage((await fromRgb(stitched)).png(), temporary),
  );

  const warnings = [
    ...video.warnings,
    ...screenNotes(found, video),
    'The image runs from the highest to the lowest row that the video shows. If the video never shows the top of the page, scroll positions count from that highest row.',
    stitched.unseenShare > 0 && 'Parts that were always covered are hatched in pink and grey.',
    page.leftOut.length > 0 && leftOutWarning(page.leftOut),
    !calibration &&
      'There is no calibration, so the rows that scroll are used as the viewport. A fixed header may therefore be missing from the image.',
  ].filter((warning) => warning !== false);
  return {
    width: stitched.width,
    height: stitched.height,
    calibration: calibration ?? makeCalibration(shots.screen, viewport, null),
    warnings,
  };
}
