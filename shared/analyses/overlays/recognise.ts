import type { Point } from '../../common/math/geometry.ts';
import { maxBy } from '../../common/math/statistics.ts';
import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';
import { match } from './match.ts';
import {
  searchImageOf,
  fromStored,
  templateOf,
  toStored,
  type OverlayTemplate,
  type StoredTemplate,
} from './template.ts';

/** Pictures are read one at a time, since a study can have thousands. */
export type ReadPicture = (key: string) => Promise<RgbImage>;

/** The pictures of one overlay. The first stands for it, and each shift leads into that one. */
export interface PictureGroup {
  likeness: StoredTemplate;
  members: { key: string; shift: Point }[];
}

/** A name is looked for in this many pictures of a group, in case its first is an odd one. */
const PICTURES_TRIED = 3;

/** Each picture joins the group whose first it is most like, so the best should come first. */
export async function groupPictures(
  keys: readonly string[],
  read: ReadPicture,
): Promise<PictureGroup[]> {
  const groups: { likeness: OverlayTemplate; members: PictureGroup['members'] }[] = [];
  for (const key of keys) {
    const candidate = searchImageOf(await read(key));
    const matches = groups.flatMap(({ likeness, members }) => {
      const found = match(likeness, candidate);
      return found ? [{ members, ...found }] : [];
    });
    const best = maxBy(matches, ({ distance }) => -distance);
    if (best) best.members.push({ key, shift: best.shift });
    else
      groups.push({ likeness: templateOf(candidate), members: [{ key, shift: { x: 0, y: 0 } }] });
  }
  return groups.map(({ likeness, members }) => ({ likeness: toStored(likeness), members }));
}

/** For each group, the index of the stored likeness that is of it, or -1. None is given twice. */
export async function findStored(
  groups: readonly PictureGroup[],
  stored: readonly StoredTemplate[],
  read: ReadPicture,
): Promise<number[]> {
  const templates = stored.map(fromStored);
  const pairs: { group: number; index: number; distance: number }[] = [];
  for (const [group, { members }] of stored.length > 0 ? groups.entries() : []) {
    for (const { key } of members.slice(0, PICTURES_TRIED)) {
      const candidate = searchImageOf(await read(key));
      templates.forEach((likeness, index) => {
        const found = likeness && match(likeness, candidate);
        if (found) pairs.push({ group, index, distance: found.distance });
      });
    }
  }
  const indices = groups.map(() => -1);
  for (const { group, index } of pairs.sort((a, b) => a.distance - b.distance)) {
    if (indices[group] === -1 && !indices.includes(index)) indices[group] = index;
  }
  return indices;
}
