import type { CoordinateSystem } from '../../samples/coordinate-systems.ts';
import type { GazeData } from '../../samples/gaze-data.ts';
import { axesOf, type Units } from '../parsing/mapping.ts';

type Convert = (value: number) => number;

const SCREENS_PER_UNIT = {
  fraction: 1,
  'fraction-from-bottom': 1,
  percent: 0.01,
  'half-screens': 0.5,
};

const same: Convert = (value) => value;

function conversionOf(units: Units): { frame: CoordinateSystem; toX: Convert; toY: Convert } {
  const { coordinates } = units;
  const { isCentred, isUp } = axesOf(units);
  const downward = (convert: Convert): Convert => (isUp ? (value) => 0 - convert(value) : convert);
  switch (coordinates) {
    case 'other':
    case 'viewport':
      return { frame: coordinates, toX: same, toY: same };
    case 'screen': {
      const ofCorner = isUp ? 'from-bottom' : 'screen';
      return { frame: isCentred ? 'centred' : ofCorner, toX: same, toY: downward(same) };
    }
    case 'heights':
      return { frame: 'heights', toX: same, toY: downward(same) };
    case 'degrees': {
      const distance = units.distance_mm! / units.screen_width_mm!;
      const toWidths: Convert = (degrees) => distance * Math.tan((degrees * Math.PI) / 180);
      return { frame: 'widths', toX: toWidths, toY: downward(toWidths) };
    }
    default: {
      const unit = SCREENS_PER_UNIT[coordinates];
      const [left, top] = isCentred ? [0.5, 0.5] : [0, isUp ? 1 : 0];
      const toY: Convert = (y) => top + (isUp ? -y : y) * unit;
      return { frame: 'fraction', toX: (x) => left + x * unit, toY };
    }
  }
}

/** Converts the file's numbers to a coordinate system whose y grows downward. Changes `data`. */
export function applyCoordinates(data: GazeData, units: Units): void {
  const { frame, toX, toY } = conversionOf(units);
  for (const points of [data.gaze, data.fixation]) {
    if (points && toX !== same) points.x = points.x.map(toX);
    if (points && toY !== same) points.y = points.y.map(toY);
  }
  data.fixations = data.fixations.map((each) => ({ ...each, x: toX(each.x), y: toY(each.y) }));
  data.frame = frame;
  data.areEventsOnScreen = frame !== 'viewport';
  if (frame === 'other')
    data.frameProblem ??=
      'Its column mapping does not say where on the screen the gaze is. Choose its coordinates there.';
  const { screen_width_mm: screenWidthMm, distance_mm: distanceMm } = units;
  if (screenWidthMm && distanceMm) data.viewing = { screenWidthMm, distanceMm };
}
