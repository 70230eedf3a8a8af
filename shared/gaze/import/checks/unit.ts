import type { GazeData } from '../../samples/gaze-data.ts';
import { bulkOfPoints, MIN_UNIT_POINTS, probePoints } from '../../samples/range-checks.ts';

/** In fractions of the screen, no gaze stays this near the corner. */
const CORNER_SHARE = 0.03;
const SET_THE_UNIT = 'Set the unit in a column mapping.';

/** Checks that most of the points fit the unit that they were read in. */
export function impossibleUnit(data: GazeData): string[] {
  const points = probePoints(data);
  if (points.length <= MIN_UNIT_POINTS) return [];
  const { fitsFractions, fitsPercent, reach } = bulkOfPoints(points);
  const isInPixels = data.frame === 'screen' || data.frame === 'viewport';
  if (isInPixels && fitsFractions) {
    return [
      `Nearly all coordinates are under 3, so they look like fractions of the screen, not pixels. ${SET_THE_UNIT}`,
    ];
  }
  if (isInPixels && fitsPercent) {
    return [
      `Hardly any coordinate is much over 100, so they look like percent or degrees, not pixels. ${SET_THE_UNIT}`,
    ];
  }
  if (data.frame === 'fraction' && !fitsFractions)
    return [`Much of the gaze is several screen widths away from the screen. ${SET_THE_UNIT}`];
  if (data.frame === 'fraction' && reach < CORNER_SHARE)
    return [`Nearly all gaze is in the top left corner of the screen. ${SET_THE_UNIT}`];
  return [];
}
