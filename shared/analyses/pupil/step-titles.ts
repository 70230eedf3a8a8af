const STEP_TITLES: Record<string, string> = {
  raw: 'As recorded',
  deblink: 'Blinks widened',
  detransient: 'Transients removed',
  interpolate: 'Gaps interpolated',
  lpfilt: 'Low-pass filtered',
  downsample: 'Downsampled',
  bin: 'Binned',
  detrend: 'Trend removed',
  z: 'As z-scores',
};

/** What a trace is called after a step. A user's own step keeps its name. */
export function stepTitle(step: string): string {
  return Object.hasOwn(STEP_TITLES, step) ? STEP_TITLES[step]! : step;
}
