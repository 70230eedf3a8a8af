import { rgb } from 'd3-color';
import { interpolateRgb, piecewise } from 'd3-interpolate';
import * as scales from 'd3-scale-chromatic';
import { AOI_COLOURS } from '../../aois/colours.ts';
import type { HeatmapStyle } from '../../project/heatmap-style.ts';
import type { ColourTable } from '../svg/legend.ts';

const SEQUENTIAL = {
  viridis: scales.interpolateViridis,
  inferno: scales.interpolateInferno,
  magma: scales.interpolateMagma,
  plasma: scales.interpolatePlasma,
  cividis: scales.interpolateCividis,
  'green-yellow-red': piecewise(interpolateRgb, ['#00b43c', '#ffe600', '#e10000']),
};

/** Later colours are harder to distinguish. */
export const CATEGORY_COUNT = 8;

export function categoryColour(index: number): string {
  return AOI_COLOURS[index % CATEGORY_COUNT]!;
}

function tableOf(
  colourAt: (share: number) => string,
  alphaAt: (share: number) => number,
): ColourTable {
  const table = new Uint8Array(256 * 4);
  for (let level = 0; level < 256; level++) {
    const { r, g, b } = rgb(colourAt(level / 255));
    table.set([r, g, b, Math.round(alphaAt(level / 255) * 255)], level * 4);
  }
  return table;
}

/** Low values fade out, so the page stays clear where hardly anyone looked. */
function fadeIn(share: number): number {
  return Math.min(1, share / 0.3) ** 0.9;
}

export function heatColours({ palette, opacity }: HeatmapStyle): ColourTable {
  return tableOf(SEQUENTIAL[palette], (share) => opacity * fadeIn(share));
}

/** Low values darken the page, and the highest leave it nearly clear. */
export function dimmingColours({ palette, opacity }: HeatmapStyle): ColourTable {
  return tableOf(SEQUENTIAL[palette], (share) => opacity * (0.9 - 0.75 * share));
}

/** Blue below the middle level and red above it. */
export function divergingColours({ opacity }: HeatmapStyle): ColourTable {
  return tableOf(
    (share) => scales.interpolateRdBu(1 - share),
    (share) => opacity * fadeIn(Math.max(0, Math.abs(share - 0.5) * 2 - 0.01)),
  );
}

/** Hides the page where nobody looked. It is clear well below the peak, as the peak is small. */
export function shadeColours({ opacity }: HeatmapStyle): ColourTable {
  const darkest = 1 - (1 - opacity) ** 1.4;
  return tableOf(
    () => '#000',
    (share) => darkest * (1 - Math.min(1, share / 0.6) ** 0.6),
  );
}

export function countColour(share: number): string {
  return scales.interpolateBlues(0.9 * share);
}

export function countColours(): ColourTable {
  return tableOf(countColour, () => 1);
}
