import type { Point } from '../../common/math/geometry.ts';
import { spread } from '../../common/math/statistics.ts';
import { CELL_PX, rimPx, type SearchImage, type OverlayTemplate } from './template.ts';

/** How much the detected edge of an overlay can differ between two detections. */
const EDGE_SLACK_PX = 32;
/** In grey levels. A smaller difference between neighbours may be compression noise. */
const MIN_SLOPE = 12;
const MAX_PROBES = 240;

/** A point of the template with a strong gradient, and that gradient (to the right and down). */
interface Probe extends Point {
  slopeX: number;
  slopeY: number;
}

const probesByTemplate = new WeakMap<OverlayTemplate, Probe[]>();

function findProbes({ width, height, columns, rows, cells }: OverlayTemplate): Probe[] {
  const rimColumns = Math.ceil(rimPx(width) / CELL_PX);
  const rimRows = Math.ceil(rimPx(height) / CELL_PX);
  const probes: Probe[] = [];
  for (let row = rimRows; row < rows - rimRows; row++) {
    for (let column = rimColumns; column < columns - rimColumns; column++) {
      const cell = row * columns + column;
      const slopeX = cells[cell + 1]! - cells[cell]!;
      const slopeY = cells[cell + columns]! - cells[cell]!;
      if (Math.abs(slopeX) + Math.abs(slopeY) < MIN_SLOPE) continue;
      probes.push({ x: column * CELL_PX, y: row * CELL_PX, slopeX, slopeY });
    }
  }
  return spread(probes, MAX_PROBES);
}

/** Proportional to the normalised correlation of the gradients, so dimming does not change it. */
function fitAt(probes: Probe[], candidate: SearchImage, shiftX: number, shiftY: number): number {
  const { width, height, means } = candidate;
  let products = 0;
  let squares = 0;
  for (const probe of probes) {
    const x = probe.x - shiftX;
    const y = probe.y - shiftY;
    if (x < 0 || y < 0 || x + CELL_PX >= width || y + CELL_PX >= height) continue;
    const pixel = y * width + x;
    const slopeX = means[pixel + CELL_PX]! - means[pixel]!;
    const slopeY = means[pixel + CELL_PX * width]! - means[pixel]!;
    products += slopeX * probe.slopeX + slopeY * probe.slopeY;
    squares += slopeX * slopeX + slopeY * slopeY;
  }
  return squares > 0 ? products / Math.sqrt(squares) : 0;
}

/**
 * Template matching on gradients. Returns the shift from the candidate's to the template's pixels.
 */
export function align(template: OverlayTemplate, candidate: SearchImage): Point {
  const probes = probesByTemplate.get(template) ?? findProbes(template);
  probesByTemplate.set(template, probes);
  const spareX = template.width - candidate.width;
  const spareY = template.height - candidate.height;
  // The default, for pictures without detail, is to align their centres.
  let best = { x: Math.round(spareX / 2), y: Math.round(spareY / 2) };
  let bestFit = fitAt(probes, candidate, best.x, best.y);

  function searchAround({ x: middleX, y: middleY }: Point, reach: Point, stepPx: number) {
    for (let y = middleY - reach.y; y <= middleY + reach.y; y += stepPx) {
      for (let x = middleX - reach.x; x <= middleX + reach.x; x += stepPx) {
        const fit = fitAt(probes, candidate, x, y);
        if (fit > bestFit) [best, bestFit] = [{ x, y }, fit];
      }
    }
  }

  const reachOf = (sparePx: number) => Math.ceil(Math.abs(sparePx) / 2) + EDGE_SLACK_PX;
  searchAround(best, { x: reachOf(spareX), y: reachOf(spareY) }, 2);
  searchAround(best, { x: 1, y: 1 }, 1);
  return best;
}
