import { clamp, sum } from '../math/statistics.ts';
import { chooseByContinuity } from './continuity.ts';
import { STRICTNESS, type Fit } from './fit.ts';
import type { Observation, Place } from './observer.ts';
import { DOUBTFUL_BELOW, NO_PAGE, UNCLEAR } from './video-track.ts';

export interface Verdict {
  /** An index into the pages, NO_PAGE or UNCLEAR. */
  page: number;
  shift: number;
  confidence: number;
  /** The page that much of the frame agrees with, if that was too little to accept it. */
  resembles?: number;
}

/** A frame this solid shows the page whatever came before. */
const SURE_SOLID = 0.55;
/** Under this, at the loosest strictness, a frame needs other evidence to show the page. */
const POSSIBLE_SOLID = 0.1;
/** At the loosest strictness, a frame this solid looks like the page, if a smeared one. */
const SMEARED_SOLID = 0.68;
const ALIKE_AGREEING = 0.5;
const MIN_CONTENT_BLOCKS = 3;
const AT_TOP_ROWS = 8;
const BLUR_MS = 400;
const MIN_MARGIN = 0.15;
/** Only a rival path with a jump of a screen or so trails by this much. */
const SURE_MARGIN = 2;
const TIE_DEFICIT = 0.3;
const DOUBTFUL = DOUBTFUL_BELOW - 0.1;
const NO_FIT: Fit = { agreeing: 0, solid: 0 };

/**
 * The strictest level that this video's quality can meet. No one threshold would do: a blurred
 * video of the page fits worse than a sharp video of its sister page.
 */
export function chooseStrictness(observations: readonly Observation[]): number {
  const sureCounts = STRICTNESS.map(
    (_, level) => observations.filter(({ fits }) => (fits[level] ?? NO_FIT).solid >= 0.7).length,
  );
  return sureCounts.findIndex((count) => count >= sureCounts.at(-1)! * 0.35);
}

