import os from 'node:os';
import { Worker } from 'node:worker_threads';
import { patternOf } from '../../../../shared/analyses/scans/decoding/classifier.ts';
import { usableVoxels, type Problem } from '../../../../shared/analyses/scans/decoding/problem.ts';
import {
  searchlightOf,
  type Spheres,
} from '../../../../shared/analyses/scans/decoding/searchlight.ts';
import { chunkRanges } from '../../../../shared/analyses/scans/model/volume-timing.ts';
import { UserError } from '../../../../shared/common/errors.ts';
import type { Progress } from '../../../system/files/read-file.ts';
import { loadMeasure } from './own-modules.ts';
import type { SearchlightRequest, Share } from './thread.ts';

const PROGRESS_EVERY_MS = 100;
const LEAST_REGIONS_PER_THREAD = 16;

function resultOf(worker: Worker): Promise<void> {
  return new Promise((resolve, reject) => {
    worker.once('message', (failure: string | null) =>
      failure === null ? resolve() : reject(new UserError(failure)),
    );
    worker.once('error', reject);
    worker.once('exit', () => reject(new Error('A thread of the searchlight stopped early.')));
  });
}

/** Uses all CPU cores. Each thread gets consecutive spheres, which share most of their voxels. */
export async function runSearchlight(request: SearchlightRequest, progress: Progress) {
  // The dynamic import makes it a separate file in the build, which a thread can start from.
  const { THREAD_ADDRESS } = await import('./thread.ts');
  const { count, mapOf } = searchlightOf(request.spheres);
  const values = new Float32Array(new SharedArrayBuffer(request.problem.values.byteLength));
  values.set(request.problem.values);
  const common = {
    ...request,
    problem: { ...request.problem, values },
    accuracy: new Float64Array(new SharedArrayBuffer(8 * count)),
    aucAboveChance: new Float64Array(new SharedArrayBuffer(8 * count)),
    doneCount: new Int32Array(new SharedArrayBuffer(4)),
  };
  const threads = Math.min(os.availableParallelism(), Math.ceil(count / LEAST_REGIONS_PER_THREAD));
  const workers = chunkRanges(count, threads).map((range) => {
    const searchlightShare: Share = { ...common, range };
    return new Worker(new URL(THREAD_ADDRESS), { workerData: { searchlightShare } });
  });
  const report = () => progress(Atomics.load(common.doneCount, 0) / count);
  const timer = setInterval(report, PROGRESS_EVERY_MS);
  try {
    await Promise.all(workers.map(resultOf));
  } finally {
    clearInterval(timer);
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return {
    accuracy: Float32Array.from(mapOf(common.accuracy)),
    aucAboveChance: Float32Array.from(mapOf(common.aucAboveChance)),
  };
}

/**
 * A map for each number that the user's measure returns. It gets the same voxels as a classifier.
 */
export async function runMeasure(
  file: string,
  problem: Problem,
  spheres: Spheres,
  progress: Progress,
) {
  const measure = await loadMeasure(file);
  const { count, regionAt, mapOf } = searchlightOf(spheres);
  const usable = usableVoxels(problem);
  const results = new Map<string, Float64Array>();
  for (let at = 0; at < count; at++) {
    const region = regionAt(at);
    const voxels = region.voxels.filter((voxel) => usable[voxel]);
    if (voxels.length === 0) continue;
    const patterns = Array.from(problem.labels, (_, trial) => [
      ...patternOf(problem, voxels, trial),
    ]);
    const context = {
      indices: Array.from(voxels, (voxel) => spheres.mask[voxel]),
      centre: spheres.mask[region.centre],
      labels: Array.from(problem.labels, (label) => problem.classes[label]),
      folds: [...problem.folds],
    };
    for (const [name, value] of measure(patterns, context)) {
      if (!results.has(name)) results.set(name, new Float64Array(count).fill(NaN));
      results.get(name)![at] = value;
    }
    progress(at / count);
  }
  return Array.from(results, ([name, values]) => [name, mapOf(values)] as const);
}
