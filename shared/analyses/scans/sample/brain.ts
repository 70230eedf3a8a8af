// A simulated brain of Gaussian noise, in which one ROI responds to looks at the picture.
import { normal, type Random } from '../decoding/random.ts';
import {
  diagonal,
  transform,
  voxelCount,
  voxelOf,
  type Space,
  type Triple,
} from '../images/space.ts';
import { regressorOf, type ScanEvent } from '../model/regressors.ts';
import { sampleTimesS } from '../model/volume-timing.ts';
import { SCANNER } from './gaze.ts';

/** Stored from right to left, as many scanners do. */
export const BRAIN_SPACE: Space = {
  shape: [19, 23, 15],
  affine: diagonal([-7, 7, 7], [63, -77, -49]),
};
const HALF_AXES_MM = [60, 74, 46];
/** The regions of the atlas. The first, on the left and at the back, has the signal. */
const CENTRES_MM: Triple[] = [
  [-28, -35, 0],
  [28, -35, 0],
  [-28, 35, 0],
  [28, 35, 0],
];
const REGION_RADIUS_MM = 12;
const NOISE_SD = 10;
const SIGNAL = { aoi: 'Picture', least: 30, most: 70 };

function volumeOf(valueAt: (worldMm: Triple) => number): Float64Array {
  return new Float64Array(voxelCount(BRAIN_SPACE)).map((_, index) =>
    valueAt(transform(BRAIN_SPACE.affine, voxelOf(BRAIN_SPACE, index))),
  );
}

export function simulateBrain(random: Random) {
  const depth = volumeOf((mm) => 1 - Math.hypot(...mm.map((at, axis) => at / HALF_AXES_MM[axis]!)));
  const atlas = volumeOf((mm) => {
    const isNear = (centre: Triple) =>
      Math.hypot(...mm.map((at, axis) => at - centre[axis]!)) <= REGION_RADIUS_MM;
    return CENTRES_MM.findIndex(isNear) + 1;
  });
  const signal = atlas.map((label) =>
    label === 1 ? SIGNAL.least + (SIGNAL.most - SIGNAL.least) * random() : 0,
  );

  function* runOf(looks: readonly ScanEvent[]): Generator<Float64Array> {
    const timesS = sampleTimesS(
      { trS: SCANNER.trS, volumes: [SCANNER.volumes], sliceTime: 0.5 },
      0,
    );
    const answered = looks.filter(({ type }) => type === SIGNAL.aoi);
    for (const [volume, response] of regressorOf(answered, timesS).entries()) {
      yield depth.map((share, index) => {
        if (share <= 0) return 0;
        const baseline = 1000 - 500 * share + volume / 5;
        return Math.round(baseline + response * signal[index]! + NOISE_SD * normal(random));
      });
    }
  }
  return { mask: depth.map((share) => Number(share > 0)), atlas, runOf };
}
