import { boxArea, overlap, type Box } from '../../common/math/boxes.ts';
import { maxBy } from '../../common/math/statistics.ts';
import type { Part } from '../../screen-map/part.ts';
import type { AreaCandidate, Moment } from './candidates.ts';

/** Why an area must not apply: other content is there, an overlay is, or the map is not sure. */
export type Cause = 'content' | 'overlay' | 'unsure';

export interface Conflict {
  box: Box;
  cause: Cause;
}

/** A screenshot and the screen may round a position differently. */
const SAME_PLACE_PX = 1;

export function isSameShift(a: Pick<Part, 'shiftX' | 'shiftY'>, b: typeof a): boolean {
  return Math.max(Math.abs(a.shiftX - b.shiftX), Math.abs(a.shiftY - b.shiftY)) <= SAME_PLACE_PX;
}

function causeOf(candidate: AreaCandidate, part: Part): Cause | undefined {
  if (part.layer === 'overlay') return 'overlay';
  if (part.layer === 'unknown' || part.status === 'doubtful') return 'unsure';
  return isSameShift(candidate, part) ? undefined : 'content';
}

/** Where the candidate, as a fixed area, would give another result than the map. */
export function conflictsOf(candidate: AreaCandidate, moment: Moment): Conflict[] {
  // With a scroll rule, an area would depend on the uncertain offset. The map's part does not.
  if (moment.isDoubtful) return [{ box: candidate.box, cause: 'unsure' }];
  return moment.regions.flatMap(({ part, boxes }) => {
    const cause = causeOf(candidate, part);
    if (!cause) return [];
    return boxes.flatMap((box) => overlap(box, candidate.box) ?? []).map((box) => ({ box, cause }));
  });
}

/** The largest box that is left on one side of a hole. */
function cutAway(box: Box, hole: Box): Box {
  if (!overlap(box, hole)) return box;
  const sides = [
    { ...box, bottom: hole.top },
    { ...box, top: hole.bottom },
    { ...box, right: hole.left },
    { ...box, left: hole.right },
  ];
  return maxBy(sides, boxArea)!;
}

/** Moves the edges inward to avoid each conflict, if `keptShare` of the candidate remains. */
export function trimEdges(candidate: AreaCandidate, moments: readonly Moment[], keptShare: number) {
  const leastSize = boxArea(candidate.box) * keptShare;
  const causes = new Set<Cause>();
  let { box } = candidate;
  for (const moment of moments) {
    const conflicts = conflictsOf({ ...candidate, box }, moment);
    const trimmed = conflicts.map((conflict) => conflict.box).reduce(cutAway, box);
    if (boxArea(trimmed) < leastSize) continue;
    box = trimmed;
    for (const { cause } of conflicts) causes.add(cause);
  }
  return { box, causes };
}
