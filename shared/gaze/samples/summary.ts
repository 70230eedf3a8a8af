import type { Size } from '../../common/math/geometry.ts';
import { median, roundTo } from '../../common/math/statistics.ts';
import { formatPercent } from '../../common/text/numbers.ts';
import { hasPoint, hasPupil, placingProblem, type GazeData, type GazeEvent } from './gaze-data.ts';
import { scrollDirectionOf } from './keys.ts';
import { rangeWarnings } from './range-checks.ts';

/** What was understood of a recording, for the user to check. */
export interface GazeSummary {
  samples: number;
  validGaze: number;
  fixations: number;
  wheelEvents: number;
  keyEvents: number;
  clicks: number;
  messages: number;
  trials: number;
  hasScrollColumn: boolean;
  samplingRateHz: number | null;
  firstMs: number;
  lastMs: number;
  /** The time of the mark at which the eye tracker started its video. */
  videoStartMs: number | null;
  warnings: string[];
}

const RATE_SAMPLE_COUNT = 20_000;
const GAZE_ENDS_EARLY_MS = 10_000;
const MAX_REPEATED_TIMES = 0.3;
const MAX_RATE_ERROR = 0.15;

function measureIntervalMs({ timeMs, isSample }: Pick<GazeData, 'timeMs' | 'isSample'>): number {
  const all = new Float64Array(Math.min(timeMs.length, RATE_SAMPLE_COUNT));
  let [count, previousMs] = [0, NaN];
  for (let row = 0; row < timeMs.length && count < all.length; row++) {
    if (!isSample[row]) continue;
    if (timeMs[row]! > previousMs) all[count++] = timeMs[row]! - previousMs;
    previousMs = timeMs[row]!;
  }
  const typical = median(all.subarray(0, count));
  let [nearMs, nearCount] = [0, 0];
  for (let at = 0; at < count; at++) {
    if (Math.abs(all[at]! - typical) > typical * 0.4) continue;
    nearMs += all[at]!;
    nearCount++;
  }
  return nearCount > 0 ? nearMs / nearCount : typical;
}

const intervalsMs = new WeakMap<Float64Array, number>();

/** The usual time between samples. Rounded timestamps make steps vary, so they are averaged. */
export function sampleIntervalMs(data: Pick<GazeData, 'timeMs' | 'isSample'>): number {
  if (!intervalsMs.has(data.timeMs)) intervalsMs.set(data.timeMs, measureIntervalMs(data));
  return intervalsMs.get(data.timeMs)!;
}

function seconds(ms: number): string {
  return `${Math.round(ms / 1000)} s`;
}

function scanSamples(data: GazeData) {
  const { timeMs, isSample } = data;
  const points = data.gaze ?? data.fixation;
  let [samples, valid, repeats, lastMs, lastValidMs] = [0, 0, 0, NaN, NaN];
  for (let row = 0; row < timeMs.length; row++) {
    if (!isSample[row]) continue;
    samples++;
    if (timeMs[row] === lastMs) repeats++;
    lastMs = timeMs[row]!;
    if (!points || !hasPoint(points, row)) continue;
    valid++;
    lastValidMs = lastMs;
  }
  return { samples, valid, repeats, lastValidMs };
}

type Scan = ReturnType<typeof scanSamples>;

function gazeWarnings(data: GazeData, scan: Scan): string[] {
  const lastMs = data.timeMs.at(-1) ?? 0;
  if (scan.samples === 0)
    return ['The file holds events and no gaze. Join it to a gaze file as its events file.'];
  const problem = placingProblem(data);
  if (problem && (data.frame === 'other' || hasPupil(data)))
    return [`${problem} Pupil size and quality can still be analysed.`];
  if (scan.valid === 0) return ['No sample has a usable gaze point.'];
  if (lastMs - scan.lastValidMs <= GAZE_ENDS_EARLY_MS) return [];
  return [`Gaze ends at ${seconds(scan.lastValidMs)}, but the file goes on to ${seconds(lastMs)}.`];
}

function timeWarnings(data: GazeData, scan: Scan, rateHz: number): string[] {
  // A webcam can be as slow as a fast eye tracker whose µs were wrongly read as ms.
  const slowestHz = data.webcam || data.frame === 'viewport' || scan.samples < 20 ? 0.5 : 2.5;
  if (rateHz > 4000 || rateHz < slowestHz) {
    return [
      `The times imply ${rateHz.toPrecision(2)} samples a second, so they may not be milliseconds. Set the unit in a column mapping.`,
    ];
  }
  if (scan.samples >= 20 && scan.repeats > scan.samples * MAX_REPEATED_TIMES) {
    return [
      `${formatPercent(scan.repeats / scan.samples)} of the samples have the same time as the sample before. The times may have been rounded, or several people or eyes may share the table. Use the file as it was exported, or a column mapping.`,
    ];
  }
  if (Math.abs(rateHz / (data.statedRateHz ?? NaN) - 1) > MAX_RATE_ERROR) {
    return [
      `The file states ${data.statedRateHz} Hz, but its times imply ${roundTo(rateHz, 1)} Hz. The times were used.`,
    ];
  }
  return [];
}

const SCROLL_KEYS = 'Scroll keys were pressed';

export function isScrollKeyWarning(warning: string): boolean {
  return warning.startsWith(SCROLL_KEYS);
}

export function scrollKeyWarning(events: readonly GazeEvent[]): string[] {
  const presses = events.filter((event) => event.kind === 'key' && scrollDirectionOf(event.text));
  if (presses.length === 0) return [];
  return [
    `${SCROLL_KEYS} (${presses.length}): the wheel method will be wrong if they moved the page. Take the scroll position from the video.`,
  ];
}

/** `screen` is the size that the user expects; the file's own is used without it. */
export function summarise(data: GazeData, screen?: Size): GazeSummary {
  const count = (kind: GazeEvent['kind']) => data.events.filter((e) => e.kind === kind).length;
  const scan = scanSamples(data);
  const firstMs = data.timeMs[0] ?? 0;
  const lastMs = data.timeMs.at(-1) ?? 0;
  const rateHz = data.isFixationList ? (data.statedRateHz ?? NaN) : 1000 / sampleIntervalMs(data);

  const warnings = [
    ...rangeWarnings(data, screen),
    ...scrollKeyWarning(data.events),
    ...gazeWarnings(data, scan),
    ...timeWarnings(data, scan, rateHz),
  ];

  const videoStart = data.events.find((event) => event.kind === 'mark' && event.startsVideo);
  return {
    samples: scan.samples,
    validGaze: scan.valid,
    fixations: data.fixations.length,
    wheelEvents: count('wheel'),
    keyEvents: count('key'),
    clicks: count('click'),
    messages: count('message') + count('mark'),
    trials: data.trials.length,
    hasScrollColumn: data.scrollY !== undefined,
    samplingRateHz: Number.isFinite(rateHz) ? roundTo(rateHz, 1) : null,
    firstMs,
    lastMs,
    videoStartMs: videoStart?.timeMs ?? null,
    warnings,
  };
}
