import { boxArea, overlapShare, subtract } from '../../common/math/boxes.ts';
import { moveRect, rectHeight, type PixelRect } from '../../common/math/geometry.ts';
import { maxBy, sum } from '../../common/math/statistics.ts';
import type { TimeRange } from '../../common/math/time-ranges.ts';
import type { MapStep } from '../../screen-map/screen-map.ts';
import type { FixedBundle } from '../fixed-areas.ts';
import {
  findCandidates,
  momentsOf,
  offsetsOf,
  type AreaCandidate,
  type Moment,
  type Range,
} from './candidates.ts';
import { isSameShift, trimEdges } from './conflicts.ts';
import { leftOutNote, NOTHING_FIXED_NOTE, PURPOSE_NOTE, rangesNote, trimmedNote } from './notes.ts';
import { findRanges, isWithin } from './ranges.ts';

export interface FixedAreaProposal {
  bundles: FixedBundle[];
  notes: string[];
}

/** A candidate after the check against the map. Without ranges, it is left out. */
interface Checked extends AreaCandidate {
  ranges: Range[];
  notes: string[];
}

/** A part's edges vary from frame to frame. Boxes that overlap this much are the same part. */
const SAME_PART_SHARE = 0.8;
/** The smallest share of a box that trimming must leave. Each value is tried. */
const KEPT_SHARES = [1, 0.95, 0.85, 0.7];
const FACTOR_PER_RULE = 0.95;

function checkTrimmed(
  candidate: AreaCandidate,
  moments: readonly Moment[],
  viewport: PixelRect,
  keptShare: number,
): Checked {
  const seen = offsetsOf(candidate.moments);
  const nearby = moments.filter(({ scrollY }) => isWithin(seen, scrollY));
  const { box, causes: edgeCauses } = trimEdges(candidate, nearby, keptShare);
  const { ranges, causes } = findRanges({ ...candidate, box }, moments, rectHeight(viewport));
  if (ranges.length === 0)
    return { ...candidate, ranges, notes: [leftOutNote(candidate.box, causes)] };
  const notes = [rangesNote(box, ranges, causes)];
  if (edgeCauses.size > 0) notes.push(trimmedNote(box, edgeCauses));
  return { ...candidate, box, ranges, notes };
}

/** Area times scroll range, with a small penalty for each rule that the user has to read. */
function scoreOf({ box, ranges }: Checked): number {
  const offsetsPx = sum(ranges.map(([minPx, maxPx]) => maxPx - minPx));
  return boxArea(box) * offsetsPx * FACTOR_PER_RULE ** ranges.length;
}

/** A conflict is avoided by a smaller box or by a narrower rule, whichever loses less. */
function check(candidate: AreaCandidate, moments: readonly Moment[], viewport: PixelRect): Checked {
  const ways = KEPT_SHARES.map((share) => checkTrimmed(candidate, moments, viewport, share));
  return maxBy(ways, scoreOf)!;
}

function appliesAt({ ranges }: Checked, scrollY: number): boolean {
  return ranges.some((range) => isWithin(range, scrollY));
}

/** Whether the candidate repeats an earlier one, or is mostly covered by the earlier ones. */
function addsNothing(candidate: AreaCandidate, earlier: readonly Checked[]): boolean {
  const alike = earlier.filter((other) => isSameShift(other, candidate));
  if (alike.some(({ box }) => overlapShare(box, candidate.box) >= SAME_PART_SHARE)) return true;
  const freeSizes = candidate.moments.map(({ scrollY }) => {
    const active = alike.filter((other) => appliesAt(other, scrollY));
    const free = active.map(({ box }) => box).reduce(subtract, [candidate.box]);
    return sum(free.map(boxArea));
  });
  return sum(freeSizes) <= boxArea(candidate.box) * freeSizes.length * (1 - SAME_PART_SHARE);
}

function bundlesOf({ box, shiftX, shiftY, ranges }: Checked): FixedBundle[] {
  const screen: PixelRect = [box.left, box.top, box.right - 1, box.bottom - 1];
  return ranges.map(([minPx, maxPx]) => ({
    when: { scroll_min: minPx, scroll_max: maxPx },
    areas: [{ screen, page: moveRect(screen, shiftX, shiftY) }],
  }));
}

/** Turns the fixed parts of a video's map into areas that agree with that map at every step. */
export function proposeFixedAreas(
  steps: readonly (TimeRange & MapStep)[],
  viewport: PixelRect,
): FixedAreaProposal {
  const moments = momentsOf(steps, viewport);
  const checked: Checked[] = [];
  for (const candidate of findCandidates(moments)) {
    if (addsNothing(candidate, checked)) continue;
    const next = check(candidate, moments, viewport);
    // A fragment of a part may be detected alone for a moment. It adds nothing to the whole part.
    const active = moments.filter(({ scrollY }) => appliesAt(next, scrollY));
    if (active.length === 0 || !addsNothing({ ...next, moments: active }, checked))
      checked.push(next);
  }
  // The first area wins, so a header at full height must come before its collapsed form.
  checked.sort((a, b) => boxArea(b.box) - boxArea(a.box));
  const notes = checked.length > 0 ? checked.flatMap((each) => each.notes) : [NOTHING_FIXED_NOTE];
  return { bundles: checked.flatMap(bundlesOf), notes: [PURPOSE_NOTE, ...notes] };
}
