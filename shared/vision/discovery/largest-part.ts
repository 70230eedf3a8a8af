// Chooses what to stitch from one video, when the result is a single image without gaps.

import { maxBy } from '../../common/math/statistics.ts';
import { totalMs, type TimeRange } from '../../common/math/time-ranges.ts';
import { shareOf } from '../matching/fit.ts';
import type { ViewportRows } from './find-rows.ts';
import { MIN_STATE_SHARE, visitsOf } from './gather-pages.ts';
import { addressOf, Joiner } from './joiner.ts';
import type { PageFragment, VideoStillFrame } from './page-fragment.ts';
import type { VideoShots } from './shot.ts';
import { stackFragments } from './stack-fragments.ts';

export interface LargestPart {
  /** Offsets count from the highest row that was shown. */
  stops: VideoStillFrame[];
  /** When the video shows rows that this part lacks. */
  leftOut: TimeRange[];
}

const SLACK_ROWS = 2;

function heightOf({ extent: [top, bottom] }: PageFragment): number {
  return bottom - top;
}

/** Whether a fragment shows only rows of the page, perhaps with a menu or another advert. */
function isWithin({ aligner }: Joiner, fragment: PageFragment, page: PageFragment): boolean {
  const best = aligner.findOverlaps(page, fragment)[0]!;
  return (
    shareOf(best) >= MIN_STATE_SHARE &&
    fragment.extent[0] + best.offset >= page.extent[0] - SLACK_ROWS &&
    fragment.extent[1] + best.offset <= page.extent[1] + SLACK_ROWS
  );
}

/** The highest contiguous part of any page. If nothing scrolls, the screen that is shown longest. */
export async function findLargestPart(
  { size, shots }: VideoShots,
  rows: ViewportRows,
): Promise<LargestPart | undefined> {
  const joiner = new Joiner(size, rows);
  await joiner.addVideo(0, shots);
  const longestFirst = (await joiner.finish()).toSorted(
    (a, b) => totalMs(b.videoShots) - totalMs(a.videoShots),
  );
  const page = maxBy(longestFirst, heightOf);
  if (!page) return undefined;
  // A still screen may be a part of this page, unless it has another address.
  const others = longestFirst
    .filter((other) => other !== page)
    .filter((other) => heightOf(other) > 0 || addressOf(other) === addressOf(page))
    .filter((other) => !isWithin(joiner, other, page));
  return {
    stops: stackFragments(joiner.aligner, [page], rows).stops,
    leftOut: visitsOf(others.flatMap(({ videoShots }) => videoShots)),
  };
}
