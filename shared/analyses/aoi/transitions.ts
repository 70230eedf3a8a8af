// How often the gaze went from one AOI to another.
import { touching } from '../../common/math/time-ranges.ts';
import type { PageFixation } from '../../correction/segment-gaze/page-fixations.ts';
import type { SegmentResult } from '../../results/segment-result.ts';

/** `from` and `to` are indexes into the page's AOIs. */
export interface Transition {
  from: number;
  to: number;
  count: number;
  /** Transitions with no other fixation between the two AOIs. */
  direct: number;
  /** The share of all transitions that leave the first AOI. */
  share: number;
  participants: number;
}

/** For each page fixation, the indexes of the AOIs that it counts for. */
export type AoisByFixation = Map<PageFixation, number[]>;

/**
 * Yields a transition from each AOI that the gaze leaves to each AOI that it enters next. There is
 * none between an AOI and one inside it. Fixations outside all AOIs are ignored. No transition
 * crosses a loss of gaze that is long enough to end a visit.
 */
function* stepsOf({ segmentGaze }: SegmentResult, aoisByFixation: AoisByFixation) {
  let last: PageFixation | undefined;
  for (const pageFixation of segmentGaze.pageFixations) {
    const now = aoisByFixation.get(pageFixation);
    if (!now) continue;
    const between = last && { startMs: last.stopMs, stopMs: pageFixation.stopMs };
    if (last && between && touching(segmentGaze.seen, between).length < 2) {
      const before = aoisByFixation.get(last)!;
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
  aoisByFixation: AoisByFixation,
): Transition[] {
  const pairs = new Map<
    string,
    Omit<Transition, 'share' | 'participants'> & { people: Set<string> }
  >();
  const leaving = new Map<number, number>();
  for (const segmentResult of segmentResults) {
    for (const { from, to, isDirect } of stepsOf(segmentResult, aoisByFixation)) {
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
