import { UserError } from '../../../common/errors.ts';
import { roundTo } from '../../../common/math/statistics.ts';
import { remedy } from '../../../common/text/remedies.ts';

/** When the volumes of some runs were sampled. */
export interface VolumeTiming {
  trS: number;
  /** Of each run. */
  volumes: number[];
  /** The share of the TR at which a volume is sampled. */
  sliceTime: number;
}

export const TIMING_COLUMNS = ['run', 'volume', 'time', 'total_time'];

/** From the start of the run. Runs count from 0 here, and from 1 in tables. */
export function sampleTimesS({ trS, volumes, sliceTime }: VolumeTiming, run: number): number[] {
  return Array.from({ length: volumes[run]! }, (_, volume) => (volume + sliceTime) * trS);
}

/** fMRIPrep's default lies a little before the middle of a volume, which needs no warning. */
const SLICE_TIME_TOLERANCE = 0.15;

/** `correctedToS` is the time within a volume to which its slices were corrected, if that is known. */
export function sliceTimeWarnings(
  correctedToS: number | undefined,
  { trS, sliceTime }: Pick<VolumeTiming, 'trS' | 'sliceTime'>,
): string[] {
  if (correctedToS === undefined) return [];
  const share = correctedToS / trS;
  if (Math.abs(share - sliceTime) <= SLICE_TIME_TOLERANCE) return [];
  return [
    `The slices were corrected to a slice time of ${roundTo(share, 2)} ("StartTime" in the sidecar), but the model uses ${sliceTime}. ${remedy('sliceTime')}`,
  ];
}

export function timingRows(timing: VolumeTiming, run: number): number[][] {
  const earlier = timing.volumes.slice(0, run).reduce((total, count) => total + count, 0);
  const startS = earlier * timing.trS;
  return sampleTimesS(timing, run).map((timeS, volume) => [run + 1, volume, timeS, startS + timeS]);
}

/** Consecutive groups whose sizes differ by at most 1, the larger first. */
export function chunkRanges(length: number, count: number): [first: number, end: number][] {
  if (count > length)
    throw new UserError(`${length} voxels cannot fill ${count} chunks. Ask for fewer.`);
  const startOf = (chunk: number) =>
    chunk * Math.floor(length / count) + Math.min(chunk, length % count);
  return Array.from({ length: count }, (_, chunk) => [startOf(chunk), startOf(chunk + 1)]);
}
