import { fieldProblem } from '../../../shared/common/text/schema-issues.ts';
import type { Typed } from '../../../shared/common/text/typed-number.ts';
import {
  calibrationSchema,
  MIN_VIEWPORT_PX,
  type Calibration,
} from '../../../shared/screen-map/calibration/calibration.ts';

const AXES = [
  { size: 'screen_width', from: 'top_left_x', to: 'bottom_right_x', word: 'wide', edge: 'right' },
  { size: 'screen_height', from: 'top_left_y', to: 'bottom_right_y', word: 'high', edge: 'bottom' },
] as const;

/**
 * The calibration with one number changed. No other number changes, except in a setup that is typed
 * from nothing: with `edgesFollow`, an edge that is still at the screen's edge stays there.
 */
export function withField(
  calibration: Calibration,
  field: keyof Calibration,
  value: number | null,
  edgesFollow: boolean,
): Typed<Calibration> {
  const next = { ...calibration, [field]: value };
  const axis = AXES.find(({ size, from, to }) => field === size || field === from || field === to);
  if (axis) {
    const { size, from, to, word, edge } = axis;
    if (field === size && next[size] < MIN_VIEWPORT_PX) return `At least ${MIN_VIEWPORT_PX}.`;
    if (edgesFollow && field === size && calibration[to] === calibration[size] - 1)
      next[to] = next[size] - 1;
    if (next[to] > next[size]) {
      return field === size
        ? `The viewport ends at ${next[to]}. Make "Viewport ${edge}" smaller first.`
        : `The screen is only ${next[size]} px ${word}.`;
    }
    const lengthPx = next[to] - next[from] + 1;
    // A stored viewport that is too small can be mended in steps.
    const isBetter = lengthPx >= calibration[to] - calibration[from] + 1;
    if (lengthPx < MIN_VIEWPORT_PX && !isBetter)
      return `The viewport must be at least ${MIN_VIEWPORT_PX} px ${word}.`;
  }
  const checked = calibrationSchema.safeParse(next);
  return checked.success ? checked.data : fieldProblem(checked.error);
}
