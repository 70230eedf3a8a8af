import { UserError } from '../../common/errors.ts';
import { toVideoTime, type Clock } from '../../gaze/samples/clock.ts';
import type { GazeData } from '../../gaze/samples/gaze-data.ts';
import { pushStep, type ScreenMap } from '../screen-map.ts';

/** A value also applies to the empty cells after it. Before the first, the offset is unknown. */
export function mapFromColumn(data: GazeData, clock: Clock): ScreenMap {
  if (!data.scrollY) {
    throw new UserError('The gaze file has no scroll column. Choose another scroll source.');
  }
  const map: ScreenMap = [{ timeMs: -Infinity, scrollY: NaN, status: 'unknown' }];
  data.scrollY.forEach((scrollY, row) => {
    if (Number.isNaN(scrollY)) return;
    const timeMs = toVideoTime(clock, data.timeMs[row]!);
    pushStep(map, { timeMs, scrollY, status: 'ok', firstRow: row });
  });
  return map;
}
