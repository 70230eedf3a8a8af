import { xywhOf, type Size } from '../../shared/common/math/geometry.ts';
import { formatScreenInVideo } from '../../shared/screen-map/calibration/screen-in-video.ts';
import type { FoundScreen } from '../../shared/vision/screen/choose.ts';

const WAYS_TO_STATE =
  '--screen-in-video X,Y,WIDTH,HEIGHT, or "Screen in the video" in the app\'s setup';

export const STATE_THE_SCREEN = `Say where it lies with ${WAYS_TO_STATE}.`;

const SURROUNDINGS = {
  bars: 'The video has black bars.',
  monitor: 'The video shows more than one monitor.',
};

export const SCREEN_UNCLEAR =
  "it may show several monitors or black bars, and where the study's screen lies could not be told.";

/** What was taken for the screen, unless that is plainly the whole video. */
export function screenNotes({ picture, beside, isSure }: FoundScreen, video: Size): string[] {
  const place = `${formatScreenInVideo(xywhOf(picture))} (x, y, width, height)`;
  if (!isSure) {
    const taken = beside === 'nothing' ? 'The whole picture' : `The part at ${place}`;
    return [
      `The video is ${video.width}×${video.height}: ${SCREEN_UNCLEAR} ${taken} is taken for the screen, and if that is wrong, so is the gaze. ${STATE_THE_SCREEN}`,
    ];
  }
  if (beside === 'nothing') return [];
  return [
    `${SURROUNDINGS[beside]} The part at ${place} is taken for the screen. If that is wrong, give ${WAYS_TO_STATE}.`,
  ];
}
