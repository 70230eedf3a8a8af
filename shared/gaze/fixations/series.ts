import type { Size } from '../../common/math/geometry.ts';
import type { Fixation, GazeData, Points, ViewingGeometry } from '../samples/gaze-data.ts';
import { sampleIntervalMs } from '../samples/summary.ts';

/** Only the samples, without the rows that hold just an event. */
export interface GazeSeries extends Points {
  timeMs: Float64Array;
  intervalMs: number;
}

export function seriesOf(data: GazeData, gaze: Points): GazeSeries {
  const { isSample } = data;
  function samplesOf(column: Float64Array) {
    const samples = new Float64Array(column.length);
    let count = 0;
    for (let row = 0; row < column.length; row++) {
      if (isSample[row]) samples[count++] = column[row]!;
    }
    return samples.subarray(0, count);
  }
  return {
    timeMs: samplesOf(data.timeMs),
    x: samplesOf(gaze.x),
    y: samplesOf(gaze.y),
    intervalMs: sampleIntervalMs(data),
  };
}

/** The angle in degrees between two points on the screen. */
export type AngleBetween = (x1: number, y1: number, x2: number, y2: number) => number;

/** For an eye in front of the middle of the screen. */
export function anglesOn(screen: Size, viewing: ViewingGeometry): AngleBetween {
  const depth = (viewing.distanceMm * screen.width) / viewing.screenWidthMm;
  const [middleX, middleY] = [screen.width / 2, screen.height / 2];
  return (x1, y1, x2, y2) => {
    const ax = x1 - middleX;
    const ay = y1 - middleY;
    const bx = x2 - middleX;
    const by = y2 - middleY;
    const cross = Math.sqrt(
      (depth * (ay - by)) ** 2 + (depth * (bx - ax)) ** 2 + (ax * by - ay * bx) ** 2,
    );
    return (Math.atan2(cross, ax * bx + ay * by + depth * depth) * 180) / Math.PI;
  };
}

/** A fixation over the samples from `first` to `last`, at the mean of the valid ones. */
export function fixationOver(series: GazeSeries, first: number, last: number): Fixation {
  let [x, y, count] = [0, 0, 0];
  for (let index = first; index <= last; index++) {
    if (Number.isNaN(series.x[index]! + series.y[index]!)) continue;
    x += series.x[index]!;
    y += series.y[index]!;
    count++;
  }
  const nextMs = series.timeMs[last + 1] ?? Infinity;
  const endMs = Math.min(nextMs, series.timeMs[last]! + series.intervalMs);
  return { startMs: series.timeMs[first]!, endMs, x: x / count, y: y / count };
}
