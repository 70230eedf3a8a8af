// Whether the times of events can be true.
import { fileError } from '../../../common/errors.ts';
import { sum } from '../../../common/math/statistics.ts';
import { plural } from '../../../common/text/names.ts';
import type { ScanEvent } from './regressors.ts';

/** An event may cover its whole run, and a little more. */
const LONGEST_SHARE_OF_RUN = 1.1;
/** Events of one type rarely overlap, so together they do not last several runs. */
const MOST_RUNS_OF_A_TYPE = 2;

function checkOnsets(file: string, events: readonly ScanEvent[], lengthS: number): void {
  const late = events.filter(({ onsetS }) => onsetS >= lengthS);
  if (late.length <= events.length / 2) return;
  throw fileError(
    file,
    `${late.length} of its ${events.length} events start after their run of ${lengthS} s has ended.`,
    'Give onsets in seconds from the start of their own run, and check the TR.',
  );
}

function checkDurations(file: string, events: readonly ScanEvent[], lengthS: number): string[] {
  const lasting = events.filter(({ durationS }) => durationS > 0);
  const tooLong = lasting.filter(({ durationS }) => durationS > LONGEST_SHARE_OF_RUN * lengthS);
  const unfinished = lasting.filter(({ onsetS, durationS }) => onsetS + durationS > lengthS);
  const [crowdedType] =
    [...Map.groupBy(lasting, ({ type }) => type)].find(
      ([, own]) => sum(own.map(({ durationS }) => durationS)) > MOST_RUNS_OF_A_TYPE * lengthS,
    ) ?? [];
  const areMost = ({ length }: readonly ScanEvent[]) => length > lasting.length / 2;
  const advice = 'Durations must be in seconds, not milliseconds.';
  if (areMost(tooLong) || (crowdedType !== undefined && areMost(unfinished))) {
    const cause = `the durations of ${unfinished.length} of its ${events.length} events reach past the end of their run of ${lengthS} s.`;
    throw fileError(file, cause, advice);
  }
  if (tooLong.length > 0)
    return [
      `${file}: The duration of ${plural(tooLong.length, 'event')} is longer than the run of ${lengthS} s. ${advice}`,
    ];
  if (crowdedType === undefined) return [];
  return [
    `${file}: The durations of "${crowdedType}" add up to over ${MOST_RUNS_OF_A_TYPE} times the run of ${lengthS} s. ${advice}`,
  ];
}

/** Refuses a table in milliseconds, or of a longer run. Returns warnings of lesser doubts. */
export function checkTimes(file: string, events: readonly ScanEvent[], lengthS: number): string[] {
  checkOnsets(file, events, lengthS);
  return checkDurations(file, events, lengthS);
}

/** For all the events whose betas are compared, which may come from several files. */
export function impulseWarnings(events: readonly ScanEvent[]): string[] {
  const count = events.filter(({ durationS }) => durationS === 0).length;
  if (count === 0 || count === events.length) return [];
  return [
    `The duration is 0 or missing for ${count} of the ${events.length} events. Each is an impulse that weighs as much as an event of 1 s, so its beta is on another scale than the others.`,
  ];
}
