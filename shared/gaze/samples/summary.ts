import type { Size } from '../../common/math/geometry.ts';
import { median, roundTo } from '../../common/math/statistics.ts';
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
  let [samples, valid, lastValidMs] = [0, 0, NaN];
  for (let row = 0; row < timeMs.length; row++) {
    if (!isSample[row]) continue;
    samples++;
    if (!points || !hasPoint(points, row)) continue;
    valid++;
    lastValidMs = timeMs[row]!;
  }
  return { samples, valid, lastValidMs };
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
    ...(data.checks?.impossible ?? []),
    ...(data.checks?.warnings ?? []),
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
