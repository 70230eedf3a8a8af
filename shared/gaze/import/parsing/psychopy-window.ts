// PsychoPy gives gaze in the unit of its window, from the centre with y up. No file states the unit.
import type { Point } from '../../../common/math/geometry.ts';
import { remedy } from '../../../common/text/remedies.ts';
import { bulkOfPoints } from '../../samples/range-checks.ts';
import type { FormatOptions } from './format.ts';
import type { Units } from './mapping.ts';

const UNITS = { pix: 'screen', norm: 'half-screens', height: 'heights' } as const;
/** No screen reaches this many cm or degrees from its centre. */
const ONLY_PIXELS_BEYOND = 100;

export const UNKNOWN_WINDOW_UNIT = `The file does not state the unit of the PsychoPy window. ${remedy('windowUnit')}`;

export function windowUnitsOf(
  points: readonly Point[],
  { windowUnit }: FormatOptions,
  warnings: Set<string>,
): Units {
  const axes = { origin: 'centre', y_axis: 'up' } as const;
  if (windowUnit) return { coordinates: UNITS[windowUnit], ...axes };
  if (!(bulkOfPoints(points).reach > ONLY_PIXELS_BEYOND)) return { coordinates: 'other', ...axes };
  warnings.add(
    "The file does not state the PsychoPy window's unit. The gaze was read as pixels, because its values are large.",
  );
  return { coordinates: UNITS.pix, ...axes };
}
