// Where each part of a version lies in its page's image. The screen map leads to the version.
import { boxHolds, centreOf, overlap, type Box } from '../common/math/boxes.ts';
import type { Point, Size } from '../common/math/geometry.ts';

/** A piecewise linear function: positions on the version, and the same on the page. Both rise. */
export type Knots = [version: number, page: number][];

/** A rectangle of the version, which its knots span. */
export interface Patch {
  area: Box;
  /** Absent for content that the page does not have. */
  knots?: { x: Knots; y: Knots };
  /** Absent if the pictures clearly confirm it. */
  status?: 'doubtful' | 'manual';
}

/** The centre of a word or picture of the page. */
export interface Landmark extends Point {
  /** How much it tells, in short words. */
  weight: number;
  /** The index of the patch that shows it, or -1. */
  patch: number;
  /** A doubtful part of the version may show it instead of its look-alike. */
  isContested?: boolean;
}

export interface VersionMap {
  size: Size;
  /** Earlier patches lie on top. */
  patches: Patch[];
  landmarks: Landmark[];
  /** The frames of the version's cards. */
  cards: Box[];
  /** Cards and other blocks of the version that the page does not have, in reading order. */
  newItems: Box[];
  /** Version pixels per page pixel. */
  zoom: number;
  isReordered: boolean;
  /** Whether lines break elsewhere or cards have other sizes. */
  isReflowed: boolean;
}

export function along(knots: Knots, position: number, from: 0 | 1 = 0): number {
  let index = 1;
  while (index < knots.length - 1 && knots[index]![from] < position) index++;
  const [low, high] = [knots[index - 1]!, knots[index]!];
  const share = (position - low[from]) / (high[from] - low[from] || 1);
  return low[1 - from]! + share * (high[1 - from]! - low[1 - from]!);
}

/** Where the version has a landmark that it shows. */
export function landmarkOnVersion({ patches }: VersionMap, { x, y, patch }: Landmark): Point {
  const knots = patches[patch]!.knots!;
  return { x: along(knots.x, x, 1), y: along(knots.y, y, 1) };
}

function through({ x, y }: NonNullable<Patch['knots']>, box: Box, from: 0 | 1): Box {
  return {
    left: along(x, box.left, from),
    top: along(y, box.top, from),
    right: along(x, box.right, from),
    bottom: along(y, box.bottom, from),
  };
}

/** Where the patch puts its part of a box of the version. */
export function boxOnPage({ area, knots }: Patch, box: Box = area): Box | undefined {
  const part = knots && overlap(area, box);
  return part && through(knots, part, 0);
}

/** Where the patch has its part of a box of the page. */
export function boxOnVersion(patch: Patch, box: Box): Box | undefined {
  const part = patch.knots && overlap(boxOnPage(patch)!, box);
  return part && through(patch.knots!, part, 1);
}

/** Stretches a box of the version over a box of the page. */
export function patchBetween(area: Box, target: Box, status?: Patch['status']): Patch {
  const x: Knots = [
    [area.left, target.left],
    [area.right, target.right],
  ];
  const y: Knots = [
    [area.top, target.top],
    [area.bottom, target.bottom],
  ];
  return { area, knots: { x, y }, ...(status && { status }) };
}

const BAND_PX = 64;
const bandsOfPatches = new WeakMap<Patch[], Patch[][]>();

/** A long text has thousands of patches, so they are looked up by their rows. */
function bandsOf({ patches }: Pick<VersionMap, 'patches'>): Patch[][] {
  let bands = bandsOfPatches.get(patches);
  if (bands) return bands;
  bandsOfPatches.set(patches, (bands = []));
  for (const patch of patches) {
    const first = Math.max(0, Math.floor(patch.area.top / BAND_PX));
    for (let band = first; band * BAND_PX < patch.area.bottom; band++)
      (bands[band] ??= []).push(patch);
  }
  return bands;
}

export function patchAt(map: Pick<VersionMap, 'patches'>, point: Point): Patch | undefined {
  return bandsOf(map)[Math.floor(point.y / BAND_PX)]?.find(({ area }) => boxHolds(area, point));
}

/** The cards of the version that may be any of several on the page. */
export function doubtfulCards(map: VersionMap): Box[] {
  return map.cards.filter((card) => patchAt(map, centreOf(card))?.status === 'doubtful');
}

export function patchesIn(map: Pick<VersionMap, 'patches'>, { top, bottom }: Box): Set<Patch> {
  const first = Math.max(0, Math.floor(top / BAND_PX));
  return new Set(
    bandsOf(map)
      .slice(first, Math.ceil(bottom / BAND_PX))
      .flat(),
  );
}
