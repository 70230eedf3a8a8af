import { firstAtOrAfter } from '../../common/math/search.ts';
import { emptyPoints, type Fixation, type GazeData } from '../samples/gaze-data.ts';

/** The recording with these fixations, each also written on the samples that it spans. */
export function applyFixations(data: GazeData, fixations: Fixation[]): GazeData {
  const { timeMs } = data;
  const fixation = emptyPoints(timeMs.length);
  for (const { startMs, endMs, x, y } of fixations) {
    for (let row = firstAtOrAfter(timeMs, startMs); timeMs[row]! < endMs; row++) {
      if (!data.isSample[row]) continue;
      fixation.x[row] = x;
      fixation.y[row] = y;
    }
  }
  return { ...data, fixation, fixations };
}
