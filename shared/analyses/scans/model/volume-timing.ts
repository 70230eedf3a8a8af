import { UserError } from '../../../common/errors.ts';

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
