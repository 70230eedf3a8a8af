import { histogram, type Chart } from '../../charts/chart.ts';
import { hasPoint, type GazeData } from '../../gaze/gaze-data.ts';
import type { Size } from '../../math/geometry.ts';
import { firstAtOrAfter } from '../../math/search.ts';
import { mean, median, roundStep, standardDeviation, sum } from '../../math/statistics.ts';
import type { Stretch } from '../../math/stretches.ts';
import { plural } from '../../text/names.ts';
import type { QualitySettings } from '../../trials/settings.ts';

export interface TrialCounts {
  samples: number;
  distinctTimes: number;
  /** The last sample's time, from the trial's start. */
  maxTimeMs: number;
  lost: number;
  /** NaN where the screen's size is not known. */
  offScreen: number;
  xOffScreen: number;
  yOffScreen: number;
  /** NaN where it cannot be told. */
  rateHz: number;
}

export interface TrialQuality extends TrialCounts {
  subject: string;
  trial: string;
}

/** The stretch is on the tracker's clock. The rate is webgazeR's, which reads high by n / (n − 1). */
export function countTrial(
  data: GazeData,
  { startMs, stopMs }: Stretch,
  screen: Size | undefined,
): TrialCounts {
  const points = data.gaze ?? data.fixation;
  const extent = data.frame === 'fraction' ? { width: 1, height: 1 } : screen;
  const none = extent ? 0 : NaN;
  const counts = {
    samples: 0,
    distinctTimes: 0,
    maxTimeMs: NaN,
    lost: 0,
    offScreen: none,
    xOffScreen: none,
    yOffScreen: none,
  };
  for (let row = firstAtOrAfter(data.timeMs, startMs); data.timeMs[row]! <= stopMs; row++) {
    if (!data.isSample[row]) continue;
    const timeMs = data.timeMs[row]! - startMs;
    counts.samples++;
    if (timeMs !== counts.maxTimeMs) counts.distinctTimes++;
    counts.maxTimeMs = timeMs;
    if (!points || !hasPoint(points, row)) {
      counts.lost++;
    } else if (extent) {
      const isXOff = points.x[row]! < 0 || points.x[row]! > extent.width;
      const isYOff = points.y[row]! < 0 || points.y[row]! > extent.height;
      counts.xOffScreen += Number(isXOff);
      counts.yOffScreen += Number(isYOff);
      counts.offScreen += Number(isXOff || isYOff);
    }
  }
  const measuredHz = counts.maxTimeMs > 0 ? (1000 * counts.distinctTimes) / counts.maxTimeMs : NaN;
  return { ...counts, rateHz: data.isFixationList ? (data.statedRateHz ?? NaN) : measuredHz };
}

export function percentOf(
  counts: TrialCounts,
  field: 'lost' | 'offScreen' | 'xOffScreen' | 'yOffScreen',
): number {
  return (100 * counts[field]) / counts.samples;
}

/** The thresholds that are failed, in words. A figure that is missing fails. */
function faultsOf(counts: TrialCounts, settings: QualitySettings): string[] {
  const { min_rate_hz: rate, max_off_screen_percent: off, max_lost_percent: lost } = settings;
  return [
    rate !== undefined && !(counts.rateHz >= rate) && `rate under ${rate} Hz`,
    off !== undefined && !(percentOf(counts, 'offScreen') <= off) && `over ${off}% off screen`,
    lost !== undefined && !(percentOf(counts, 'lost') <= lost) && `over ${lost}% lost`,
  ].filter((fault) => fault !== false);
}

export function judgeQuality<Trial extends TrialQuality>(
  all: readonly Trial[],
  settings: QualitySettings,
) {
  const ratesOf = (rows: readonly TrialCounts[]) =>
    rows.map(({ rateHz }) => rateHz).filter(Number.isFinite);
  const typical = settings.statistic === 'mean' ? mean : median;

  const subjects = [...Map.groupBy(all, ({ subject }) => subject)].map(([subject, own]) => {
    const total = (field: keyof TrialCounts) => sum(own.map((trial) => trial[field]));
    const counts: TrialCounts = {
      samples: total('samples'),
      distinctTimes: total('distinctTimes'),
      maxTimeMs: NaN,
      lost: total('lost'),
      offScreen: total('offScreen'),
      xOffScreen: total('xOffScreen'),
      yOffScreen: total('yOffScreen'),
      rateHz: typical(ratesOf(own)),
    };
    const faults = settings.level === 'trial' ? [] : faultsOf(counts, settings);
    const trials = own.map((trial) => ({
      ...trial,
      faults: settings.level === 'subject' ? [] : faultsOf(trial, settings),
    }));
    return {
      ...counts,
      subject,
      faults,
      trials,
      keptTrials: faults.length > 0 ? [] : trials.filter((trial) => trial.faults.length === 0),
    };
  });

  return {
    subjects,
    rateHz: typical(ratesOf(subjects)),
    rateSdHz: standardDeviation(ratesOf(subjects)),
    trialCount: all.length,
    badSubjects: subjects.filter(({ keptTrials }) => keptTrials.length === 0).length,
    badTrials: all.length - sum(subjects.map(({ keptTrials }) => keptTrials.length)),
  };
}

export type Quality<Trial extends TrialQuality = TrialQuality> = ReturnType<
  typeof judgeQuality<Trial>
>;

export function describeQuality({ subjects, trialCount, badSubjects, badTrials }: Quality): string {
  return `${badSubjects} of ${plural(subjects.length, 'participant')} and ${badTrials} of ${plural(trialCount, 'trial')}`;
}

export function describeThresholds(settings: QualitySettings): string[] {
  const nothing = {
    samples: 0,
    distinctTimes: 0,
    maxTimeMs: NaN,
    lost: 0,
    offScreen: 0,
    xOffScreen: 0,
    yOffScreen: 0,
    rateHz: NaN,
  };
  return faultsOf(nothing, settings);
}

export function rateHistogram({ subjects, rateHz, rateSdHz }: Quality): Chart | undefined {
  const rates = subjects.map((subject) => subject.rateHz).filter(Number.isFinite);
  if (rates.length === 0) return undefined;
  const binWidth = Math.max(1, roundStep((Math.max(...rates) - Math.min(...rates)) / 100 || 1));
  const spreadText = Number.isFinite(rateSdHz) ? `, SD ${rateSdHz.toFixed(2)}` : '';
  return {
    ...histogram(rates, binWidth, { withDensity: true }),
    title: 'Sampling rate',
    xLabel: 'Hz',
    yLabel: 'Participants',
    marks: [{ x: rateHz, label: `${rateHz.toFixed(2)} Hz${spreadText}` }],
  };
}
