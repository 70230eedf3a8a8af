import { clamp, sum } from '../../common/math/statistics.ts';
import { DOUBTFUL_BELOW, NO_PAGE, UNCLEAR } from '../../screen-map/scroll/video-track.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { Place } from '../frame-map/main-offset.ts';
import { isClear, type Observation } from '../frame-map/observation.ts';
import { shareOf } from '../matching/fit.ts';
import { chooseByContinuity, type Choice } from './continuity.ts';

const { noiseShare, smallShare } = TUNING.shares;
const { longestCountedMs } = TUNING.times;
const { tieScore } = TUNING.parts;
const { minContent, minPathMargin, surePathMargin } = TUNING.deciding;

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
  return content < minContent && evidence.contra >= minContent;
}

function startsShot(before: Observation, after: Observation): boolean {
  const [from, to] = [before.places[0], after.places[0]];
  if (!from || !to || isUndrawn(before) || isUndrawn(after)) return true;
  if (isClear(before) && isClear(after)) return false;
  return from.pageIndex !== to.pageIndex || Number.isNaN(after.move);
}

function confidenceOf(observation: Observation, { place, margin }: Choice): number {
  const isTied = observation.places.some(
    (other) => other !== place && other.deficit < place.deficit + tieScore,
  );
  const { places, evidence, support } = observation;
  // With repeated content, a lead that is smaller than the frame's unmatched part can be chance.
  const isContested = (places[0]!.lead ?? Infinity) < evidence.contra - evidence.pro * noiseShare;
  if ((isTied && margin < surePathMargin) || isContested || support < minContent)
    return UNCERTAIN_CONFIDENCE;
  return clamp(shareOf(evidence), DOUBTFUL_BELOW, 1);
}

function offPage(observation: Observation): Verdict {
  if (observation.content < minContent) return { page: UNCLEAR, confidence: 0 };
  const isAlike = shareOf(observation.evidence) >= 1 / 2;
  return {
    page: NO_PAGE,
    confidence: 0,
    resembles: isAlike ? observation.places[0]?.pageIndex : undefined,
  };
}

/**
 * Decides for each observation whether it shows a page, and where. In a shot, each frame is the one
 * before, scrolled or partly changed. A whole shot shows the page if enough of it is clear, so a
 * frame that a dialog or a video fills still counts. A similar page of the site starts a new shot.
 */
export function judge(
  observations: readonly Observation[],
  lengthsMs: readonly number[],
  viewportRows: number,
): Verdict[] {
  const countedMs = new Map(
    observations.map((each, index) => [each, Math.min(lengthsMs[index]!, longestCountedMs)]),
  );
  const timeOf = (some: Observation[]) => sum(some.map((each) => countedMs.get(each)!));
  const onPage = new Set(
    cutWhere(observations, startsShot)
      .filter((shot) => {
        const clear = shot.filter(isClear);
        const informative = shot.filter(
          ({ evidence }) => evidence.pro + evidence.contra >= minContent,
        );
        return clear.length > 0 && timeOf(clear) >= timeOf(informative) * smallShare;
      })
      .flat(),
  );

  return cutWhere(observations, (a, b) => onPage.has(a) !== onPage.has(b)).flatMap((run) => {
    if (!onPage.has(run[0]!)) return run.map(offPage);
    return chooseByContinuity(run, viewportRows).map((choice, index): Verdict => {
      if (choice.margin < minPathMargin) return { page: UNCLEAR, confidence: 0 };
      const { place } = choice;
      return { page: place.pageIndex, place, confidence: confidenceOf(run[index]!, choice) };
    });
  });
}
