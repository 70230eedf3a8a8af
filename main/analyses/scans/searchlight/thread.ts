// Loaded again in each thread of a searchlight, where it decodes that thread's spheres.
import { isMainThread, parentPort, workerData } from 'node:worker_threads';
import { decoderOf } from '../../../../shared/analyses/scans/decoding/decoder.ts';
import type { Problem } from '../../../../shared/analyses/scans/decoding/problem.ts';
import {
  searchlightOf,
  type Spheres,
} from '../../../../shared/analyses/scans/decoding/searchlight.ts';
import type { Grid } from '../../../../shared/analyses/scans/decoding/tuning.ts';
import { describeFailure } from '../../../system/files/file-errors.ts';
import { loadClassifier, type ClassifierChoice } from './own-modules.ts';

export const THREAD_ADDRESS = import.meta.url;

export interface SearchlightRequest {
  problem: Problem;
  spheres: Spheres;
  classifier: ClassifierChoice;
  grid: Grid;
}

/** The arrays are in memory that all threads share. */
export interface Share extends SearchlightRequest {
  range: [first: number, end: number];
  accuracy: Float64Array;
  aucAboveChance: Float64Array;
  doneCount: Int32Array;
}

async function decodeShare(share: Share): Promise<void> {
  const { problem, grid, range } = share;
  const classifier = await loadClassifier(share.classifier);
  const decode = decoderOf(problem, classifier, { grid, isSearchlight: true });
  const { regionAt } = searchlightOf(share.spheres);
  for (let at = range[0]; at < range[1]; at++) {
    const { accuracy, aucAboveChance } = decode(regionAt(at).voxels);
    share.accuracy[at] = accuracy;
    share.aucAboveChance[at] = aucAboveChance;
    Atomics.add(share.doneCount, 0, 1);
  }
}

const share = (workerData as { searchlightShare?: Share } | null)?.searchlightShare;
if (!isMainThread && share) {
  decodeShare(share).then(
    () => parentPort!.postMessage(null),
    (error: unknown) => parentPort!.postMessage(describeFailure(error)),
  );
}
