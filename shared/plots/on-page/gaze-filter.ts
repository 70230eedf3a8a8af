// Whose gaze a picture shows.
import { UserError } from '../../common/errors.ts';
import { cutSegmentGaze } from '../../correction/segment-gaze/segment-gaze.ts';
import { groupVariableOf } from '../../project/grouping.ts';
import { valuesOf, variableOf, type HasVariables } from '../../project/variables.ts';
import { splitByValidGaze, type SegmentResult } from '../../results/segment-result.ts';
import type { Comparison } from './heatmaps.ts';
import type { PictureInput } from './kind.ts';
import type { GazeFilter, PictureSpec } from './spec.ts';

/** The first two values of a variable. */
export function defaultComparison(
  owners: readonly HasVariables[],
  variable: string | undefined,
): PictureSpec['compare'] {
  const [first, second] = variable === undefined ? [] : valuesOf(owners, variable);
  return variable && first && second ? { variable, values: [first, second] } : undefined;
}

export function comparisonOf({ project, segmentResults, spec }: PictureInput): Comparison {
  const compare =
    spec.compare ?? defaultComparison(presentIn(segmentResults), groupVariableOf(project));
  if (!compare) {
    throw new UserError(
      'A comparison needs two groups. Give the recordings a variable, such as group, with two values.',
    );
  }
  const { variable, values } = compare;
  if (values[0] === values[1])
    throw new UserError(`Both groups are "${values[0]}". Choose two different groups.`);
  const groups = values.map((group) => {
    const members = segmentResults.filter(
      (segmentResult) => variableOf(segmentResult, variable) === group,
    );
    const present = splitByValidGaze(members).present.flat();
    if (present.length > 0) return { group, members: present };
    throw new UserError(
      `No participant with ${variable} = "${group}" has a segment with gaze on this page. Choose other groups.`,
    );
  });
  return { variable, groups: groups as Comparison['groups'] };
}

export function filterSegmentResults<Item extends SegmentResult>(
  all: readonly Item[],
  spec: GazeFilter,
): Item[] {
  const { recordingIds, where, fromMs, toMs } = spec;
  if (toMs! <= fromMs!)
    throw new UserError('The time range ends before it starts. Swap its start and end.');
  const chosen = all
    .filter(({ recordingId }) => recordingIds?.includes(recordingId) ?? true)
    .filter((item) => !where || variableOf(item, where.variable) === where.value);
  if (fromMs === undefined && toMs === undefined) return chosen;
  return chosen.map((segmentResult) => ({
    ...segmentResult,
    segmentGaze: cutSegmentGaze(segmentResult.segmentGaze, fromMs, toMs),
  }));
}

/** Participants without valid gaze on the page are left out of every picture and every n. */
export function presentIn(segmentResults: readonly SegmentResult[]): SegmentResult[] {
  const present = new Set(splitByValidGaze(segmentResults).present.flat());
  return segmentResults.filter((segmentResult) => present.has(segmentResult));
}
