import type { RunModel } from './run-model.ts';

/** Reads a run from its start. Each volume is overwritten by the next. */
export type VolumeReader = () => AsyncIterable<Float64Array>;

/** If the betas need more memory than this, the run is read several times. */
const SUMS_BYTES = 384 * 2 ** 20;
/** This many volumes are added at once, which reduces memory traffic. */
const BATCH = 4;

function addBatch(sums: Float64Array, batch: Float64Array[], weights: number[]): void {
  const [a, b, c, d] = batch as [Float64Array, Float64Array, Float64Array, Float64Array];
  const [wa = 0, wb = 0, wc = 0, wd = 0] = weights;
  for (let at = 0; at < sums.length; at++)
    sums[at]! += wa * a[at]! + wb * b[at]! + wc * c[at]! + wd * d[at]!;
}

/**
 * The betas of each estimate at these voxels, in order. A yielded array may be overwritten later.
 */
export async function* runBetas(
  { kept, estimates }: RunModel,
  read: VolumeReader,
  voxels: Uint32Array,
  progress: (share: number) => void,
  sumsBytes = SUMS_BYTES,
): AsyncGenerator<Float64Array> {
  const columns = (count: number) =>
    Array.from({ length: count }, () => new Float64Array(voxels.length));
  const perPass = Math.max(1, Math.floor(sumsBytes / (8 * voxels.length)));
  const allSums = columns(Math.min(perPass, estimates.length));
  const batch = columns(BATCH);
  const baseline = new Float64Array(voxels.length);

  for (let first = 0; first < estimates.length; first += perPass) {
    const own = estimates.slice(first, first + perPass);
    const sums = own.map((_, at) => allSums[at]!.fill(0));
    let [volume, done] = [0, 0];
    for await (const values of read()) {
      if (volume++ !== kept[done]) continue;
      // The weights sum to 0, so subtracting a baseline changes no beta. A constant voxel gets
      // exactly 0.
      if (done === 0) voxels.forEach((index, at) => (baseline[at] = values[index]!));
      const slot = batch[done % BATCH]!;
      for (let at = 0; at < slot.length; at++) slot[at] = values[voxels[at]!]! - baseline[at]!;
      if (++done % BATCH !== 0 && done < kept.length) continue;
      const from = done - 1 - ((done - 1) % BATCH);
      own.forEach(({ weights }, at) => addBatch(sums[at]!, batch, weights.slice(from, done)));
      progress((first + (own.length * done) / kept.length) / estimates.length);
    }
    yield* sums;
  }
}
