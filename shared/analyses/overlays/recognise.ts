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

/**
 * The pictures of one overlay. The first is the template, and each shift aligns a picture to it.
 */
export interface PictureGroup {
  likeness: StoredTemplate;
  members: { key: string; shift: Point }[];
}

/**
 * Stored templates are compared with this many pictures of a group, in case the first is unusual.
 */
const PICTURES_TRIED = 3;

/** Each picture joins the group with the most similar template. Pass the best pictures first. */
export async function groupPictures(
  keys: readonly string[],
  read: ReadPicture,
): Promise<PictureGroup[]> {
  const groups: { template: OverlayTemplate; members: PictureGroup['members'] }[] = [];
  for (const key of keys) {
    const candidate = searchImageOf(await read(key));
    const matches = groups.flatMap(({ template, members }) => {
      const found = match(template, candidate);
      return found ? [{ members, ...found }] : [];
    });
    const best = maxBy(matches, ({ distance }) => -distance);
    if (best) best.members.push({ key, shift: best.shift });
    else
      groups.push({ template: templateOf(candidate), members: [{ key, shift: { x: 0, y: 0 } }] });
  }
  return groups.map(({ template, members }) => ({ likeness: toStored(template), members }));
}

/** For each group, the index of the stored template that matches, or -1. No index is used twice. */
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
      templates.forEach((template, index) => {
        const found = template && match(template, candidate);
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
