import type { Aoi } from '../../aois/aoi.ts';
import { UserError } from '../../common/errors.ts';
import type { Size } from '../../common/math/geometry.ts';
import { roundTo } from '../../common/math/statistics.ts';
import { listSome, uniqueNames } from '../../common/text/names.ts';
import { distinctZones, type Zone } from '../../gaze/samples/gaze-data.ts';

export const AOI_PRESETS = {
  corners: 'Four corners',
  quadrants: 'Four quadrants',
  gorilla: "Gorilla's zones",
} as const;

export type AoiPreset = keyof typeof AOI_PRESETS;

/** The box is in fractions of the page, from the top left. */
function scaledAoi(
  name: string,
  [x, y, width, height]: [number, number, number, number],
  page: Size,
): Aoi {
  const across = (share: number) => roundTo(share * page.width, 6);
  const down = (share: number) => roundTo(share * page.height, 6);
  return {
    name,
    tags: [],
    shape: 'rectangle',
    x: across(x),
    y: down(y),
    width: across(width),
    height: down(height),
  };
}

/** The corners are webgazeR's: 400 × 300 of a 1024 × 768 screen, with the rectangle between them. */
export function layoutAois(preset: 'corners' | 'quadrants', page: Size): Aoi[] {
  const side = preset === 'corners' ? 400 / 1024 : 0.5;
  const far = 1 - side;
  return [
    scaledAoi('TL', [0, 0, side, side], page),
    scaledAoi('TR', [far, 0, side, side], page),
    scaledAoi('BL', [0, far, side, side], page),
    scaledAoi('BR', [far, far, side, side], page),
    ...(far > side ? [scaledAoi('Middle', [side, side, far - side, far - side], page)] : []),
  ];
}

/** A zone whose position differs between files gives an AOI for each position, with a warning. */
export function zoneAois(
  zones: readonly Zone[],
  page: Size,
  wanted?: readonly string[],
): { aois: Aoi[]; warnings: string[] } {
  const chosen = distinctZones(zones).filter(({ name }) => wanted?.includes(name) ?? true);
  const absent = wanted?.filter((name) => !chosen.some((zone) => zone.name === name)) ?? [];
  if (chosen.length === 0 || absent.length > 0) {
    const known = [...new Set(zones.map(({ name }) => name))];
    throw new UserError(
      known.length > 0
        ? `There is no zone ${absent.join(', ')}. Choose among: ${listSome(known, 20)}.`
        : 'No recording has Gorilla zones. Choose another preset, or draw the AOIs.',
    );
  }
  const names = uniqueNames(
    chosen.map(({ name }) => name),
    ' ',
  );
  const varying = new Set(
    chosen.filter(({ name }, index) => name !== names[index]).map(({ name }) => name),
  );
  return {
    aois: chosen.map(({ x, y, width, height }, index) =>
      scaledAoi(names[index]!, [x, 1 - y - height, width, height], page),
    ),
    warnings:
      varying.size > 0
        ? [
            `These zones have different positions in different files, so each position got an AOI: ${listSome([...varying])}. Keep one AOI for each zone.`,
          ]
        : [],
  };
}
