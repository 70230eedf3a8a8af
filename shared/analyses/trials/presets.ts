import { mergeAois, type Aoi } from '../../aois/aoi.ts';
import { UserError } from '../../common/errors.ts';
import type { Size } from '../../common/math/geometry.ts';
import { roundTo } from '../../common/math/statistics.ts';
import { listNames, listSome, uniqueNames } from '../../common/text/names.ts';
import { distinctZones, type Zone } from '../../gaze/samples/gaze-data.ts';
import { update } from '../../project/edits/changes.ts';
import { pageSize } from '../../project/lookup.ts';
import type { Page } from '../../project/model.ts';

export const AOI_PRESETS = {
  corners: 'Four corners',
  quadrants: 'Four quadrants',
  gorilla: "Gorilla's zones",
} as const;

export type AoiPreset = keyof typeof AOI_PRESETS;

const LAYOUTS = ['corners', 'quadrants'] as const;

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
export function layoutAois(preset: (typeof LAYOUTS)[number], page: Size): Aoi[] {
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

function isSameRectangle(a: Aoi, b: Aoi): boolean {
  if (a.name !== b.name || a.shape !== 'rectangle' || b.shape !== 'rectangle') return false;
  return a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;
}

/** A layout replaces the other layout, except for AOIs that the user has changed since. */
export function applyPreset(page: Page, preset: AoiPreset, aois: readonly Aoi[]) {
  const ofLayouts =
    preset === 'gorilla' ? [] : LAYOUTS.flatMap((each) => layoutAois(each, pageSize(page)));
  const isIn = (list: readonly Aoi[], { name }: Aoi) => list.some((aoi) => aoi.name === name);
  const removed = page.aois.filter(
    (old) => !isIn(aois, old) && ofLayouts.some((aoi) => isSameRectangle(aoi, old)),
  );
  const kept = page.aois.filter((old) => !removed.includes(old));
  const withTags = aois.map((aoi) => ({
    ...aoi,
    tags: kept.find(({ name }) => name === aoi.name)?.tags ?? [],
  }));
  const groups = {
    Added: aois.filter((aoi) => !isIn(kept, aoi)),
    Replaced: aois.filter((aoi) => isIn(kept, aoi)),
    Removed: removed,
  };
  return {
    change: update('pages', page, { aois: mergeAois(kept, withTags) }),
    summary: Object.entries(groups)
      .filter(([, own]) => own.length > 0)
      .map(([verb, own]) => `${verb} ${listNames(own)}.`)
      .join(' '),
  };
}
