import type { Size } from '../../shared/common/math/geometry.ts';
import type { Calibration } from '../../shared/screen-map/calibration/calibration.ts';
import type { ScreenInVideo } from '../../shared/screen-map/calibration/screen-in-video.ts';
import type { FrameRequest } from '../media/video/read-frames.ts';

export interface TrackRequest {
  videoFile: string;
  pageFiles: string[];
  calibration?: Calibration;
  /** The screen's size, where a gaze file states it and there is no calibration. */
  screen?: Size;
  /** Overrides the value in the calibration. */
  screenInVideo?: ScreenInVideo;
  /** An extra ffmpeg output, so that the video is decoded only once. */
  beside?: FrameRequest['beside'];
}
