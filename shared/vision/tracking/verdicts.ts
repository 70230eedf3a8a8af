import { clamp, sum } from '../../common/math/statistics.ts';
import { DOUBTFUL_BELOW, NO_PAGE, UNCLEAR } from '../../screen-map/scroll/video-track.ts';
import type { Place } from '../frame-map/main-offset.ts';
import { isClear, MIN_CONTENT, type Observation } from '../frame-map/observation.ts';
import { shareOf } from '../matching/fit.ts';
import { chooseByContinuity, type Choice } from './continuity.ts';

/*
 * A frame is clear if most of its tile scores support the page. In a shot, each frame is the
 * previous one, scrolled or partly changed. A whole shot shows the page if enough of it is clear.
 * So a frame that a dialog or a video fills still counts as the page. A similar page of the same
 * site starts a new shot, and does not.
 */
const CLEAR_PART_OF_SHOT = 0.2;
/** A long pause is no more evidence than a short one. */
const LONGEST_COUNTED_MS = 1000;

const ALIKE_SHARE = 0.5;
/** With less support, the main offset is known only from earlier frames. */
const MIN_SUPPORT = 2;
const MIN_MARGIN = 0.15;
/** Only a competing path with a jump of about one screen costs this much more. */
const SURE_MARGIN = 2;
const TIE_DEFICIT = 0.5;
/** Compression and the pointer give a correct match this share of negative scores. */
const NOISE_SHARE = 0.1;
const UNCERTAIN_CONFIDENCE = DOUBTFUL_BELOW - 0.1;

export interface Verdict {
  /** An index into the pages, NO_PAGE or UNCLEAR. */
  page: number;
  /** The place of the main content. Undefined if no page is shown. */
  place?: Place;
  confidence: number;
  /** The page that much of the frame matches, but too little to accept it. */
  resembles?: number;
}

function cutWhere<Item>(items: readonly Item[], isCut: (a: Item, b: Item) => boolean): Item[][] {
  const runs: Item[][] = [];
  items.forEach((item, index) => {
    if (index === 0 || isCut(items[index - 1]!, item)) runs.push([]);
    runs.at(-1)!.push(item);
  });
  return runs;
}

/** Blank where the page has content. */
function isUndrawn({ content, evidence }: Observation): boolean {
  return content < MIN_CONTENT && evidence.contra >= MIN_CONTENT;
}

function startsShot(before: Observation, after: Observation): boolean {
  const [from, to] = [before.places[0], after.places[0]];
  if (!from || !to || isUndrawn(before) || isUndrawn(after)) return true;
  if (isClear(before) && isClear(after)) return false;
  return from.pageIndex !== to.pageIndex || Number.isNaN(after.move);
}

function confidenceOf(observation: Observation, { place, margin }: Choice): number {
  const isTied = observation.places.some(
    (other) => other !== place && other.deficit < place.deficit + TIE_DEFICIT,
  );
  const { places, evidence, support } = observation;
  // With repeated content, a lead that is smaller than the frame's unmatched part can be chance.
  const isContested = (places[0]!.lead ?? Infinity) < evidence.contra - evidence.pro * NOISE_SHARE;
  if ((isTied && margin < SURE_MARGIN) || isContested || support < MIN_SUPPORT)
    return UNCERTAIN_CONFIDENCE;
  return clamp(shareOf(evidence), DOUBTFUL_BELOW, 1);
}

function offPage(observation: Observation): Verdict {
  if (observation.content < MIN_CONTENT) return { page: UNCLEAR, confidence: 0 };
  const isAlike = shareOf(observation.evidence) >= ALIKE_SHARE;
  return {
    page: NO_PAGE,
    confidence: 0,
    resembles: isAlike ? observation.places[0]?.pageIndex : undefined,
  };
}

/** Decides for each observation whether it shows a page, and where. */
export function judge(
  observations: readonly Observation[],
  lengthsMs: readonly number[],
  viewportRows: number,
): Verdict[] {
  const countedMs = new Map(
    observations.map((each, index) => [each, Math.min(lengthsMs[index]!, LONGEST_COUNTED_MS)]),
  );
  const timeOf = (some: Observation[]) => sum(some.map((each) => countedMs.get(each)!));
  const onPage = new Set(
    cutWhere(observations, startsShot)
      .filter((shot) => {
        const clear = shot.filter(isClear);
        const informative = shot.filter(
          ({ evidence }) => evidence.pro + evidence.contra >= MIN_CONTENT,
        );
        return clear.length > 0 && timeOf(clear) >= timeOf(informative) * CLEAR_PART_OF_SHOT;
      })
      .flat(),
  );

  return cutWhere(observations, (a, b) => onPage.has(a) !== onPage.has(b)).flatMap((run) => {
    if (!onPage.has(run[0]!)) return run.map(offPage);
    return chooseByContinuity(run, viewportRows).map((choice, index): Verdict => {
      if (choice.margin < MIN_MARGIN) return { page: UNCLEAR, confidence: 0 };
      const { place } = choice;
      return { page: place.pageIndex, place, confidence: confidenceOf(run[index]!, choice) };
    });
  });
}
