import { boxOf, overlap } from '../../common/math/boxes.ts';
import { extentOf } from '../../common/math/statistics.ts';
import { isLongEnough, type AreaCandidate, type Moment, type Range } from './candidates.ts';
import { conflictsOf, type Cause } from './conflicts.ts';

interface ConflictRange {
  range: Range;
  causes: Cause[];
}

/** If a part conflicts at a larger share of its offsets, it does not depend on the offset. */
const MAX_CONFLICT_SHARE = 0.5;

export function isWithin([minPx, maxPx]: Range, scrollY: number): boolean {
  return scrollY >= minPx && scrollY <= maxPx;
}

function rangesOverlap(a: Range, b: Range): boolean {
  return a[0] <= b[1] && b[0] <= a[1];
}

/**
 * At the top of the page, a header also matches the main content. That does not show it is fixed.
 */
function showsAsFixed({ box }: AreaCandidate, { regions }: Moment): boolean {
  return regions.some(({ part }) => part.layer === 'fixed' && overlap(boxOf(part.rect), box));
}

/** The offsets at which the candidate is right, and those over which it is wrong. */
function compare(candidate: AreaCandidate, moments: readonly Moment[], maxGapPx: number) {
  const confirmed = new Set<number>();
  const conflicts: ConflictRange[] = [];
  let wrongAtPx = NaN;
  for (const moment of moments) {
    const { scrollY } = moment;
    const causes = conflictsOf(candidate, moment).map(({ cause }) => cause);
    if (causes.length === 0) {
      if (showsAsFixed(candidate, moment)) confirmed.add(scrollY);
      wrongAtPx = NaN;
      continue;
    }
    // A conflict in two consecutive frames also counts for the offsets between them.
    const fromPx = Math.abs(scrollY - wrongAtPx) <= maxGapPx ? wrongAtPx : scrollY;
    conflicts.push({ range: extentOf([fromPx, scrollY]), causes });
    wrongAtPx = scrollY;
  }
  return { confirmed: [...confirmed].sort((a, b) => a - b), conflicts };
}

/**
 * The ranges of offsets in which the candidate always agrees with the map. A rule also applies at
 * offsets that no frame shows. A range therefore starts and ends at a confirmed offset, and has no
 * jump of more than `maxGapPx`. `causes` says what interrupts the ranges.
 */
export function findRanges(candidate: AreaCandidate, moments: readonly Moment[], maxGapPx: number) {
  const { confirmed, conflicts } = compare(candidate, moments, maxGapPx);
  const hasConflict = (range: Range) =>
    conflicts.some((conflict) => rangesOverlap(conflict.range, range));
  const safe = confirmed.filter((scrollY) => !hasConflict([scrollY, scrollY]));

  const runs: Range[] = [];
  for (const scrollY of safe) {
    const last = runs.at(-1);
    if (last && scrollY - last[1] <= maxGapPx && !hasConflict([last[1], scrollY]))
      last[1] = scrollY;
    else runs.push([scrollY, scrollY]);
  }

  const followsOffset = safe.length >= confirmed.length * (1 - MAX_CONFLICT_SHARE);
  const seen = extentOf([...confirmed, ...candidate.moments.map(({ scrollY }) => scrollY)]);
  const within = conflicts.filter(({ range }) => rangesOverlap(range, seen));
  return {
    ranges: followsOffset ? runs.filter(isLongEnough) : [],
    causes: new Set(within.flatMap(({ causes }) => causes)),
  };
}
