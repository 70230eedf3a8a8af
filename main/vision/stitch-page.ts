import { fileError } from '../../shared/common/errors.ts';
import {
  rectHeight,
  rectWidth,
  sizeOf,
  type PixelRect,
} from '../../shared/common/math/geometry.ts';
import { maxBy } from '../../shared/common/math/statistics.ts';
import type { TimeRange } from '../../shared/common/math/time-ranges.ts';
import {
  makeCalibration,
  screenOf,
  viewportOf,
  type Calibration,
} from '../../shared/screen-map/calibration/calibration.ts';
import type { ScreenInVideo } from '../../shared/screen-map/calibration/screen-in-video.ts';
import { BlockGrid } from '../../shared/vision/coarse/blocks.ts';
import { COLUMNS } from '../../shared/vision/pixels/strips.ts';
import { toVideoRect } from '../../shared/vision/screen/screen-layout.ts';
import { Aligner } from '../../shared/vision/stitching/aligner.ts';
import { PageComposer } from '../../shared/vision/stitching/compose.ts';
import { checkStitchedSize } from '../../shared/vision/stitching/height-limit.ts';
import { movingRows } from '../../shared/vision/stitching/moving-rows.ts';
import { steadiestFrames } from '../../shared/vision/stitching/views.ts';
import { fromRgb, saveImage } from '../media/images/open-image.ts';
import { probeVideo } from '../media/video/probe.ts';
import { readFrames } from '../media/video/read-frames.ts';
import type { Progress } from '../system/files/read-file.ts';
import { writeAtomically } from '../system/files/write-file.ts';
import { middleOf } from './find-geometry.ts';
import { findScreen } from './find-screen.ts';
import { readPicks, readViews } from './read-views.ts';
import { screenNotes } from './screen-notes.ts';
import { motionTest } from './screen-tests.ts';

const MIN_MOVE_SHARE = 0.1;
export interface StitchRequest {
  videoFile: string;
  output: string;
  calibration?: Calibration;
  /** Overrides the value in the calibration. */
  screenInVideo?: ScreenInVideo;
  /** Without it, the page of which the video shows most is taken. */
  range?: Partial<TimeRange>;
}

const VIEWS_PER_SCREEN = 10;

function movingArea(movesByRow: Uint32Array, [left, , right]: PixelRect): PixelRect | undefined {
  const rows = movingRows(movesByRow, MIN_MOVE_SHARE);
  return rows && [left, rows[0], right, rows[1]];
}

/** Views spread over the page, with its first and last row among them. */
function pickViews(offsets: Float64Array, viewportRows: number) {
  const all = steadiestFrames(offsets);
  const spaced = steadiestFrames(offsets, viewportRows / VIEWS_PER_SCREEN);
  return [
    ...new Map([...spaced, all[0]!, all.at(-1)!].map((pick) => [pick.scrollY, pick])).values(),
  ];
}

/** Makes a page image from a video, for labs that took no screenshot. */
export async function stitchPage(request: StitchRequest, progress: Progress) {
  const { videoFile: file, calibration, range: { startMs = 0, stopMs = Infinity } = {} } = request;
  const video = await probeVideo(file);
  const found = await findScreen({
    file,
    video,
    screen: calibration && screenOf(calibration),
    stated: request.screenInVideo ?? calibration?.screen_in_video,
    prepareTests: async () => ({ test: motionTest }),
    range: { startMs, stopMs },
  });
  const screen = calibration ? screenOf(calibration) : sizeOf(found.picture);
  const layout = { screen, picture: found.picture };
  const searched = calibration ? viewportOf(calibration) : middleOf(screen);
  const stage = (index: number) => (share: number) => progress((index + share) / 3);

  const aligner = new Aligner(new BlockGrid(searched[1], searched[3]), screen.height);
  const frameTimesMs = await readFrames({
    file,
    video,
    crop: toVideoRect(layout, [searched[0], 0, searched[2], screen.height - 1]),
    size: { width: COLUMNS, height: screen.height },
    onFrame(strips, frame) {
      const timeMs = video.frameTimesMs[frame] ?? Infinity;
      if (timeMs >= startMs && timeMs <= stopMs) aligner.add(strips, frame);
      stage(0)(frame / video.frameTimesMs.length);
    },
  });
  const frameCount = frameTimesMs.length;
  const mosaic = maxBy(aligner.mosaics, (each) => each.height + each.shifts.size / frameCount);
  const area = calibration ? searched : movingArea(aligner.movesByRow, searched);
  if (!mosaic || !area) {
    throw fileError(
      file,
      'no scrolling page was found in that part of the video.',
      found.isSure
        ? 'Check the start and stop times, or add a calibration.'
        : screenNotes(found, video)[0]!,
    );
  }

  const topShift = [...mosaic.shifts.values()].reduce((least, shift) => Math.min(least, shift));
  const offsets = new Float64Array(frameCount).map(
    (_, frame) => (mosaic.shifts.get(frame) ?? NaN) - topShift,
  );
  const picks = pickViews(offsets, rectHeight(area));
  const height = Math.max(...picks.map(({ scrollY }) => scrollY)) + rectHeight(area);
  checkStitchedSize(file, { width: rectWidth(area), height });
  // The picks count decoded frames, of which a damaged video has fewer than it lists.
  const viewRequest = { file, video: { ...video, frameTimesMs }, layout, area, picks };
  const views = await readViews({ ...viewRequest, progress: stage(1) });
  const composer = await PageComposer.create(views, rectWidth(area));
  await readPicks(
    { ...viewRequest, progress: stage(2) },
    { width: rectWidth(area), colour: true },
    (rgb, scrollY) => {
      composer.add(
        views.find((view) => view.scrollY === scrollY)!,
        rgb,
      );
    },
  );
  const { page, unseenShare } = composer.finish();
  await writeAtomically(request.output, async (temporary) =>
    saveImage((await fromRgb(page)).png(), temporary),
  );

  const others = aligner.mosaics.filter(
    (other) => other !== mosaic && other.height > rectHeight(searched),
  );
  const warnings = [
    ...video.warnings,
    ...screenNotes(found, video),
    'The image runs from the highest to the lowest row that the video shows. If the video never shows the top of the page, scroll positions count from that highest row.',
    unseenShare > 0 && 'Parts that were always covered are hatched in pink and grey.',
    others.length > 0 &&
      'The video also shows another page, or a part of this page that was reached by a jump. That content is not in the image.',
    !calibration &&
      'There is no calibration, so the rows that scroll are used as the viewport. A fixed header is therefore not in the image.',
  ].filter((warning) => warning !== false);
  return {
    width: page.width,
    height: page.height,
    calibration: calibration ?? makeCalibration(screen, area, null),
    warnings,
  };
}
