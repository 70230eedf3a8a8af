import { sizeOf, type PixelRect, type Size } from '../../shared/common/math/geometry.ts';
import { lastAtOrBefore } from '../../shared/common/math/search.ts';
import { clamp } from '../../shared/common/math/statistics.ts';
import type { TimeRange } from '../../shared/common/math/time-ranges.ts';
import { screenOf, type Calibration } from '../../shared/screen-map/calibration/calibration.ts';
import { ShotDetector } from '../../shared/vision/discovery/shot-detector.ts';
import type { VideoShots } from '../../shared/vision/discovery/shot.ts';
import { CELL_PX } from '../../shared/vision/matching/cells.ts';
import { TileGrid } from '../../shared/vision/matching/tiles.ts';
import { toVideoRect, type ScreenLayout } from '../../shared/vision/screen/screen-layout.ts';
import type { VideoInfo } from '../media/video/probe.ts';
import { readTimeRanges } from '../media/video/read-frames.ts';
import type { Progress } from '../system/files/read-file.ts';
import type { Footage } from './picked-frames.ts';
import { findScreen } from './find-screen.ts';
import { motionTest } from './screen-tests.ts';

export interface ShotRequest {
  file: string;
  video: VideoInfo;
  calibration: Calibration | undefined;
  /** The screen's size, where a gaze file states it and there is no calibration. */
  statedScreen: Size | undefined;
  /** The time ranges to read. The default is the whole video. */
  timeRanges?: TimeRange[];
}

/** A calibration may leave out the scrollbar, which is this wide at most. */
const SCROLLBAR_PX = 24;
const SAME_TIME_MS = 0.5;

/** Other windows beside the browser say nothing about its page. */
function blankBesideViewport(cells: Uint8Array, width: number, calibration: Calibration): void {
  const first = Math.max(0, Math.floor(calibration.top_left_x / CELL_PX));
  const end = Math.min(width, Math.ceil((calibration.bottom_right_x + SCROLLBAR_PX) / CELL_PX));
  for (let row = 0; row < cells.length; row += width)
    cells.fill(0, row, row + first).fill(0, row + end, row + width);
}

/** Finds the screen within a video, without any page image. */
export function findMovingScreen(request: Omit<Parameters<typeof findScreen>[0], 'prepareTests'>) {
  return findScreen({ ...request, prepareTests: async () => ({ test: motionTest }) });
}

/** A screen of unknown size is as large as its picture in the video. */
export function layoutOf(picture: PixelRect, screen: Size | undefined): ScreenLayout {
  return { screen: screen ?? sizeOf(picture), picture };
}

/** Cuts a video into shots, without any page image. */
export async function detectShots(request: ShotRequest, progress: Progress): Promise<VideoShots> {
  const { file, video, calibration } = request;
  const screen = calibration ? screenOf(calibration) : request.statedScreen;
  const stated = calibration?.screen_in_video;
  const { picture } = await findMovingScreen({ file, video, screen, stated });
  const layout = layoutOf(picture, screen);
  return detectShotsIn({ file, video, layout }, request, progress);
}

/** The same, where the screen's position in the video is known. */
export async function detectShotsIn(
  { file, video, layout }: Footage,
  { calibration, timeRanges }: Pick<ShotRequest, 'calibration' | 'timeRanges'>,
  progress: Progress,
): Promise<VideoShots> {
  const { screen, picture } = layout;
  const size = { width: Math.max(1, Math.floor(screen.width / CELL_PX)), height: screen.height };
  const detector = new ShotDetector(new TileGrid(size));
  const timeOf = (frame: number) => video.frameTimesMs[frame] ?? video.durationMs;
  let next = 0;
  const counted: number[] = [];
  const timesMs = await readTimeRanges(
    {
      file,
      video,
      crop: toVideoRect(layout, [0, 0, size.width * CELL_PX - 1, screen.height - 1]),
      size,
      mayRepeat: true,
      onFrame(cells, frame, isRepeat) {
        if (calibration) blankBesideViewport(cells, size.width, calibration);
        if (frame !== next) detector.cut(timeOf(next));
        detector.add(cells, frame, timeOf(frame), isRepeat);
        counted.push(frame);
        next = frame + 1;
        progress(clamp(frame / video.frameTimesMs.length, 0, 1));
      },
    },
    timeRanges,
  );
  detector.cut(timeOf(next));
  // Decoding skips damaged frames, so the frames after them are found again by their times.
  const timeOfCounted = new Map(counted.map((frame, at) => [frame, timesMs[at]!]));
  for (const still of detector.shots.flatMap(({ stops, views }) => [...stops, ...views]))
    still.frame = lastAtOrBefore(
      video.frameTimesMs,
      timeOfCounted.get(still.frame)! + SAME_TIME_MS,
    );
  return { screen, picture, size, shots: detector.shots, movesByRow: detector.movesByRow };
}
