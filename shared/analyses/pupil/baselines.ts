// Pairs each epoch with its own baseline, never with that of another trial.
import { listSome } from '../../common/text/names.ts';
import { remedy } from '../../common/text/remedies.ts';
import type { Variables } from '../../project/variables.ts';
import type { Cut } from '../../results/trials/cut.ts';
import { agreeOnFields } from '../../results/trials/patterns.ts';

interface EpochEvent {
  event: string;
  zeroMs: number;
  stopMs: number;
  fields: Variables;
}

type BaselineFinder = (epoch: EpochEvent) => Cut | undefined;

/** With this many epochs for each baseline, the baselines are shared by design, and none is missing. */
const MIN_EPOCHS_PER_SHARED_BASELINE = 3;

export function areFewBaselines(baselines: readonly Cut[], all: readonly EpochEvent[]): boolean {
  return baselines.length > 0 && all.length >= baselines.length * MIN_EPOCHS_PER_SHARED_BASELINE;
}

/** `all` has every epoch of the block, also those that are left out. */
export function baselineFinder(
  baselines: readonly Cut[],
  all: readonly EpochEvent[],
  isShared: boolean,
): BaselineFinder {
  const zerosMs = all.map(({ zeroMs }) => zeroMs).sort((a, b) => a - b);
  // Such as a fixation cross within each trial, where the epochs are whole trials.
  const followEvents =
    baselines.every(({ event }) => event.timeMs > zerosMs[0]!) &&
    baselines.some(({ event }) => event.timeMs > zerosMs.at(-1)!) &&
    !isShared;

  return ({ zeroMs, stopMs, fields }) => {
    const withFields = (answer: boolean | undefined) =>
      baselines.filter(({ event }) => agreeOnFields(event.fields, fields) === answer);
    const isEarlier = ({ event }: Cut) => event.timeMs <= zeroMs;
    const named = withFields(true);
    if (named.length > 0) return named.findLast(isEarlier) ?? named[0];

    const unnamed = withFields(undefined);
    if (followEvents) {
      const endMs = Math.min(stopMs, zerosMs.find((other) => other > zeroMs) ?? Infinity);
      return unnamed.find(({ event }) => event.timeMs >= zeroMs && event.timeMs < endMs);
    }
    const latest = unnamed.findLast(isEarlier);
    const previousMs = zerosMs.findLast((other) => other < zeroMs) ?? -Infinity;
    return latest && (isShared || latest.event.timeMs > previousMs) ? latest : undefined;
  };
}

/** `ifShared` finds the baselines that the epochs would get if they could share them. */
export function baselineWarnings(
  epochs: readonly EpochEvent[],
  withoutBaseline: readonly EpochEvent[],
  baselineOf: BaselineFinder,
  ifShared: BaselineFinder,
): string[] {
  const couldShare = withoutBaseline.some((epoch) => !baselineOf(epoch) && ifShared(epoch));
  const isLaterAndUnnamed = (epoch: EpochEvent) => {
    const message = baselineOf(epoch)?.event;
    return message && message.timeMs > epoch.zeroMs && !agreeOnFields(message.fields, epoch.fields);
  };
  const names = listSome(withoutBaseline.map(({ event }) => event));
  const advice = couldShare ? ` ${remedy('sharedBaseline')}` : '';
  return [
    withoutBaseline.length > 0 &&
      `These epochs have no baseline, or an empty one, so their corrected values are missing: ${names}.${advice}`,
    epochs.some(isLaterAndUnnamed) &&
      'The baseline messages come after the start messages, so each epoch got the baseline inside it. To pair them by number instead, put {trial} in both patterns.',
  ].filter((warning) => warning !== false);
}
