import { UserError } from '../errors.ts';
import { toVideoTime, type Clock } from '../gaze/clock.ts';
import type { GazeData } from '../gaze/gaze-data.ts';
import { pushStep, type ScrollTrack } from './scroll-track.ts';

/** A value holds over the empty cells after it. Before the first, the offset is unknown. */
export function trackFromColumn(data: GazeData, clock: Clock): ScrollTrack {
  if (!data.scrollY) {
    throw new UserError('The gaze file has no scroll column. Choose another scroll source.');
  }
  const track: ScrollTrack = [{ timeMs: -Infinity, scrollY: NaN, status: 'unknown' }];
  data.scrollY.forEach((scrollY, row) => {
    if (Number.isNaN(scrollY)) return;
    const timeMs = toVideoTime(clock, data.timeMs[row]!);
    pushStep(track, { timeMs, scrollY, status: 'ok', firstRow: row });
  });
  return track;
}
