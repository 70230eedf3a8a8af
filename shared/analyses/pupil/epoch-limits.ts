import { UserError } from '../../common/errors.ts';
import type { PupilSettings } from './settings.ts';

/** Much longer than a pupil response, but low enough to catch milliseconds typed as seconds. */
const MAX_EPOCH_S = 120;

export function limitsProblem(
  subject: string,
  limitsS: readonly [number, number] | undefined,
): string | undefined {
  const [from = 0, to = 0] = limitsS ?? [];
  if (Math.max(to, 0) - Math.min(from, 0) <= MAX_EPOCH_S) return undefined;
  return `The ${subject} limits ${from},${to} are in seconds, and may span at most ${MAX_EPOCH_S} s, including the time of their message. Did you mean milliseconds? Then give ${from / 1000},${to / 1000}. For a longer time range, give an end message.`;
}

function checkLimits(subject: string, limitsS: readonly [number, number] | undefined): void {
  const problem = limitsProblem(subject, limitsS);
  if (problem) throw new UserError(problem);
}

/**
 * An epoch is padded to its full length, so one that is far too long fills the disk. This check is
 * not in the schema, because a project with such settings must still open.
 */
export function checkEpochLengths({ epochs, baseline }: PupilSettings, recordedMs: number): void {
  checkLimits('baseline', baseline?.limits_s);
  if (epochs === null || epochs === 'segments') return;
  if (!Array.isArray(epochs)) return checkLimits('epoch', epochs.limits_s);
  const tooLong = epochs.find(([fromMs, toMs]) => toMs - fromMs > recordedMs + MAX_EPOCH_S * 1000);
  if (tooLong) {
    throw new UserError(
      `The epoch from ${tooLong[0]} to ${tooLong[1]} is over ${MAX_EPOCH_S} s longer than the recording. Give its times in milliseconds on the eye tracker's clock.`,
    );
  }
}
