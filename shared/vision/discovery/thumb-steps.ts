/*
 * Bayesian estimate of fragment offsets from quantised thumb positions, computed on a grid. The
 * thumb is drawn at whole rows, and one row can be tens of pixels of the page. But each reading
 * limits `offset × slope + phase` to one row, and many readings together are precise, as on a
 * vernier scale. The fragments of a page share the slope, and each has its own phase.
 */
import { extentOf, maxBy, median, spread, sum } from '../../common/math/statistics.ts';
import type { Thumb } from '../scrollbar/thumb.ts';

export type ThumbPosition = Thumb & { scrollY: number };

interface Step {
  scrollY: number;
  row: number;
}

interface QuantisedReadings {
  steps: Step[];
  /** The page's top or end, where the thumb is exactly on a row. */
  anchor: Step | undefined;
}

/** A phase, with the log likelihood of a fragment's readings. */
interface WeightedPhase {
  phase: number;
  logWeight: number;
}

const MAX_STEPS_OF_FRAGMENT = 400;
const SLOPES_TRIED = 1000;
/** The maximum error of the rough slope, in rows over the range that it was fitted to. */
const SLOPE_SLACK_ROWS = 2;
const PHASES_PER_ROW = 64;
const PHASE_SLACK_ROWS = 2;
/** The probability that a reading is wrong by one row, from compression or a drifted offset. */
const MISREAD_CHANCE = 0.05;
const LOG_MISREAD = Math.log(MISREAD_CHANCE);
/** The probability that an apparent top or end of the page is the real one. */
const ANCHOR_CHANCE = 0.9;
/** Chromium rounds the thumb's row down. Other browsers may round to the nearest row. */
const ANCHOR_PHASES = [1e-6, 0.5];
/**
 * The mean resultant length of the readings' fractions: 0 if they are uniform, 1 if all are equal.
 */
const MIN_REGULARITY = 0.4;
const MIN_EXPLAINED_SHARE = 0.7;

/** The circular mean of the readings' fractions. NaN if the readings are not whole rows apart. */
function commonFraction(readings: readonly ThumbPosition[]): number {
  const angles = readings.map(({ thumbRow }) => 2 * Math.PI * thumbRow);
  const [x, y] = [sum(angles.map(Math.cos)), sum(angles.map(Math.sin))];
  return Math.hypot(x, y) >= readings.length * MIN_REGULARITY
    ? Math.atan2(y, x) / 2 / Math.PI
    : NaN;
}

function onWholeRows(
  readings: readonly ThumbPosition[],
  fraction: number,
  isFirst: boolean,
): QuantisedReadings {
  const stepOf = ({ scrollY, thumbRow }: ThumbPosition) => ({
    scrollY,
    row: Math.round(thumbRow - fraction),
  });
  const highest = maxBy(readings, ({ scrollY }) => -scrollY)!;
  const lowest = maxBy(readings, ({ scrollY }) => scrollY)!;
  const top = isFirst && !highest.isThumbDown ? highest : undefined;
  const anchor = top ?? (lowest.isThumbAtEnd ? lowest : undefined);
  return {
    steps: spread(readings, MAX_STEPS_OF_FRAGMENT).map(stepOf),
    anchor: anchor && stepOf(anchor),
  };
}

function countMisread(steps: readonly Step[], slope: number, phase: number): number {
  let count = 0;
  for (const { scrollY, row } of steps) if (Math.floor(scrollY * slope + phase) !== row) count++;
  return count;
}

/**
 * Marginalises over the phase. Each reading allows a range of one row, so a cumulative sum counts
 * how many agree.
 */
function weighAnyPhase(steps: readonly Step[], slope: number): WeightedPhase {
  const leastPhases = steps.map(({ scrollY, row }) => row - scrollY * slope);
  const from = median(leastPhases) + 0.5 - PHASE_SLACK_ROWS;
  const changes = new Int32Array(2 * PHASE_SLACK_ROWS * PHASES_PER_ROW);
  for (const least of leastPhases) {
    const start = Math.round((least - from) * PHASES_PER_ROW);
    if (start + PHASES_PER_ROW <= 0 || start >= changes.length) continue;
    changes[Math.max(0, start)]!++;
    if (start + PHASES_PER_ROW < changes.length) changes[start + PHASES_PER_ROW]!--;
  }
  let running = 0;
  const agreeing = changes.map((change) => (running += change));
  const [, most] = extentOf(agreeing);
  let [total, moment] = [0, 0];
  agreeing.forEach((count, at) => {
    const weight = MISREAD_CHANCE ** (most - count);
    total += weight;
    moment += weight * (at + 0.5);
  });
  return {
    phase: from + moment / total / PHASES_PER_ROW,
    logWeight: (steps.length - most) * LOG_MISREAD + Math.log(total / PHASES_PER_ROW),
  };
}

/** Mixes in the one phase that puts the anchor this far `within` its row. */
function withAnchor(
  { steps, anchor }: QuantisedReadings,
  slope: number,
  any: WeightedPhase,
  within: number,
) {
  if (!anchor) return any;
  const phase = anchor.row + within - anchor.scrollY * slope;
  const logWeight = countMisread(steps, slope, phase) * LOG_MISREAD + Math.log(ANCHOR_CHANCE);
  const logOfAny = any.logWeight + Math.log(1 - ANCHOR_CHANCE);
  const share = 1 / (1 + Math.exp(logOfAny - logWeight));
  return {
    phase: share * phase + (1 - share) * any.phase,
    logWeight: Math.max(logWeight, logOfAny) - Math.log(Math.max(share, 1 - share)),
  };
}

/**
 * The position of each fragment's offset 0 in the first. `roughSlope` is in thumb rows per page
 * pixel. Undefined if the readings do not form such steps, as in a blurred video or on a growing
 * page.
 */
export function offsetsBySteps(
  fragments: readonly (readonly ThumbPosition[])[],
  roughSlope: number,
): number[] | undefined {
  const fraction = commonFraction(fragments.flat());
  if (Number.isNaN(fraction)) return undefined;
  const quantised = fragments.map((readings, index) =>
    onWholeRows(readings, fraction, index === 0),
  );
  const [top, bottom] = extentOf(quantised[0]!.steps.map(({ scrollY }) => scrollY));
  const slack = SLOPE_SLACK_ROWS / (bottom - top);

  const tries = Array.from({ length: SLOPES_TRIED }).flatMap((_, at) => {
    const slope = roughSlope + slack * ((2 * at) / SLOPES_TRIED - 1);
    const free = quantised.map(({ steps }) => weighAnyPhase(steps, slope));
    return ANCHOR_PHASES.map((within) => {
      const each = quantised.map((own, index) => withAnchor(own, slope, free[index]!, within));
      return { slope, each, logWeight: sum(each.map(({ logWeight }) => logWeight)) };
    });
  });

  const best = maxBy(tries, ({ logWeight }) => logWeight)!;
  const misread = sum(
    quantised.map(({ steps }, index) => countMisread(steps, best.slope, best.each[index]!.phase)),
  );
  const stepCount = sum(quantised.map(({ steps }) => steps.length));
  if (misread > stepCount * (1 - MIN_EXPLAINED_SHARE)) return undefined;
  const weights = tries.map(({ logWeight }) => Math.exp(logWeight - best.logWeight));
  return fragments.map((_, index) => {
    const offsets = tries.map(({ slope, each }) => (each[index]!.phase - each[0]!.phase) / slope);
    return sum(offsets.map((offset, at) => offset * weights[at]!)) / sum(weights);
  });
}
