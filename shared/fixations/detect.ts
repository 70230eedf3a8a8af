import { UserError } from '../errors.ts';
import type { GazeData, ViewingGeometry } from '../gaze/gaze-data.ts';
import type { Size } from '../math/geometry.ts';
import { applyFixations } from './apply.ts';
import { detectByDispersion, IDT_DEFAULTS, type IdtParameters } from './idt.ts';
import { detectByVelocity, IVT_DEFAULTS, type IvtParameters } from './ivt.ts';
import { anglesOn, seriesOf } from './series.ts';

/** `auto` keeps the tracker's fixations, and otherwise picks a filter by the sampling rate. */
export const FIXATION_METHODS = ['auto', 'ivt', 'idt'] as const;
export type FixationMethod = (typeof FIXATION_METHODS)[number];

/** A 24-inch monitor at arm's length. */
const ASSUMED_VIEWING: ViewingGeometry = { screenWidthMm: 530, distanceMm: 650 };
const SLOWEST_IVT_INTERVAL_MS = 21;
const GAP_FILL_MS = 75;

/** Where the fixations came from, in full, for the export. */
export type FixationSource =
  | { method: 'tracker' }
  | ((({ method: 'ivt' } & IvtParameters) | ({ method: 'idt' } & IdtParameters)) &
      ViewingGeometry & { isViewingAssumed: boolean });

export interface DetectOptions {
  method: FixationMethod;
  screen: Size;
  viewing?: ViewingGeometry | null;
  fillGaps?: boolean;
}

/** Takes gaze in screen pixels: on the page, a still eye during a scroll looks like a saccade. */
export function withFixations(
  data: GazeData,
  options: DetectOptions,
): { data: GazeData; source: FixationSource } {
  if (options.method === 'auto' && (data.fixations.length > 0 || !data.gaze)) {
    return { data, source: { method: 'tracker' } };
  }
  if (!data.gaze) {
    throw new UserError(
      "The file has no gaze samples to detect fixations in. Use the tracker's own fixations.",
    );
  }
  const known = options.viewing ?? data.viewing;
  const viewing = { ...(known ?? ASSUMED_VIEWING), isViewingAssumed: !known };
  const angle = anglesOn(options.screen, viewing);
  const series = seriesOf(data, data.gaze);
  const isSlow = series.intervalMs > SLOWEST_IVT_INTERVAL_MS;

  if (options.method === 'idt' || (options.method === 'auto' && isSlow)) {
    return {
      data: applyFixations(data, detectByDispersion(series, angle, IDT_DEFAULTS)),
      source: { method: 'idt', ...IDT_DEFAULTS, ...viewing },
    };
  }
  const parameters = { ...IVT_DEFAULTS, fillGapsUpToMs: options.fillGaps ? GAP_FILL_MS : 0 };
  return {
    data: applyFixations(data, detectByVelocity(series, angle, parameters)),
    source: { method: 'ivt', ...parameters, ...viewing },
  };
}

export function assumedViewingWarning(source: FixationSource): string[] {
  if (source.method === 'tracker' || !source.isViewingAssumed) return [];
  return [
    `Fixations were detected for a screen ${source.screenWidthMm} mm wide at ${source.distanceMm} mm, which is assumed. Give the real sizes for exact degrees.`,
  ];
}
