import { roundTo } from '../../../common/math/statistics.ts';

export interface MapLevels {
  /** The value of guessing. */
  chance: number;
  /** A value that guessing hardly reaches anywhere. With few trials, nothing else does either. */
  strict: number;
  /** NaN for a map without a result. */
  peak: number;
}

/**
 * The threshold to draw a map with, and what the reader must know about it. A control with shuffled
 * labels is meant to be empty, so its threshold is never lowered.
 */
export function thresholdOf(
  { chance, strict, peak }: MapLevels,
  chosen: number | null,
  isShuffled = false,
): { threshold: number; warnings: string[] } {
  const wanted = chosen ?? strict;
  if (peak >= Math.fround(wanted)) return { threshold: wanted, warnings: [] };
  if (Number.isNaN(peak))
    return { threshold: wanted, warnings: ['No sphere has a result, so the map is empty.'] };
  const fact = `The map's highest value is ${roundTo(peak, 3)}, which is under the threshold of ${wanted}.`;
  if (chosen !== null || isShuffled || peak <= chance)
    return { threshold: wanted, warnings: [`${fact} So the map is empty.`] };
  const threshold = Math.floor((100 * (chance + peak)) / 2) / 100;
  return {
    threshold,
    warnings: [
      `${fact} So the map is shown from ${threshold}. Guessing can also reach such values.`,
    ],
  };
}
