import type { Point, Size } from '../../common/math/geometry.ts';

/** How a file's coordinates become screen pixels: times the scale, plus the origin. */
interface Transform {
  scale: Point;
  origin: Point;
}

const PIXEL = { x: 1, y: 1 };
const CORNER = { x: 0, y: 0 };

function fromCentre({ width, height }: Size, unitPx: number): Transform {
  return { scale: { x: unitPx, y: unitPx }, origin: { x: width / 2, y: height / 2 } };
}

/** In each of them, y grows downward. */
const TRANSFORMS = {
  screen: () => ({ scale: PIXEL, origin: CORNER }),
  viewport: (_, viewport) => ({ scale: PIXEL, origin: viewport }),
  fraction: ({ width, height }) => ({ scale: { x: width, y: height }, origin: CORNER }),
  'from-bottom': ({ height }) => ({ scale: PIXEL, origin: { x: 0, y: height } }),
  centred: (screen) => fromCentre(screen, 1),
  heights: (screen) => fromCentre(screen, screen.height),
  widths: (screen) => fromCentre(screen, screen.width),
} satisfies Record<string, (screen: Size, viewport: Point) => Transform>;

/** `other` cannot be converted to the screen, e.g. stimulus pixels or head-referenced angles. */
export type CoordinateSystem = keyof typeof TRANSFORMS | 'other';

export function transformOf(
  frame: Exclude<CoordinateSystem, 'other'>,
  screen: Size,
  viewport = CORNER,
): Transform {
  return TRANSFORMS[frame](screen, viewport);
}

/** The screen's edges in the file's own coordinates, if they are known. */
export function screenEdgesIn(frame: CoordinateSystem, screen: Size | undefined) {
  const size = frame === 'fraction' ? { width: 1, height: 1 } : screen;
  if (!size || frame === 'other') return undefined;
  const { scale, origin } = transformOf(frame, size);
  return {
    left: -origin.x / scale.x,
    top: -origin.y / scale.y,
    right: (size.width - origin.x) / scale.x,
    bottom: (size.height - origin.y) / scale.y,
  };
}
