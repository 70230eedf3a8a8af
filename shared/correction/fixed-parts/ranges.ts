import { boxOf, overlap } from '../../common/math/boxes.ts';
import { extentOf } from '../../common/math/statistics.ts';
import { isLongEnough, type AreaCandidate, type Moment, type Range } from './candidates.ts';
import { conflictsOf, type Cause } from './conflicts.ts';

interface Breach {
  range: Range;
  causes: Cause[];
}

/** A part that fails at more of the offsets where it was seen does not depend on the offset. */
const MAX_BREACHED_SHARE = 0.5;

export function isWithin([minPx, maxPx]: Range, scrollY: number): boolean {
  return scrollY >= minPx && scrollY <= maxPx;
}

function meet(a: Range, b: Range): boolean {
  return a[0] <= b[1] && b[0] <= a[1];
}

/** At the top, the main content agrees with a header too. That says nothing about scrolling. */
function showsAsFixed({ box }: AreaCandidate, { regions }: Moment): boolean {
  return regions.some(({ part }) => part.layer === 'fixed' && overlap(boxOf(part.rect), box));
}

/** The offsets at which the candidate is right, and those over which it is wrong. */
function compare(candidate: AreaCandidate, moments: readonly Moment[], maxGapPx: number) {
  const held = new Set<number>();
  const breaches: Breach[] = [];
  let wrongAtPx = NaN;
  for (const moment of moments) {
    const { scrollY } = moment;
    const causes = conflictsOf(candidate, moment).map(({ cause }) => cause);
    if (causes.length === 0) {
      if (showsAsFixed(candidate, moment)) held.add(scrollY);
      wrongAtPx = NaN;
      continue;
    }
    // What is wrong in two frames running was wrong at the offsets that passed between them.
    const fromPx = Math.abs(scrollY - wrongAtPx) <= maxGapPx ? wrongAtPx : scrollY;
    breaches.push({ range: extentOf([fromPx, scrollY]), causes });
    wrongAtPx = scrollY;
  }
  return { held: [...held].sort((a, b) => a - b), breaches };
}

/**
 * The ranges of offsets in which the candidate always agrees with the map. A rule also applies at
 * offsets that no frame shows, so a range starts and ends at one that held, and spans no jump of
 * more than `maxGapPx`. `causes` says what interrupts the ranges.
 */
export function findRanges(candidate: AreaCandidate, moments: readonly Moment[], maxGapPx: number) {
  const { held, breaches } = compare(candidate, moments, maxGapPx);
  const isBreached = (range: Range) => breaches.some((breach) => meet(breach.range, range));
  const safe = held.filter((scrollY) => !isBreached([scrollY, scrollY]));

  const runs: Range[] = [];
  for (const scrollY of safe) {
    const last = runs.at(-1);
    if (last && scrollY - last[1] <= maxGapPx && !isBreached([last[1], scrollY])) last[1] = scrollY;
    else runs.push([scrollY, scrollY]);
  }

  const followsOffset = safe.length >= held.length * (1 - MAX_BREACHED_SHARE);
  const seen = extentOf([...held, ...candidate.moments.map(({ scrollY }) => scrollY)]);
  const within = breaches.filter(({ range }) => meet(range, seen));
  return {
    ranges: followsOffset ? runs.filter(isLongEnough) : [],
    causes: new Set(within.flatMap(({ causes }) => causes)),
  };
}
