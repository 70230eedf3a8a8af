import { mean, median, roundStep, standardDeviation, sum } from '../../common/math/statistics.ts';
import { listSome, plural } from '../../common/text/names.ts';
import { remedy } from '../../common/text/remedies.ts';
import { histogram, type Chart } from '../../plots/charts/chart.ts';
import { byParticipant, type Participant } from '../../results/participants.ts';
import type { QualitySettings } from './declaration.ts';
import { lostPercent, percentOf, type TrialCounts } from './sample-counts.ts';

export interface TrialQuality extends TrialCounts {
  /** The recording's name, or the participant within a file. */
  subject: string;
  participant: Participant;
  trial: string;
  /** In a project, why the trial or its recording is excluded now. */
  exclusionReason?: string | null;
}

interface Threshold {
  limitIn(settings: QualitySettings): number | undefined;
  fault(limit: number): string;
  /** A missing value fails, unless this kind of data cannot have a value. */
  passes(counts: TrialCounts, limit: number): boolean;
  cannotApply(counts: TrialCounts): boolean;
  whyNot: string;
}

const THRESHOLDS: Threshold[] = [
  {
    limitIn: (settings) => settings.min_rate_hz,
    fault: (hz) => `rate under ${hz} Hz`,
    passes: ({ rateHz }, hz) => rateHz >= hz,
    cannotApply: ({ isFixationList, rateHz }) => isFixationList && Number.isNaN(rateHz),
    whyNot: 'The threshold for the rate does not apply to a list of fixations',
  },
  {
    limitIn: (settings) => settings.max_off_screen_percent,
    fault: (percent) => `over ${percent}% off screen`,
    passes: (counts, percent) => percentOf(counts, 'offScreen') <= percent,
    cannotApply: ({ offScreen }) => Number.isNaN(offScreen),
    whyNot: "The threshold for gaze off the screen does not apply without the screen's size",
  },
  {
    limitIn: (settings) => settings.max_lost_percent,
    fault: (percent) => `over ${percent}% lost`,
    passes: (counts, percent) => lostPercent(counts) <= percent,
    cannotApply: ({ isFixationList, samples }) => isFixationList && samples > 0,
    whyNot: 'The threshold for lost gaze does not apply to a list of fixations',
  },
];

/** Without a threshold for lost gaze, a greater loss gets a warning. */
const NOTABLE_LOSS_PERCENT = 50;

function thresholdsIn(settings: QualitySettings) {
  return THRESHOLDS.flatMap((threshold) => {
    const limit = threshold.limitIn(settings);
    return limit === undefined ? [] : [{ ...threshold, limit }];
  });
}

/** The failed thresholds, in words. */
function faultsOf(counts: TrialCounts, settings: QualitySettings): string[] {
  return thresholdsIn(settings)
    .filter(({ cannotApply, passes, limit }) => !cannotApply(counts) && !passes(counts, limit))
    .map(({ fault, limit }) => fault(limit));
}

export function judgeQuality<Trial extends TrialQuality>(
  all: readonly Trial[],
  settings: QualitySettings,
) {
  const ratesOf = (rows: readonly TrialCounts[]) =>
    rows.map(({ rateHz }) => rateHz).filter(Number.isFinite);
  const typical = settings.statistic === 'mean' ? mean : median;

  const subjects = byParticipant(all).map((own) => {
    const total = (field: Exclude<keyof TrialCounts, 'isFixationList'>) =>
      sum(own.map((trial) => trial[field]));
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
      isFixationList: own.some((trial) => trial.isFixationList),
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
  return thresholdsIn(settings).map(({ fault, limit }) => fault(limit));
}

/** What the thresholds did not check, so that a pass is not taken for more than it is. */
export function qualityWarnings({ subjects }: Quality, settings: QualitySettings): string[] {
  const about = (text: string, names: string[], advice = '') =>
    names.length > 0 ? [`${text}: ${listSome(names)}.${advice}`] : [];
  const unapplied = thresholdsIn(settings).flatMap(({ cannotApply, whyNot }) =>
    about(
      whyNot,
      subjects.filter(cannotApply).map(({ subject }) => subject),
    ),
  );
  if (settings.max_lost_percent !== undefined) return unapplied;

  const withLoss = (name: string, counts: TrialCounts) =>
    lostPercent(counts) > NOTABLE_LOSS_PERCENT
      ? [`${name} (${Math.round(lostPercent(counts))}%)`]
      : [];
  const losses = subjects
    .filter(({ keptTrials }) => keptTrials.length > 0)
    .flatMap((own) => {
      const whole = withLoss(own.subject, own);
      if (whole.length > 0) return whole;
      return own.keptTrials.flatMap((trial) =>
        withLoss(`${trial.subject} trial ${trial.trial}`, trial),
      );
    });
  return [
    ...unapplied,
    ...about('These have lost most of their gaze', losses, ` ${remedy('maxLost')}`),
  ];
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
