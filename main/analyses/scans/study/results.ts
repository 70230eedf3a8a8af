// Results computed from a participant's voxels. The screen and the export share the cached results.
import {
  CLASSIFIERS,
  checkGrid,
  decoderOf,
} from '../../../../shared/analyses/scans/decoding/decoder.ts';
import {
  checkPatternSize,
  withShuffledLabels,
  type Problem,
} from '../../../../shared/analyses/scans/decoding/problem.ts';
import { centroidMm } from '../../../../shared/analyses/scans/images/parcels.ts';
import {
  indicesWhere,
  intersect,
  positionsIn,
  positionLookup,
} from '../../../../shared/analyses/scans/images/regions.ts';
import { voxelCount } from '../../../../shared/analyses/scans/images/space.ts';
import { runBetas } from '../../../../shared/analyses/scans/model/betas.ts';
import { UserError } from '../../../../shared/common/errors.ts';
import { cachePath, ensureLatest, ensureValue, isCached } from '../../../project/cache.ts';
import type { Progress } from '../../../system/files/read-file.ts';
import { readAtlas, readMask, type Image } from '../files/open-image.ts';
import { runSearchlight } from '../searchlight/run-searchlight.ts';
import { imageHashes } from './attached.ts';
import type { Plan } from './plan.ts';

const SHUFFLE_SEED = 1;

async function summarise(image: Image) {
  const length = voxelCount(image.space);
  const [sums, varies] = [new Float64Array(length), new Uint8Array(length)];
  let first: Float64Array | undefined;
  let count = 0;
  for await (const volume of image.volumes()) {
    first ??= volume.slice();
    count++;
    for (let at = 0; at < length; at++) {
      sums[at]! += volume[at]!;
      if (volume[at] !== first[at]) varies[at] = 1;
    }
  }
  return {
    mean: Float32Array.from(sums, (total) => total / count),
    varying: indicesWhere(length, (at) => varies[at] === 1 && Number.isFinite(sums[at])),
  };
}

/** The first run's mean image (the background of maps) and varying voxels (the default mask). */
export function loadFirstRun(folder: string, { runs: [first] }: Pick<Plan, 'runs'>) {
  const file = cachePath(folder, 'scan-mean', imageHashes(first!.attachment));
  return ensureValue(file, () => summarise(first!.image));
}

async function voxelsOf(folder: string, plan: Plan): Promise<Uint32Array> {
  let voxels: Uint32Array | undefined;
  for (const mask of plan.masks)
    voxels = intersect(await readMask(mask, plan.runs[0]!.image), voxels);
  if (voxels?.length === 0)
    throw new UserError("The runs' brain masks have no voxel in common. Add a mask of your own.");
  return voxels ?? (await loadFirstRun(folder, plan)).varying;
}

export function loadPatterns(folder: string, plan: Plan, progress: Progress) {
  const { runs, models, trials, participant } = plan;
  return ensureLatest(folder, `scans ${participant.id}`, plan.patternKey, async () => {
    const voxels = await voxelsOf(folder, plan);
    checkPatternSize(participant.name, trials.length, voxels.length);
    const values = new Float32Array(trials.length * voxels.length);
    const chosen = new Set(trials.map(({ estimate }) => estimate));
    let trial = 0;
    for (const [at, model] of models.entries()) {
      const own = { ...model, estimates: model.estimates.filter((each) => chosen.has(each)) };
      const ownProgress = (share: number) => progress((at + share) / runs.length);
      for await (const betas of runBetas(own, runs[at]!.image.volumes, voxels, ownProgress)) {
        betas.forEach((beta, voxel) => (values[voxel * trials.length + trial] = beta));
        trial++;
      }
    }
    return { voxels, values };
  });
}

/** Fitting takes the first part of the progress bar. */
async function loadProblem(folder: string, plan: Plan, progress: Progress) {
  checkGrid(CLASSIFIERS[plan.settings.classifier], plan.settings.tune);
  const { voxels, values } = await loadPatterns(folder, plan, (share) => progress(share * 0.3));
  const problem: Problem = { ...plan.design, values };
  return { voxels, problem, rest: (share: number) => progress(0.3 + share * 0.7) };
}

function regionsPath(folder: string, plan: Plan): string {
  return cachePath(folder, 'scan-regions', [plan.decodingKey, plan.atlasKey]);
}

export function hasRegions(folder: string, plan: Plan): boolean {
  return isCached(regionsPath(folder, plan));
}

/** Each region of the atlas, or else the mask as region 1. */
export function loadRegions(folder: string, plan: Plan, progress: Progress) {
  return ensureValue(regionsPath(folder, plan), async () => {
    const { voxels, problem, rest } = await loadProblem(folder, plan, progress);
    const { image } = plan.runs[0]!;
    const regions = plan.atlas ? await readAtlas(plan.atlas, image) : [{ label: 1, voxels }];
    const places = positionLookup(voxels, voxelCount(image.space));
    const [decode, decodeShuffled] = [problem, withShuffledLabels(problem, SHUFFLE_SEED)].map(
      (own) => decoderOf(own, CLASSIFIERS[plan.settings.classifier], { grid: plan.settings.tune }),
    );
    return regions.map(({ label, voxels: own }, at) => {
      rest(at / regions.length);
      const inMask = positionsIn(own, places);
      return {
        region: label,
        centroidMm: centroidMm(image.space, own),
        ...decode!(inMask),
        shuffledAccuracy: decodeShuffled!(inMask).accuracy,
      };
    });
  });
}

function mapsPath(folder: string, { decodingKey, settings }: Plan, isShuffled: boolean): string {
  const inputs = [decodingKey, settings.searchlight_mm, settings.randomised, isShuffled];
  return cachePath(folder, 'scan-maps', inputs);
}

export function hasMaps(folder: string, plan: Plan, isShuffled: boolean): boolean {
  return isCached(mapsPath(folder, plan, isShuffled));
}

/** The study's settings must have a searchlight radius. */
export function loadMaps(folder: string, plan: Plan, isShuffled: boolean, progress: Progress) {
  return ensureValue(mapsPath(folder, plan, isShuffled), async () => {
    const { classifier: name, tune: grid, searchlight_mm: radiusMm, randomised } = plan.settings;
    const { voxels, problem: real, rest } = await loadProblem(folder, plan, progress);
    const problem = isShuffled ? withShuffledLabels(real, SHUFFLE_SEED) : real;
    const { space } = plan.runs[0]!.image;
    const spheres = { space, mask: voxels, radiusMm: radiusMm!, isRandomised: randomised };
    return {
      voxels,
      ...(await runSearchlight({ problem, spheres, classifier: { name }, grid }, rest)),
    };
  });
}
