// Pulses go missing, so volumes are numbered by the time between pulses, and never by counting them.
import { UserError } from '../../../common/errors.ts';
import { median, quantile, roundTo } from '../../../common/math/statistics.ts';
import type { TimeRange } from '../../../common/math/time-ranges.ts';

/** The pulses of one run that mark a volume. */
export interface PulseTrain {
  timesMs: number[];
  /** The volume number of the last pulse. The first pulse is volume 0. */
  lastNumber: number;
  periodMs: number;
}

export interface TimedRun {
  /** When the first stored volume begins, on the eye tracker's clock. */
  startMs: number;
  /** The length of a volume on the eye tracker's clock. */
  periodMs: number;
  trS: number;
  volumes: number;
  missed: number;
  pulsesMs: number[];
}

const RUN_GAP_PERIODS = 5.5;
/**
 * Real clock drift is far smaller. Pulses sent as key presses jitter by a screen refresh or two.
 */
const MAX_DRIFT_SHARE = 0.02;
const JITTER_MS = 50;
const PLAUSIBLE_PERIOD_MS = [200, 30_000] as const;

function gapsOf(timesMs: readonly number[]): number[] {
  return timesMs.slice(1).map((timeMs, at) => timeMs - timesMs[at]!);
}

/** `marksVolume` gets the number of periods since the last pulse that was kept. */
function trainOf(timesMs: number[], expectedMs: number, marksVolume: (periods: number) => boolean) {
  const kept = timesMs.slice(0, 1);
  let lastNumber = 0;
  for (const timeMs of timesMs.slice(1)) {
    const periods = (timeMs - kept.at(-1)!) / expectedMs;
    if (periods < 0.5 || !marksVolume(periods)) continue;
    kept.push(timeMs);
    lastNumber += Math.round(periods);
  }
  const periodMs = lastNumber > 0 ? (kept.at(-1)! - kept[0]!) / lastNumber : expectedMs;
  return { timesMs: kept, lastNumber, periodMs };
}

function fitsTr({ lastNumber, periodMs }: PulseTrain, trS: number): boolean {
  const errorMs = Math.abs(periodMs - trS * 1000);
  return errorMs <= MAX_DRIFT_SHARE * trS * 1000 || errorMs * lastNumber <= JITTER_MS;
}

function periodFromGaps(pulsesMs: readonly number[]): number {
  const periodMs = median(gapsOf(pulsesMs));
  if (periodMs >= PLAUSIBLE_PERIOD_MS[0] && periodMs <= PLAUSIBLE_PERIOD_MS[1]) return periodMs;
  const found =
    pulsesMs.length === 1
      ? 'There is one pulse'
      : `The pulses are ${roundTo(periodMs, 1)} ms apart`;
  throw new UserError(`${found}, so the length of a volume is unknown. Give the TR.`);
}

export function findTrains(pulsesMs: readonly number[], trS: number | undefined) {
  const expectedMs = trS === undefined ? periodFromGaps(pulsesMs) : trS * 1000;
  const groups: number[][] = [];
  for (const [at, timeMs] of pulsesMs.entries()) {
    if (timeMs - (pulsesMs[at - 1] ?? -Infinity) > RUN_GAP_PERIODS * expectedMs) groups.push([]);
    groups.at(-1)!.push(timeMs);
  }
  const warnings = new Set<string>();
  const trains = groups.map((timesMs): PulseTrain => {
    const usualGapMs = median(gapsOf(timesMs));
    const train = trainOf(timesMs, expectedMs, () => true);
    const isPerSlice = !fitsTr(train, expectedMs / 1000) && usualGapMs < expectedMs / 4;
    if (!isPerSlice) return train;
    warnings.add('There are many pulses per volume. They are treated as one pulse per slice.');
    const isFirstSlice = (periods: number) =>
      Math.abs(periods - Math.round(periods)) * expectedMs < usualGapMs / 2;
    return trainOf(timesMs, expectedMs, isFirstSlice);
  });
  return { trains, warnings: [...warnings] };
}

export function timeRun(
  train: PulseTrain,
  { trS, dummies, volumes }: { trS?: number; dummies: number; volumes?: number },
): TimedRun {
  const { timesMs, lastNumber, periodMs } = train;
  // A TR that is too short numbers the volumes wrongly, even if the fitted period looks right.
  const shortGapMs = quantile(gapsOf(timesMs), 0.1);
  const areGapsOff = timesMs.length > 10 && Math.abs(shortGapMs / periodMs - 1) > 0.25;
  if (trS !== undefined && (!fitsTr(train, trS) || areGapsOff)) {
    throw new UserError(
      `The pulses from ${timesMs[0]} ms on are ${roundTo(median(gapsOf(timesMs)) / 1000, 3)} s apart, which does not fit a TR of ${trS} s. Check the TR and the trigger.`,
    );
  }
  return {
    startMs: timesMs[0]! + dummies * periodMs,
    periodMs,
    trS: trS ?? periodMs / 1000,
    volumes: volumes ?? lastNumber + 1 - dummies,
    missed: lastNumber + 1 - timesMs.length,
    pulsesMs: timesMs,
  };
}

/** If the pulses give another length than the image has, the first volume's time may be wrong. */
export function lengthWarnings({ lastNumber }: PulseTrain, dummies: number, volumes: number) {
  const counted = lastNumber + 1 - dummies;
  if (lastNumber === 0 || counted === volumes) return [];
  return [
    `Its pulses span ${counted} volumes after ${dummies} dummy volumes, and ${volumes} are stored. If the difference is at the start of the run, every onset is shifted. Check the number of dummy volumes.`,
  ];
}

export function toRunTimeS({ startMs, periodMs, trS }: TimedRun, trackerMs: number): number {
  return ((trackerMs - startMs) * trS) / periodMs;
}

export function toTrackerMs({ startMs, periodMs, trS }: TimedRun, runTimeS: number): number {
  return startMs + (runTimeS * periodMs) / trS;
}

export function volumeTimeRanges({ startMs, periodMs, volumes }: TimedRun): TimeRange[] {
  return Array.from({ length: volumes }, (_, volume) => ({
    startMs: startMs + volume * periodMs,
    stopMs: startMs + (volume + 1) * periodMs,
  }));
}
