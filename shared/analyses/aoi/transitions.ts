// How often the gaze went from one AOI to another.
import { touching } from '../../common/math/stretches.ts';
import type { PageFixation } from '../../correction/segment-gaze/page-fixations.ts';
import type { SegmentResult } from '../../results/segment-result.ts';

/** AOIs are given by their place among the page's. */
export interface Transition {
  from: number;
  to: number;
  count: number;
  /** Those with no fixation elsewhere between. */
  direct: number;
  /** Of all that leave the first AOI. */
  share: number;
  participants: number;
}

/** For each piece of a fixation, the AOIs that it counts for. */
export type Holders = Map<PageFixation, number[]>;

/**
 * From each AOI that the gaze leaves to each that it enters next, so an AOI within another has
 * none with it. Looks at no AOI are passed over, and what ends a visit for lost gaze ends the chain.
 */
function* stepsOf({ segmentGaze }: SegmentResult, holders: Holders) {
  let last: PageFixation | undefined;
  for (const pageFixation of segmentGaze.pageFixations) {
    const now = holders.get(pageFixation);
    if (!now) continue;
    const between = last && { startMs: last.stopMs, stopMs: pageFixation.stopMs };
    if (last && between && touching(segmentGaze.seen, between).length < 2) {
      const before = holders.get(last)!;
      const ends = [last.fixation, pageFixation.fixation];
      const gap = { startMs: last.stopMs, stopMs: pageFixation.startMs };
      const isDirect = touching(segmentGaze.pageFixations, gap).every(({ fixation }) =>
        ends.includes(fixation),
      );
      for (const from of before.filter((aoi) => !now.includes(aoi)))
        for (const to of now.filter((aoi) => !before.includes(aoi))) yield { from, to, isDirect };
    }
    last = pageFixation;
  }
}

/** Only the pairs that occur, in the order of the AOIs. */
export function transitionsOf(
  segmentResults: readonly SegmentResult[],
  holders: Holders,
): Transition[] {
  const pairs = new Map<
    string,
    Omit<Transition, 'share' | 'participants'> & { people: Set<string> }
  >();
  const leaving = new Map<number, number>();
  for (const segmentResult of segmentResults) {
    for (const { from, to, isDirect } of stepsOf(segmentResult, holders)) {
      const key = `${from} ${to}`;
      if (!pairs.has(key)) pairs.set(key, { from, to, count: 0, direct: 0, people: new Set() });
      const pair = pairs.get(key)!;
      pair.count++;
      if (isDirect) pair.direct++;
      pair.people.add(segmentResult.participant.id);
      leaving.set(from, (leaving.get(from) ?? 0) + 1);
    }
  }
  return [...pairs.values()]
    .map(({ people, ...pair }) => ({
      ...pair,
      share: pair.count / leaving.get(pair.from)!,
      participants: people.size,
    }))
    .sort((a, b) => a.from - b.from || a.to - b.to);
}
