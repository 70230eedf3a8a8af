import type { Point, PixelRect, Size } from '../../common/math/geometry.ts';
import { median } from '../../common/math/statistics.ts';

export interface RgbImage extends Size {
  /** Three bytes a pixel, row by row. */
  pixels: Uint8Array;
}

const [RED, GREEN, BLUE] = [0, 1, 2];
const MIN_BAND_PX = 3;
/** JPEG and scaling blur up to this many pixels between two colours. */
const MAX_BLUR_PX = 4;
/** Bands are measured this far inside the mark, clear of its blurred border. */
const INSET_PX = 2;

/** Reads a picture as seen from one corner of the viewport, so that both marks look alike. */
class CornerView {
  private readonly image: RgbImage;
  private readonly isFlipped: boolean;

  constructor(image: RgbImage, isFlipped: boolean) {
    this.image = image;
    this.isFlipped = isFlipped;
  }

  toImage({ x, y }: Point): Point {
    const { width, height } = this.image;
    return this.isFlipped ? { x: width - 1 - x, y: height - 1 - y } : { x, y };
  }

  private offset(x: number, y: number): number {
    const { width, height } = this.image;
    if (x < 0 || y < 0 || x >= width || y >= height) return -1;
    const index = y * width + x;
    return (this.isFlipped ? width * height - 1 - index : index) * 3;
  }

  colour(x: number, y: number): number[] | undefined {
    const at = this.offset(x, y);
    return at < 0 ? undefined : [...this.image.pixels.subarray(at, at + 3)];
  }

  /** A loose test, because colour profiles turn pure green into something like (117, 251, 76). */
  isHue(x: number, y: number, channel: number): boolean {
    const at = this.offset(x, y);
    const { pixels } = this.image;
    const value = pixels[at + channel] ?? 0;
    if (at < 0 || value < 135) return false;
    return (
      value - Math.max(pixels[at + ((channel + 1) % 3)]!, pixels[at + ((channel + 2) % 3)]!) > 55
    );
  }

  /** The widths of the red, green and blue bands from a point outwards. */
  bands(x: number, y: number, dx: number, dy: number): number[] {
    let step = 0;
    return [RED, GREEN, BLUE].map((channel) => {
      const isHere = () => this.isHue(x + dx * step, y + dy * step, channel);
      const start = step;
      for (let blur = 0; blur < MAX_BLUR_PX && !isHere(); blur++) step++;
      if (!isHere()) return 0;
      while (isHere()) step++;
      return step - start;
    });
  }
}

function luma([red = 0, green = 0, blue = 0]: number[]): number {
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}

/**
 * The first pixel of the mark on one axis. JPEG blurs colour over two pixels but keeps brightness
 * sharp. The edge is therefore the largest change in brightness, summed over the three bands.
 */
function sharpEdge(
  colourAt: (across: number, along: number) => number[] | undefined,
  rough: number,
  start: number,
  bandPx: number,
): number {
  let best = { edge: rough, step: -1 };
  for (let edge = Math.max(0, rough - 3); edge <= rough + 2; edge++) {
    let step = 0;
    for (const band of [RED, GREEN, BLUE]) {
      const along = start + Math.round((band + 0.5) * bandPx);
      const [outer, inner] = [colourAt(edge - 1, along), colourAt(edge, along)];
      const centre = colourAt(rough + Math.floor(bandPx / 2), along);
      if (!inner || !centre) continue;
      // At the picture's border there is no outer pixel, so only the inner colour is scored.
      step += outer ? Math.abs(luma(inner) - luma(outer)) : 30;
      step -= Math.abs(luma(inner) - luma(centre)) / 2;
    }
    if (step > best.step) best = { edge, step };
  }
  return best.edge;
}

function findMarks(view: CornerView, { width, height }: Size): Point[] {
  const marks: Point[] = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (!view.isHue(x, y, RED) || view.isHue(x - 1, y, RED) || view.isHue(x, y - 1, RED))
        continue;
      const widths = [
        view.bands(x, y + INSET_PX, 1, 0),
        view.bands(x + INSET_PX, y, 0, 1),
        view.bands(x, y, 1, 1),
      ].flat();
      const bandPx = median(widths);
      const isEven = widths.every(
        (px) => px > 0 && Math.abs(px - bandPx) <= Math.max(3, bandPx * 0.45),
      );
      const isKnown = marks.some((mark) => Math.hypot(mark.x - x, mark.y - y) < bandPx * 2);
      if (bandPx < MIN_BAND_PX || !isEven || isKnown) continue;
      marks.push({
        x: sharpEdge((across, along) => view.colour(across, along), x, y, bandPx),
        y: sharpEdge((across, along) => view.colour(along, across), y, x, bandPx),
      });
    }
  }
  return marks.map((mark) => view.toImage(mark));
}

/** The viewport between the calibration page's two marks, or what is wrong with the picture. */
export function findViewport(image: RgbImage): { viewport: PixelRect } | { problem: string } {
  const [topLeft, bottomRight] = [false, true].map((isFlipped) =>
    findMarks(new CornerView(image, isFlipped), image),
  ) as [Point[], Point[]];
  const [first, last] = [topLeft[0], bottomRight[0]];
  if (!first && !last) return { problem: 'it shows no red, green and blue calibration marks.' };
  if (!first || !last) {
    return { problem: `the ${first ? 'bottom right' : 'top left'} calibration mark is missing.` };
  }
  if (topLeft.length > 1 || bottomRight.length > 1 || last.x <= first.x || last.y <= first.y) {
    return { problem: 'it shows the calibration page more than once.' };
  }
  return { viewport: [first.x, first.y, last.x, last.y] };
}
