import { xywhOf, type Size } from '../../shared/common/math/geometry.ts';
import { remedy } from '../../shared/common/text/remedies.ts';
import { formatScreenInVideo } from '../../shared/screen-map/calibration/screen-in-video.ts';
import type { FoundScreen } from '../../shared/vision/screen/choose.ts';

const SURROUNDINGS = {
  bars: 'The video has black bars.',
  monitor: 'The video shows more than one monitor.',
};

export const SCREEN_UNCLEAR =
  "it may show several monitors or black bars, and the position of the study's screen is uncertain.";

/** Says which part was used as the screen, unless that is clearly the whole video. */
export function screenNotes({ picture, beside, isSure }: FoundScreen, video: Size): string[] {
  const position = `${formatScreenInVideo(xywhOf(picture))} (x, y, width, height)`;
  if (!isSure) {
    const taken = beside === 'nothing' ? 'The whole picture' : `The part at ${position}`;
    return [
      `The video is ${video.width}×${video.height}: ${SCREEN_UNCLEAR} ${taken} is used as the screen. If that is wrong, the gaze positions are wrong too. ${remedy('screenInVideo')}`,
    ];
  }
  if (beside === 'nothing') return [];
  return [
    `${SURROUNDINGS[beside]} The part at ${position} is used as the screen. Is that wrong? ${remedy('screenInVideo')}`,
  ];
}
