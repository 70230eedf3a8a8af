import type { Size } from '../math/geometry.ts';
import { median, roundTo } from '../math/statistics.ts';
import { hasPoint, type GazeData, type GazeEvent } from './gaze-data.ts';
import { scrollDirectionOf } from './keys.ts';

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
  /** The time of the mark at which the tracker started its video. */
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

/** The usual time between samples. Whole-millisecond stamps alternate, so near ones are averaged. */
export function sampleIntervalMs(data: Pick<GazeData, 'timeMs' | 'isSample'>): number {
  if (!intervalsMs.has(data.timeMs)) intervalsMs.set(data.timeMs, measureIntervalMs(data));
  return intervalsMs.get(data.timeMs)!;
}

function seconds(ms: number): string {
  return `${Math.round(ms / 1000)} s`;
}

function scanPoints(data: GazeData, screen: Size | undefined) {
  const points = data.gaze ?? data.fixation;
  const extent = data.frame === 'fraction' ? { width: 1, height: 1 } : screen;
  const scan = { samples: 0, valid: 0, offScreen: 0, lastValidMs: NaN, maxX: 0, maxY: 0 };
  for (let row = 0; row < data.timeMs.length; row++) {
    if (!data.isSample[row]) continue;
    scan.samples++;
    if (!points || !hasPoint(points, row)) continue;
    const x = points.x[row]!;
    const y = points.y[row]!;
    scan.valid++;
    scan.lastValidMs = data.timeMs[row]!;
    scan.maxX = Math.max(scan.maxX, x);
    scan.maxY = Math.max(scan.maxY, y);
    if (extent && (x < 0 || y < 0 || x > extent.width || y > extent.height)) scan.offScreen++;
  }
  return scan;
}

function screenWarnings(data: GazeData, scan: ReturnType<typeof scanPoints>, screen?: Size) {
  const warnings: string[] = [];
  const stated = data.screen;
  const size = ({ width, height }: Size) => `${width}×${height}`;
  if (screen && stated && size(screen) !== size(stated)) {
    warnings.push(
      `The gaze does not fit this screen size: the file was recorded on ${size(stated)}, not ${size(screen)}.`,
    );
  } else if (scan.offScreen > scan.valid * 0.25) {
    const percent = Math.round((scan.offScreen / scan.valid) * 100);
    warnings.push(`The gaze does not fit this screen size: ${percent}% of it lies off the screen.`);
  }
  if (data.frame !== 'fraction' && scan.valid > 20 && Math.max(scan.maxX, scan.maxY) < 3) {
    warnings.push(
      'Every coordinate is under 3, so they look like fractions of the screen, not pixels. Set the unit in a column mapping.',
    );
  }
  return warnings;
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
  const scan = scanPoints(data, screen ?? data.screen);
  const firstMs = data.timeMs[0] ?? 0;
  const lastMs = data.timeMs.at(-1) ?? 0;
  const rateHz = data.isFixationList ? (data.statedRateHz ?? NaN) : 1000 / sampleIntervalMs(data);

  const warnings = [...screenWarnings(data, scan, screen), ...scrollKeyWarning(data.events)];
  if (scan.valid === 0) {
    warnings.push(
      scan.samples === 0
        ? 'The file holds events and no gaze. Join it to a gaze file as its events file.'
        : 'No sample has a usable gaze point.',
    );
  } else if (lastMs - scan.lastValidMs > GAZE_ENDS_EARLY_MS) {
    warnings.push(
      `Gaze ends at ${seconds(scan.lastValidMs)}, but the file goes on to ${seconds(lastMs)}.`,
    );
  }
  if (rateHz > 4000 || rateHz < 0.5) {
    warnings.push(
      `The times imply ${rateHz.toPrecision(2)} samples a second, so they may not be milliseconds. Set the unit in a column mapping.`,
    );
  }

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
