// Pupil traces to work out on paper.
import { analysePupil } from '../../shared/analyses/pupil/analyse.ts';
import { pupilSettingsSchema } from '../../shared/analyses/pupil/settings.ts';
import { gazeData } from './paper.js';

export const NO_STEPS = {
  deblink: null,
  detransient: null,
  interpolate: null,
  lpfilt: null,
  z: false,
};

/** The left eye at 100 Hz, unless the fields say otherwise. */
export function pupilData(sizes, { stepMs = 10, fromMs = 0, ...fields } = {}) {
  const toMs = fromMs + sizes.length * stepMs;
  const fixations = [[fromMs, toMs, 500, 500]];
  return gazeData({
    fromMs,
    toMs,
    stepMs,
    fixations,
    hasFixations: false,
    pupilLeft: Float64Array.from(sizes),
    ...fields,
  });
}

/** Only the steps that are named run. */
export function analyse(data, settings, options) {
  return analysePupil(data, pupilSettingsSchema.parse({ ...NO_STEPS, ...settings }), options);
}

export function ramp(count, from = 0) {
  return Array.from({ length: count }, (_, row) => from + row);
}

export function rounded(values) {
  return Array.from(values, (value) => Number(value.toFixed(6)) + 0);
}
