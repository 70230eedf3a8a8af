// Checks that a recording's length and sampling rate can be true.
import { roundTo } from '../../../common/math/statistics.ts';
import { formatPercent } from '../../../common/text/numbers.ts';
import type { GazeData } from '../../samples/gaze-data.ts';
import { sampleIntervalMs } from '../../samples/summary.ts';

const HOUR_MS = 3_600_000;
const MAX_HOURS = 16;
const MIN_JUDGED_SAMPLES = 20;
const MAX_RATE_HZ = 4000;
/** A webcam can be as slow as a fast eye tracker whose µs were wrongly read as ms. */
const MIN_RATE_HZ = { tracker: 2.5, webcam: 0.5 };
/** Times that come twice, as at 2000 Hz or with a row for each eye, still tell the time. */
const MAX_REPEATED_SHARE = { warning: 0.3, impossible: 0.6 };
const MAX_RATE_ERROR = 0.15;

function countSamples({ timeMs, isSample }: GazeData) {
  let [count, repeats, firstMs, lastMs] = [0, 0, NaN, NaN];
  for (let row = 0; row < timeMs.length; row++) {
    if (!isSample[row]) continue;
    if (count++ === 0) firstMs = timeMs[row]!;
    if (timeMs[row] === lastMs) repeats++;
    lastMs = timeMs[row]!;
  }
  const repeatedShare = count >= MIN_JUDGED_SAMPLES ? repeats / count : 0;
  return { count, repeatedShare, lengthMs: lastMs - firstMs };
}

type Counts = ReturnType<typeof countSamples>;

function rateOf(data: GazeData): number {
  return data.isFixationList ? NaN : 1000 / sampleIntervalMs(data);
}

function repeatedTimesText(share: number): string {
  return `${formatPercent(share)} of the samples have the same time as the sample before. The times may have been rounded, or several people or eyes may share the table. Use the file as it was exported, or a column mapping.`;
}

function lengthText(hours: number): string {
  const days = hours / 24;
  if (days > 730) return `${Math.round(days / 365.25)} years`;
  return days > 3 ? `${Math.round(days)} days` : `${Math.round(hours)} hours`;
}

function impossibleTimes(data: GazeData, { count, repeatedShare, lengthMs }: Counts): string[] {
  const rateHz = rateOf(data);
  const mayBeWebcam = data.webcam || data.frame === 'viewport' || count < MIN_JUDGED_SAMPLES;
  if (rateHz > MAX_RATE_HZ || rateHz < MIN_RATE_HZ[mayBeWebcam ? 'webcam' : 'tracker']) {
    return [
      `The times imply ${rateHz.toPrecision(2)} samples a second, so they may not be milliseconds. Set the unit in a column mapping.`,
    ];
  }
  if (repeatedShare > MAX_REPEATED_SHARE.impossible) return [repeatedTimesText(repeatedShare)];
  if (lengthMs > MAX_HOURS * HOUR_MS) {
    return [
      `By its times, the recording lasts ${lengthText(lengthMs / HOUR_MS)}. The table may hold several people or sessions, or a wrong time. Correct the time, or choose the participant column in a column mapping.`,
    ];
  }
  return [];
}

/** What is odd about times that can be true. */
function timeWarnings(data: GazeData, { repeatedShare }: Counts): string[] {
  if (repeatedShare > MAX_REPEATED_SHARE.warning) return [repeatedTimesText(repeatedShare)];
  const rateHz = rateOf(data);
  if (!(Math.abs(rateHz / (data.statedRateHz ?? NaN) - 1) > MAX_RATE_ERROR)) return [];
  return [
    `The file states ${data.statedRateHz} Hz, but its times imply ${roundTo(rateHz, 1)} Hz. The times were used.`,
  ];
}

export function checkTimes(data: GazeData): { impossible: string[]; warnings: string[] } {
  const counts = countSamples(data);
  const impossible = impossibleTimes(data, counts);
  return { impossible, warnings: impossible.length > 0 ? [] : timeWarnings(data, counts) };
}
