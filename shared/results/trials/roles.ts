import type { Aoi } from '../../aois/aoi.ts';
import { nameKey } from '../../common/text/names.ts';
import type { Typed } from '../../common/text/typed-number.ts';
import { isInAoi, type PagePoint } from '../../correction/segment-gaze/page-points.ts';
import { lookUp, type Variables } from '../../project/variables.ts';
import type { CourseSettings } from './settings.ts';

/**
 * As in webgazeR, a point on a rectangle's edge is outside, and of overlapping AOIs the last wins.
 */
export function aoiAt(aois: readonly Aoi[], point: PagePoint): Aoi | undefined {
  return aois.findLast(
    (aoi) =>
      isInAoi(aoi, point) && (aoi.shape !== 'rectangle' || (point.x > aoi.x && point.y > aoi.y)),
  );
}

/** The first AOI that shows the role's picture, or else the AOI named like the picture. */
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

type Roles = CourseSettings['roles'];

/** Reads "target, distractor=other". A role that is typed alone is also its variable's name. */
export function readRoles(typed: string): Typed<Roles> {
  const pairs = typed
    .split(/[,;]/)
    .filter((part) => part.trim() !== '')
    .map((part) => part.split('=').map((side) => side.trim()));
  if (pairs.some((sides) => sides.length > 2 || sides.includes('') || /[<>!]/.test(sides[0]!)))
    return 'Type roles such as target, distractor or target=picture1.';
  if (new Set(pairs.map(([role]) => nameKey(role!))).size < pairs.length)
    return 'Name each role only once.';
  return Object.fromEntries(pairs.map(([role, source]) => [role!, source ?? role!]));
}

export function formatRoles(roles: Roles): string {
  return Object.entries(roles)
    .map(([role, source]) => (role === source ? role : `${role}=${source}`))
    .join(', ');
}
