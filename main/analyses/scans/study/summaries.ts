// A participant's results in the forms that tables and pictures take.
import { decodeEyes } from '../../../../shared/analyses/scans/decoding/gaze-only.ts';
import { binomialTail } from '../../../../shared/analyses/scans/decoding/performance.ts';
import { chanceOf } from '../../../../shared/analyses/scans/decoding/problem.ts';
import { reorienting } from '../../../../shared/analyses/scans/images/resample.ts';
import { voxelCount } from '../../../../shared/analyses/scans/images/space.ts';
import { scatter } from '../../../../shared/analyses/scans/images/voxels.ts';
import type {
  DecodingRow,
  RunRow,
  TrialRow,
} from '../../../../shared/analyses/scans/results/columns.ts';
import { extentOf } from '../../../../shared/common/math/statistics.ts';
import type { Participant } from '../../../../shared/results/participants.ts';
import type { Progress } from '../../../system/files/read-file.ts';
import type { Plan } from './plan.ts';
import { loadFirstRun, loadMaps, loadRegions } from './results.ts';
import type { SubjectRun } from './subject.ts';

const FAMILY_P = 0.05;
const STRICT_AUC_ABOVE_CHANCE = 0.3;

export function runRows(participant: Participant, runs: readonly SubjectRun[]): RunRow[] {
  return runs.map(({ recording, name, timed, pulseRun, confounds, confoundNames, events }, at) => {
    const censors = confounds.filter(([own]) => own === 'censor').map(([, values]) => values);
    const isCensored = (volume: number) => censors.some((values) => values[volume] === 1);
    const censored = [...Array(timed.volumes).keys()].filter(isCensored).length;
    return {
      participant,
      recording,
      run: at + 1,
      file: name,
      pulseRun,
      ...timed,
      censored,
      confoundNames,
      events: events.length,
    };
  });
}

export function trialRows({ participant, trials }: Plan): TrialRow[] {
  return trials.map(({ run, label, event, gaze }, volume) => {
    const { onsetS, durationS } = event;
    return { participant, volume, run: Number(run), label, onsetS, durationS, gaze };
  });
}

export function eyesOf({ design, trials }: Plan) {
  return decodeEyes(
    design,
    trials.map(({ gaze }) => gaze),
  );
}

export async function decodingRows(folder: string, plan: Plan, progress: Progress) {
  const { participant, design, trials } = plan;
  const common = {
    participant,
    trials: trials.length,
    chance: chanceOf(design),
    eyes: eyesOf(plan),
  };
  const regions = await loadRegions(folder, plan, progress);
  return regions.map((region): DecodingRow => ({ ...common, ...region }));
}

/**
 * The lowest accuracy with a binomial p under 5%, Bonferroni-corrected for the number of spheres.
 * Held-out predictions are not independent and vary up to twice as much, so only half of the trials
 * are counted.
 */
function strictAccuracy({ design, trials }: Plan, sphereCount: number): number {
  const [count, chance] = [Math.ceil(trials.length / 2), chanceOf(design)];
  let right = count;
  while (binomialTail(right - 1, count, chance) < FAMILY_P / sphereCount) right--;
  return Math.floor((1000 * right) / count) / 1000;
}

/** In RAS order, ready to be cut into slices. Without `maps`, no searchlight is run. */
export async function loadScene(
  folder: string,
  plan: Plan,
  maps?: { isShuffled: boolean; progress: Progress },
) {
  const { image } = plan.runs[0]!;
  const { space, apply } = reorienting(image.space, 'RAS');
  const turned = (volume: Float32Array) => Float32Array.from(apply(Float64Array.from(volume)));
  const found = maps && (await loadMaps(folder, plan, maps.isShuffled, maps.progress));
  const whole = (values: Float32Array) => turned(scatter(values, found!.voxels, voxelCount(space)));
  const mapOf = (values: Float32Array, chance: number, strict: number) => {
    const known = values.filter(Number.isFinite);
    const peak = known.length > 0 ? extentOf(known)[1] : NaN;
    return { values: whole(values), levels: { chance, strict, peak } };
  };
  return {
    space,
    areSidesKnown: image.worldCode !== 0,
    background: turned((await loadFirstRun(folder, plan)).mean),
    maps: found && {
      accuracy: mapOf(
        found.accuracy,
        chanceOf(plan.design),
        strictAccuracy(plan, found.voxels.length),
      ),
      aucAboveChance: mapOf(found.aucAboveChance, 0, STRICT_AUC_ABOVE_CHANCE),
    },
  };
}
