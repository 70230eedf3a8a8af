import { UserError } from '../../common/errors.ts';
import type { Size } from '../../common/math/geometry.ts';
import { roundTo } from '../../common/math/statistics.ts';
import {
  hasPoint,
  type Fixation,
  type GazeData,
  type ViewingGeometry,
} from '../samples/gaze-data.ts';
import { applyFixations } from './apply.ts';
import { detectByDispersion, IDT_DEFAULTS, type IdtParameters } from './idt.ts';
import { detectByVelocity, IVT_DEFAULTS, usedWindowMs, type IvtParameters } from './ivt.ts';
import { anglesOn, seriesOf } from './series.ts';

/** `auto` keeps the eye tracker's fixations, or else picks a filter by the sampling rate. */
export const FIXATION_METHODS = ['auto', 'ivt', 'idt'] as const;
export type FixationMethod = (typeof FIXATION_METHODS)[number];

/** A 24-inch monitor at a usual viewing distance. */
const ASSUMED_VIEWING: ViewingGeometry = { screenWidthMm: 530, distanceMm: 650 };
const SLOWEST_IVT_INTERVAL_MS = 21;
const GAP_FILL_MS = 75;

interface Detected extends ViewingGeometry {
  isViewingAssumed: boolean;
  /** If true, measures and pictures use the samples instead of the fixations. */
  isTooCoarse: boolean;
}

/** Where the fixations came from, in full, for the export. */
export type FixationSource =
  | { method: 'tracker' }
  | (Detected & IvtParameters & { method: 'ivt'; usedWindowMs: number })
  | (Detected & IdtParameters & { method: 'idt' });

export interface DetectOptions {
  method: FixationMethod;
  screen: Size;
  viewing?: ViewingGeometry | null;
  fillGaps?: boolean;
}

/** Data is too noisy for fixations if it is from a webcam, or most gaze is in no fixation. */
function isTooCoarse({ gaze, fixation, webcam, isSample }: GazeData): boolean {
  if (webcam) return true;
  let [seen, fixated] = [0, 0];
  for (let row = 0; row < isSample.length; row++) {
    if (!isSample[row] || !hasPoint(gaze!, row)) continue;
    seen++;
    if (hasPoint(fixation!, row)) fixated++;
  }
  return fixated < seen / 2;
}

export function keepsTrackerFixations(data: GazeData, method: FixationMethod): boolean {
  return method === 'auto' && (data.fixations.length > 0 || !data.gaze);
}

/** Takes gaze in screen pixels: on the page, a still eye during a scroll looks like a saccade. */
export function withFixations(
  data: GazeData,
  options: DetectOptions,
): { data: GazeData; source: FixationSource } {
  if (keepsTrackerFixations(data, options.method)) {
    return { data, source: { method: 'tracker' } };
  }
  if (!data.gaze) {
    throw new UserError(
      "The file has no gaze samples to detect fixations in. Use the eye tracker's own fixations.",
    );
  }
  const known = options.viewing ?? data.viewing;
  const viewing = { ...(known ?? ASSUMED_VIEWING), isViewingAssumed: !known };
  const angle = anglesOn(options.screen, viewing);
  const series = seriesOf(data, data.gaze);
  const isSlow = series.intervalMs > SLOWEST_IVT_INTERVAL_MS;

  function detected(fixations: Fixation[]) {
    const filtered = applyFixations(data, fixations);
    // A filter that the user asked for is used, whatever it finds.
    return { filtered, isTooCoarse: options.method === 'auto' && isTooCoarse(filtered) };
  }

  if (options.method === 'idt' || (options.method === 'auto' && isSlow)) {
    const { filtered, ...verdict } = detected(detectByDispersion(series, angle, IDT_DEFAULTS));
    return { data: filtered, source: { method: 'idt', ...IDT_DEFAULTS, ...viewing, ...verdict } };
  }
  const parameters = { ...IVT_DEFAULTS, fillGapsUpToMs: options.fillGaps ? GAP_FILL_MS : 0 };
  const { filtered, ...verdict } = detected(detectByVelocity(series, angle, parameters));
  const windowMs = roundTo(usedWindowMs(parameters.velocityWindowMs, series.intervalMs), 1);
  return {
    data: filtered,
    source: { method: 'ivt', ...parameters, usedWindowMs: windowMs, ...viewing, ...verdict },
  };
}

/** Whether measures and pictures are computed from fixations or from samples. */
export type Basis = 'fixations' | 'samples';

export function basisOf(source: FixationSource): Basis {
  return source.method !== 'tracker' && source.isTooCoarse ? 'samples' : 'fixations';
}

export function assumedViewingWarning(source: FixationSource): string[] {
  if (source.method === 'tracker' || !source.isViewingAssumed) return [];
  return [
    `Fixation detection assumed a screen ${source.screenWidthMm} mm wide at a distance of ${source.distanceMm} mm. Enter the real width and distance to get exact degrees.`,
  ];
}
