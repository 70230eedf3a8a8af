import * as scales from 'd3-scale-chromatic';
import type { HeatmapStyle } from '../project/heatmap-style.ts';

const SEQUENTIAL = {
  viridis: scales.interpolateViridis,
  inferno: scales.interpolateInferno,
  magma: scales.interpolateMagma,
  plasma: scales.interpolatePlasma,
  cividis: scales.interpolateCividis,
};

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
const CATEGORIES = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#7a5195',
  '#6b6b00',
];

export function categoryColour(index: number): string {
  return CATEGORIES[index % CATEGORIES.length]!;
}

/** Red, green, blue and alpha for each of 256 levels. */
export type ColourTable = Uint8Array;

function channelsOf(colour: string): number[] {
  const isHex = colour.startsWith('#');
  return colour.match(isHex ? /\w\w/g : /\d+/g)!.map((part) => parseInt(part, isHex ? 16 : 10));
}

function tableOf(
  colourAt: (share: number) => string,
  alphaAt: (share: number) => number,
): ColourTable {
  const table = new Uint8Array(256 * 4);
  for (let level = 0; level < 256; level++) {
    table.set(
      [...channelsOf(colourAt(level / 255)), Math.round(alphaAt(level / 255) * 255)],
      level * 4,
    );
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
export function veilColours({ palette, opacity }: HeatmapStyle): ColourTable {
  return tableOf(SEQUENTIAL[palette], (share) => opacity * (0.9 - 0.75 * share));
}

/** Blue below the middle level and red above it. */
export function divergingColours({ opacity }: HeatmapStyle): ColourTable {
  return tableOf(
    (share) => scales.interpolateRdBu(1 - share),
    (share) => opacity * fadeIn(Math.max(0, Math.abs(share - 0.5) * 2 - 0.01)),
  );
}
