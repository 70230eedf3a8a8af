import { InvalidArgumentError, Option } from 'commander';
import { UserError } from '../../../shared/common/errors.ts';
import { xywhOf, type PixelRect } from '../../../shared/common/math/geometry.ts';
import type { VideoTrack } from '../../../shared/screen-map/scroll/video-track.ts';
import { note } from './output.ts';

export type DrawnInFlag = (PixelRect | 'found' | 'none')[];

function parseDrawnIn(text: string, earlier: DrawnInFlag = []): DrawnInFlag {
  if (earlier.length > 0 && [text, ...earlier].includes('none'))
    throw new InvalidArgumentError('Give either none or boxes.');
  if (text === 'found' || text === 'none') return [...earlier, text];
  const [x = 0, y = 0, width = 0, height = 0] = text.split(',').map(Number);
  if (!/^\d+(, ?\d+){3}$/.test(text) || width === 0 || height === 0) {
    throw new InvalidArgumentError(
      'Give x,y,width,height in whole screen pixels, such as 0,100,320,240, or found, or none.',
    );
  }
  return [...earlier, [x, y, x + width - 1, y + height - 1]];
}

export function drawnInOption(): Option {
  return new Option(
    '--drawn-in <x,y,width,height>',
    'a webcam picture or timer that the recorder drew in; repeat for more, or give found or none (default: found)',
  ).argParser(parseDrawnIn);
}

const textOf = (rect: PixelRect) => Object.values(xywhOf(rect)).join();

/** The drawn-in boxes in force. Says which of them were found in the video. */
export function drawnInFromFlag(flag: DrawnInFlag = ['found'], track: VideoTrack): PixelRect[] {
  const given = flag.filter((each) => typeof each !== 'string');
  const { screen_width: width = Infinity, screen_height: height = Infinity } =
    track.calibration ?? {};
  const outside = given.find(([left, top]) => left >= width || top >= height);
  if (outside) {
    throw new UserError(
      `--drawn-in ${textOf(outside)} is outside the screen of ${width} × ${height} px. Give it in screen pixels.`,
    );
  }
  const found = flag.includes('found') ? (track.drawnIn ?? []) : [];
  for (const rect of found) {
    note(
      `The recorder seems to have drawn into the video at ${textOf(rect)}. Gaze there is put on the page. If the participant saw that box, give --drawn-in none.`,
    );
  }
  return [...found, ...given];
}