function runsOf<Item>(items: readonly Item[], belongs: (item: Item) => boolean): Item[][] {
  const runs: Item[][] = [[]];
  for (const item of items) {
    if (belongs(item)) runs.at(-1)!.push(item);
    else if (runs.at(-1)!.length > 0) runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

function isSmeared({ fits }: Observation): boolean {
  return (fits.at(-1) ?? NO_FIT).solid >= SMEARED_SOLID;
}

interface Candidate {
  observation: Observation;
  place: Place;
  margin: number;
  timeMs: number;
  fit: Fit;
  isAccepted: boolean;
}

export interface VerdictContext {
  level: number;
  isNoisy: boolean;
  /** The screen row of the viewport's top, and its height. */
  top: number;
  viewportRows: number;
  timeMs: ArrayLike<number>;
}

/** In a badly compressed video little agrees, yet one place can still fit far better than any other. */
function standsOutInNoise({ places, fits }: Observation, { isNoisy }: VerdictContext): boolean {
  return isNoisy && places.length === 1 && fits.at(-1)!.agreeing >= 0.15;
}

/** Compression can wipe out pale boxes and rules, so that no patch is whole though the text agrees. */
function isUnrivalled({ places }: Observation, fit: Fit): boolean {
  return places.length === 1 && fit.agreeing >= 0.4;
}

/** Whether a partly fitting frame shows the page, given that its neighbour in time does. */
function followsFrom(frame: Candidate, known: Candidate, context: VerdictContext): boolean {
  const { top, viewportRows } = context;
  if (frame.place.pageIndex !== known.place.pageIndex) return false;
  if (isSmeared(frame.observation)) return true;
  const distance = Math.abs(frame.place.shift - known.place.shift);
  // Another page of the site shares the header and menus, and opens at the top.
  const later = frame.timeMs > known.timeMs ? frame : known;
  const isAtTop = Math.min(frame.place.shift, later.place.shift) + top < AT_TOP_ROWS;
  // So a page that is next seen a little way down was there already.
  const isScrolledNext = later === known && known.place.shift + top > 1 && distance < viewportRows;
  if (isAtTop) return (distance <= 1 || isScrolledNext) && frame.fit.solid >= 0.4;
  const isLikely =
    frame.fit.solid >= 0.25 ||
    isUnrivalled(frame.observation, frame.fit) ||
    standsOutInNoise(frame.observation, context);
  return distance <= 1 || (distance < viewportRows && isLikely);
}

/** Fast scrolling leaves a few frames blurred or half drawn. They count if they lie on the way. */
function acceptBlurred(candidates: Candidate[]): void {
  for (const gap of runsOf([...candidates.keys()], (index) => !candidates[index]!.isAccepted)) {
    const [before, after] = [candidates[gap[0]! - 1], candidates[gap.at(-1)! + 1]];
    if (!before || !after || before.place.pageIndex !== after.place.pageIndex) continue;
    if (after.timeMs - candidates[gap[0]!]!.timeMs > BLUR_MS) continue;
    for (const frame of gap.map((index) => candidates[index]!)) {
      const { pageIndex, shift } = frame.place;
      const isBetween = (shift - before.place.shift) * (after.place.shift - shift) >= 0;
      frame.isAccepted = pageIndex === before.place.pageIndex && isBetween;
    }
  }
}

function judgeRun(run: Observation[], context: VerdictContext): Candidate[] {
  const { level } = context;
  const looser = Math.min(level + 1, STRICTNESS.length - 1);
  const candidates = chooseByContinuity(run, context.viewportRows).map(
    (choice, index): Candidate => {
      const observation = run[index]!;
      const fit = observation.fits[level]!;
      // A veil flattens faint edges, and a dialog covers the middle.
      const isBehindDialog = observation.isVeiled && observation.fits[looser]!.solid >= 0.25;
      const isNearlySure = observation.fits[looser]!.solid >= SURE_SOLID && isSmeared(observation);
      const isAccepted = fit.solid >= SURE_SOLID || isNearlySure || isBehindDialog;
      return {
        ...choice,
        observation,
        timeMs: context.timeMs[observation.frame]!,
        fit,
        isAccepted,
      };
    },
  );
  for (const order of [candidates, candidates.toReversed()]) {
    order.forEach((frame, index) => {
      const known = order[index - 1];
      frame.isAccepted ||=
        known !== undefined && known.isAccepted && followsFrom(frame, known, context);
    });
  }
  return candidates;
}

function confidenceOf({ observation, place, fit, margin }: Candidate, level: number): number {
  const isTied = observation.places.some(
    (other) => other !== place && other.deficit < place.deficit + TIE_DEFICIT,
  );
  if (isTied && margin < SURE_MARGIN) return DOUBTFUL;
  const agreeing =
    sum(observation.fits.slice(level).map((each) => each.agreeing)) / (STRICTNESS.length - level);
  const confidence = clamp(0.25 + 0.75 * agreeing, 0, 1);
  return fit.solid >= SURE_SOLID ? Math.max(confidence, DOUBTFUL_BELOW) : confidence;
}

/** Decides for each observation whether it shows a page, and where. */
export function judge(observations: readonly Observation[], context: VerdictContext): Verdict[] {
  const hasContent = ({ content }: Observation) => content >= MIN_CONTENT_BLOCKS;
  const isPossible = (observation: Observation) => {
    const loosest = observation.fits.at(-1) ?? NO_FIT;
    return (
      hasContent(observation) &&
      (loosest.solid >= POSSIBLE_SOLID ||
        isUnrivalled(observation, loosest) ||
        standsOutInNoise(observation, context))
    );
  };
  const judged = runsOf(observations, isPossible).flatMap((run) => judgeRun(run, context));
  acceptBlurred(judged);
  const candidates = new Map(judged.map((candidate) => [candidate.observation, candidate]));

  return observations.map((observation) => {
    const candidate = candidates.get(observation);
    if (candidate?.isAccepted && candidate.margin >= MIN_MARGIN) {
      const { pageIndex, shift } = candidate.place;
      return { page: pageIndex, shift, confidence: confidenceOf(candidate, context.level) };
    }
    const isUnclear =
      candidate?.isAccepted ||
      candidate?.observation.isVeiled ||
      isSmeared(observation) ||
      !hasContent(observation);
    const isAlike = candidate && !isUnclear && candidate.fit.agreeing >= ALIKE_AGREEING;
    return {
      page: isUnclear ? UNCLEAR : NO_PAGE,
      shift: NaN,
      confidence: 0,
      resembles: isAlike ? candidate.place.pageIndex : undefined,
    };
  });
}
