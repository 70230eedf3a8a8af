import { mean, median, roundStep, standardDeviation, sum } from '../../common/math/statistics.ts';
import { plural } from '../../common/text/names.ts';
import { histogram, type Chart } from '../../plots/charts/chart.ts';
import { byParticipant, type Participant } from '../../results/participants.ts';
import type { QualitySettings } from './declaration.ts';
import { lostPercent, NO_COUNTS, percentOf, type TrialCounts } from './sample-counts.ts';

export interface TrialQuality extends TrialCounts {
  /** The recording's name, or the participant within a file. */
  subject: string;
  participant: Participant;
  trial: string;
}

/** The failed thresholds, in words. A missing value fails. */
function faultsOf(counts: TrialCounts, settings: QualitySettings): string[] {
  const { min_rate_hz: rate, max_off_screen_percent: off, max_lost_percent: lost } = settings;
  return [
    rate !== undefined && !(counts.rateHz >= rate) && `rate under ${rate} Hz`,
    off !== undefined && !(percentOf(counts, 'offScreen') <= off) && `over ${off}% off screen`,
    lost !== undefined && !(lostPercent(counts) <= lost) && `over ${lost}% lost`,
  ].filter((fault) => fault !== false);
}

export function judgeQuality<Trial extends TrialQuality>(
  all: readonly Trial[],
  settings: QualitySettings,
) {
  const ratesOf = (rows: readonly TrialCounts[]) =>
    rows.map(({ rateHz }) => rateHz).filter(Number.isFinite);
  const typical = settings.statistic === 'mean' ? mean : median;

  const subjects = byParticipant(all).map((own) => {
    const total = (field: keyof TrialCounts) => sum(own.map((trial) => trial[field]));
    const counts: TrialCounts = {
      samples: total('samples'),
      distinctTimes: total('distinctTimes'),
      maxTimeMs: NaN,
      lost: total('lost'),
      absent: total('absent'),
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
      subject: own[0]!.participant.name,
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
  return faultsOf(NO_COUNTS, settings);
}

export function rateHistogram({ subjects, rateHz, rateSdHz }: Quality): Chart | undefined {
  const rates = subjects.map((subject) => subject.rateHz).filter(Number.isFinite);
  if (rates.length === 0) return undefined;
  const binWidth = Math.max(1, roundStep((Math.max(...rates) - Math.min(...rates)) / 100 || 1));
  const spreadText = Number.isFinite(rateSdHz) ? `, SD ${rateSdHz.toFixed(2)}` : '';
  return {
    ...histogram(rates, binWidth, { withDensity: true }),
    title: 'Sampling rate',
    subtitle: `n = ${rates.length}`,
    xLabel: 'Hz',
    yLabel: 'Participants',
    marks: [{ x: rateHz, label: `${rateHz.toFixed(2)} Hz${spreadText}` }],
  };
}
