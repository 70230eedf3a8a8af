import { UserError } from '../errors.ts';
import { cutLooks } from '../looks/looks.ts';
import type { HeatmapStyle } from '../project/heatmap-style.ts';
import { pageSize, studyOf } from '../project/lookup.ts';
import type { Page, Project } from '../project/model.ts';
import { valuesOf, variableOf, type HasVariables } from '../project/variables.ts';
import { groupVariableOf } from '../results/grouping.ts';
import { attendanceOf, type Viewing } from '../results/viewing.ts';
import {
  difference,
  heatmap,
  heatmapPerTimeOnScreen,
  sideBySide,
  type Comparison,
} from './heatmaps.ts';
import type { Picture } from './picture.ts';
import { reach } from './reach.ts';
import { scanpaths } from './scanpaths.ts';
import { sequence } from './sequence.ts';
import type { PictureSpec } from './spec.ts';

/** The first two values of a variable. */
export function defaultComparison(
  owners: readonly HasVariables[],
  variable: string | undefined,
): PictureSpec['compare'] {
  const [first, second] = variable === undefined ? [] : valuesOf(owners, variable);
  return variable && first && second ? { variable, values: [first, second] } : undefined;
}

function comparisonOf(viewings: Viewing[], compare: PictureSpec['compare']): Comparison {
  if (!compare) {
    throw new UserError(
      'There are no two groups to compare. Give the recordings a variable, such as group, with two values.',
    );
  }
  const { variable, values } = compare;
  const groups = values.map((group) => {
    const members = viewings.filter((viewing) => variableOf(viewing, variable) === group);
    const present = attendanceOf(members).present.flat();
    if (present.length > 0) return { group, members: present };
    throw new UserError(
      `Nobody with ${variable} = "${group}" has a segment with gaze on this page. Choose other groups.`,
    );
  });
  return { variable, groups: groups as Comparison['groups'] };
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

/** Whoever is missing from the page is in no picture, and in no n. */
export function buildPicture(
  project: Project,
  page: Page,
  all: readonly Viewing[],
  spec: PictureSpec,
  style: HeatmapStyle,
): Picture {
  const size = pageSize(page);
  const chosen = chooseViewings(all, spec);
  const present = new Set(attendanceOf(chosen).present.flat());
  const viewings = chosen.filter((viewing) => present.has(viewing));
  const comparison = () =>
    comparisonOf(chosen, spec.compare ?? defaultComparison(viewings, groupVariableOf(project)));
  switch (spec.kind) {
    case 'heatmap':
      return heatmap(size, viewings, style);
    case 'per-time-on-screen':
      return heatmapPerTimeOnScreen(size, viewings, style);
    case 'side-by-side':
      return sideBySide(size, comparison(), style);
    case 'difference':
      return difference(size, comparison(), style);
    case 'scanpath':
      return scanpaths(viewings);
    case 'reach':
      return reach(size, viewings, style);
    case 'sequence':
      if (page.aois.length === 0) throw new UserError('The page has no AOIs. Draw some first.');
      return sequence(page.aois, viewings, studyOf(project).counting);
  }
}
