import { aoiHolds, type Aoi } from '../analysis/aoi.ts';
import type { Point } from '../math/geometry.ts';
import { normaliseName } from '../table/columns.ts';
import type { Variables } from './patterns.ts';
import type { CourseSettings } from './settings.ts';

/** Letter case and punctuation do not count, unless two variables differ only by them. */
export function lookUp(variables: Variables, name: string): string | undefined {
  if (Object.hasOwn(variables, name)) return variables[name];
  const wanted = normaliseName(name);
  return Object.entries(variables).find(([key]) => normaliseName(key) === wanted)?.[1];
}

/** As in webgazeR, a point on a rectangle's edge is outside, and the last AOI that holds it wins. */
export function aoiAt(aois: readonly Aoi[], point: Point): Aoi | undefined {
  return aois.findLast(
    (aoi) =>
      aoiHolds(aoi, point) && (aoi.shape !== 'rectangle' || (point.x > aoi.x && point.y > aoi.y)),
  );
}

/** The first AOI that holds a role's picture, or else the AOI of that very name. */
export function locateRole(
  role: string,
  aois: readonly Aoi[],
  variables: Variables,
  settings: CourseSettings,
): Aoi | undefined {
  const source = settings.roles[role]!;
  const picture = lookUp(variables, source) ?? source;
  if (picture === '') return undefined;
  return (
    aois.find(({ name }) => lookUp(variables, name + settings.content_suffix) === picture) ??
    aois.find(({ name }) => name === picture)
  );
}
