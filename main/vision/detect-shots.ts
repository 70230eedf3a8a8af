import { sizeOf, type Size } from '../../shared/common/math/geometry.ts';
import { clamp } from '../../shared/common/math/statistics.ts';
import type { TimeRange } from '../../shared/common/math/time-ranges.ts';
import { screenOf, type Calibration } from '../../shared/screen-map/calibration/calibration.ts';
import { ShotDetector } from '../../shared/vision/discovery/shot-detector.ts';
import type { VideoShots } from '../../shared/vision/discovery/shot.ts';
import { CELL_PX } from '../../shared/vision/matching/cells.ts';
import { TileGrid } from '../../shared/vision/matching/tiles.ts';
import { toVideoRect } from '../../shared/vision/screen/screen-layout.ts';
import type { VideoInfo } from '../media/video/probe.ts';
import { readTimeRanges } from '../media/video/read-frames.ts';
import type { Progress } from '../system/files/read-file.ts';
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

/** Cuts a video into shots, without any page image. */
export async function detectShots(request: ShotRequest, progress: Progress): Promise<VideoShots> {
  const { file, video, calibration } = request;
  const known = calibration ? screenOf(calibration) : request.statedScreen;
  const { picture } = await findScreen({
    file,
    video,
    screen: known,
    stated: calibration?.screen_in_video,
    prepareTests: async () => ({ test: motionTest }),
  });
  const screen = known ?? sizeOf(picture);
  const size = { width: Math.max(1, Math.floor(screen.width / CELL_PX)), height: screen.height };
  const detector = new ShotDetector(new TileGrid(size));
  const timeOf = (frame: number) => video.frameTimesMs[frame] ?? video.durationMs;
  let next = 0;
  await readTimeRanges(
    {
      file,
      video,
      crop: toVideoRect({ screen, picture }, [0, 0, size.width * CELL_PX - 1, screen.height - 1]),
      size,
      mayRepeat: true,
      onFrame(cells, frame, isRepeat) {
        if (frame !== next) detector.cut(timeOf(next));
        detector.add(cells, frame, timeOf(frame), isRepeat);
        next = frame + 1;
        progress(clamp(frame / video.frameTimesMs.length, 0, 1));
      },
    },
    request.timeRanges,
  );
  detector.cut(timeOf(next));
  return { screen, picture, size, shots: detector.shots, movesByRow: detector.movesByRow };
}
