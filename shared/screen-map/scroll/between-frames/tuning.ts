/** The thresholds for the time between frames. They are a group of shared/vision/tuning.ts. */
export const BETWEEN_FRAMES = {
  /** Captures are not evenly spaced. A longer gap means that still frames were dropped. */
  maxGapPeriods: 1.5,
  /** A recorder that captures 8 frames a second and stores 30 repeats each frame for this long. */
  maxRepeatMs: 140,
  /** A busy recorder can drop frames for this long, although the page moves. */
  maxStallMs: 500,
  /** A recorder that stores more frames than it captures repeats nearly all of them. */
  minRepeatedShare: 0.8,
  /** Offsets in a scaled video are a little off. */
  sameWithinPx: 3,
  /** Midway between two frames, the curve may be off by this share of the change in speed. */
  errorPerSpeedChange: 1 / 8,
};
