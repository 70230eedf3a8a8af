import type { Aoi } from '../aois/aoi.ts';
import { UserError } from '../errors.ts';
import { cutLooks, type Viewing } from '../looks/looks.ts';
import type { Size } from '../math/geometry.ts';
import type { HeatmapStyle } from '../project/heatmap-style.ts';
import { valuesOf } from '../project/variables.ts';
import { difference, heatmap, heatmapPerTimeOnScreen, sideBySide, type Group } from './heatmaps.ts';
import type { Picture } from './picture.ts';
import { reach } from './reach.ts';
import { scanpaths } from './scanpaths.ts';
import { sequence } from './sequence.ts';
import type { PictureSpec } from './spec.ts';

/** The first two values of a variable, or of the first variable that has exactly two. */
export function defaultComparison(
  viewings: readonly Pick<Viewing, 'variables'>[],
  variable?: string,
): PictureSpec['compare'] {
  const names = new Set(viewings.flatMap(({ variables }) => Object.keys(variables)));
  const chosen =
    variable ?? ['group', ...names].find((name) => valuesOf(viewings, name).length === 2);
  const [first, second] = chosen === undefined ? [] : valuesOf(viewings, chosen);
  return chosen && first && second ? { variable: chosen, values: [first, second] } : undefined;
}

function groupsOf(viewings: Viewing[], compare = defaultComparison(viewings)): [Group, Group] {
  if (!compare) {
    throw new UserError(
      'There are no two groups to compare. Give the recordings a variable, such as group, with two values.',
    );
  }
  return compare.values.map((name) => {
    const members = viewings.filter(({ variables }) => variables[compare.variable] === name);
    if (members.length > 0) return { name, viewings: members };
    throw new UserError(
      `Nobody with ${compare.variable} = "${name}" has a segment on this page. Choose other groups.`,
    );
  }) as [Group, Group];
}

export function chooseViewings<Item extends Viewing>(
  all: readonly Item[],
  spec: Omit<PictureSpec, 'kind'>,
): Item[] {
  const { recordingIds, fromMs, toMs } = spec;
  if (toMs! <= fromMs!) throw new UserError('The time range ends before it starts. Swap the two.');
  const chosen = all.filter(({ recordingId }) => recordingIds?.includes(recordingId) ?? true);
  if (fromMs === undefined && toMs === undefined) return chosen;
  return chosen.map((viewing) => ({ ...viewing, looks: cutLooks(viewing.looks, fromMs, toMs) }));
}

export function buildPicture(
  page: Size & { aois: readonly Aoi[] },
  all: readonly Viewing[],
  spec: PictureSpec,
  style: HeatmapStyle,
): Picture {
  const viewings = chooseViewings(all, spec);
  switch (spec.kind) {
    case 'heatmap':
      return heatmap(page, viewings, style);
    case 'per-time-on-screen':
      return heatmapPerTimeOnScreen(page, viewings, style);
    case 'side-by-side':
      return sideBySide(page, groupsOf(viewings, spec.compare), style);
    case 'difference':
      return difference(page, groupsOf(viewings, spec.compare), style);
    case 'scanpath':
      return scanpaths(viewings);
    case 'reach':
      return reach(page, viewings, style);
    case 'sequence':
      if (page.aois.length === 0) throw new UserError('The page has no AOIs. Draw some first.');
      return sequence(page.aois, viewings);
  }
}
