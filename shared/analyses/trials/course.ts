import { rectWidth } from '../../common/math/geometry.ts';
import { roundTo } from '../../common/math/statistics.ts';
import { isOnPage } from '../../correction/place-fixations.ts';
import { lookUp } from '../../project/variables.ts';
import { participantOf, type Participant } from '../../results/participants.ts';
import { isInWindow, pointsNeeded } from '../../results/trials/series.ts';
import type { CourseSettings } from '../../results/trials/settings.ts';
import {
  samplesOfTrial,
  onsetOf,
  targetsOf,
  usesFixations,
  type TrialSample,
  type OpenTrial,
} from '../../results/trials/trial-samples.ts';

/** One trial, reduced to counts. */
export interface TrialCourse {
  segmentId: string;
  recording: string;
  participant: Participant;
  /** The width of the viewport. */
  widthPx: number;
  trial: string;
  condition: string;
  onsetMs: number;
  /** For each target, the AOI that showed it, or null. */
  places: [target: string, aoi: string | null][];
  /** `looks` are in the order of `places`. */
  bins: { timeMs: number; total: number; looks: number[] }[];
  /** NaN without a window or an onset. */
  goodPoints: number;
  /** Null where low data is not judged. */
  isLowData: boolean | null;
}

/**
 * Rounded, because a difference of large times has an error that could move a sample to another
 * bin.
 */
export function fromOnset(
  trialSample: TrialSample,
  onsetMs: number,
  settings: CourseSettings,
): number {
  return roundTo(trialSample.timeMs - onsetMs - settings.delay_ms, 8);
}

export function binOf(timeMs: number, binMs: number): number {
  return Math.floor(timeMs / binMs) * binMs + 0;
}

export function courseOfTrial(trial: OpenTrial, settings: CourseSettings): TrialCourse {
  const onsetMs = onsetOf(trial, settings);
  const targets = targetsOf(trial, settings);
  const places = [...targets.values()];
  const [window] = settings.windows_ms;
  const [fromMs, toMs] = settings.range_ms;
  const bins = new Map<number, TrialCourse['bins'][number]>();
  let goodPoints = 0;

  for (const trialSample of samplesOfTrial(trial, settings)) {
    const sinceMs = fromOnset(trialSample, onsetMs, settings);
    if (
      window &&
      trialSample.aoi &&
      places.includes(trialSample.aoi) &&
      isInWindow(window, sinceMs)
    )
      goodPoints++;
    const counts =
      settings.denominator === 'aois' ? trialSample.aoi !== undefined : isOnPage(trialSample.page);
    if (!counts || !(sinceMs >= fromMs && sinceMs < toMs)) continue;
    const timeMs = binOf(sinceMs, settings.bin_ms);
    const bin = bins.get(timeMs) ?? { timeMs, total: 0, looks: places.map(() => 0) };
    bins.set(timeMs, bin);
    bin.total++;
    places.forEach((aoi, index) => (bin.looks[index]! += aoi && aoi === trialSample.aoi ? 1 : 0));
  }

  const stepMs = usesFixations(trial, settings)
    ? settings.step_ms
    : 1000 / (trial.recording.summary.samplingRateHz ?? NaN);
  const share = settings.min_good_share;
  return {
    segmentId: trial.segment.id,
    recording: trial.recording.name,
    participant: participantOf(trial.recording),
    widthPx: rectWidth(trial.plan.viewport),
    trial: trial.name,
    condition: settings.condition ? (lookUp(trial.variables, settings.condition) ?? '') : '',
    onsetMs,
    places: [...targets].map(([target, aoi]) => [target, aoi?.name ?? null]),
    bins: [...bins.values()],
    goodPoints: window && !Number.isNaN(onsetMs) ? goodPoints : NaN,
    isLowData:
      window && share !== undefined ? !(goodPoints >= pointsNeeded(window, stepMs, share)) : null,
  };
}
