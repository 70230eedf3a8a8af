// Whose gaze a picture shows.
import { UserError } from '../../common/errors.ts';
import { cutLooks } from '../../correction/segment-gaze/segment-gaze.ts';
import { valuesOf, variableOf, type HasVariables } from '../../project/variables.ts';
import { groupVariableOf } from '../../project/grouping.ts';
import { attendanceOf, type Viewing } from '../../results/segment-result.ts';
import type { Comparison } from './heatmaps.ts';
import type { PictureInput } from './kind.ts';
import type { Audience, PictureSpec } from './spec.ts';

/** The first two values of a variable. */
export function defaultComparison(
  owners: readonly HasVariables[],
  variable: string | undefined,
): PictureSpec['compare'] {
  const [first, second] = variable === undefined ? [] : valuesOf(owners, variable);
  return variable && first && second ? { variable, values: [first, second] } : undefined;
}

export function comparisonOf({ project, viewings, spec }: PictureInput): Comparison {
  const compare = spec.compare ?? defaultComparison(presentIn(viewings), groupVariableOf(project));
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

export function chooseViewings<Item extends Viewing>(all: readonly Item[], spec: Audience): Item[] {
  const { recordingIds, fromMs, toMs } = spec;
  if (toMs! <= fromMs!) throw new UserError('The time range ends before it starts. Swap the two.');
  const chosen = all.filter(({ recordingId }) => recordingIds?.includes(recordingId) ?? true);
  if (fromMs === undefined && toMs === undefined) return chosen;
  return chosen.map((viewing) => ({ ...viewing, looks: cutLooks(viewing.looks, fromMs, toMs) }));
}

/** Whoever is missing from the page is in no picture, and in no n. */
export function presentIn(viewings: readonly Viewing[]): Viewing[] {
  const present = new Set(attendanceOf(viewings).present.flat());
  return viewings.filter((viewing) => present.has(viewing));
}
