import type { Point, Size } from '../../common/math/geometry.ts';

/** How a file's coordinates become screen pixels: times the scale, plus the origin. */
interface Placing {
  scale: Point;
  origin: Point;
}

const PIXEL = { x: 1, y: 1 };
const CORNER = { x: 0, y: 0 };

function fromCentre({ width, height }: Size, unitPx: number): Placing {
  return { scale: { x: unitPx, y: unitPx }, origin: { x: width / 2, y: height / 2 } };
}

/** In each of them, y grows downward. */
const PLACINGS = {
  screen: () => ({ scale: PIXEL, origin: CORNER }),
  viewport: (_, viewport) => ({ scale: PIXEL, origin: viewport }),
  fraction: ({ width, height }) => ({ scale: { x: width, y: height }, origin: CORNER }),
  'from-bottom': ({ height }) => ({ scale: PIXEL, origin: { x: 0, y: height } }),
  centred: (screen) => fromCentre(screen, 1),
  heights: (screen) => fromCentre(screen, screen.height),
  widths: (screen) => fromCentre(screen, screen.width),
} satisfies Record<string, (screen: Size, viewport: Point) => Placing>;

/** `other` cannot be laid on the screen, as with pixels of a stimulus or angles of the head. */
export type CoordinateSystem = keyof typeof PLACINGS | 'other';

export function placingOf(
  frame: Exclude<CoordinateSystem, 'other'>,
  screen: Size,
  viewport = CORNER,
): Placing {
  return PLACINGS[frame](screen, viewport);
}

/** The screen's edges in the file's own coordinates, where they can be told. */
export function screenEdgesIn(frame: CoordinateSystem, screen: Size | undefined) {
  const size = frame === 'fraction' ? { width: 1, height: 1 } : screen;
  if (!size || frame === 'other') return undefined;
  const { scale, origin } = placingOf(frame, size);
  return {
    left: -origin.x / scale.x,
    top: -origin.y / scale.y,
    right: (size.width - origin.x) / scale.x,
    bottom: (size.height - origin.y) / scale.y,
  };
}
