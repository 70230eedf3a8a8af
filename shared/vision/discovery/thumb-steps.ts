/*
 * A thumb stands on whole rows, and one row can be tens of pixels of the page. But each reading
 * says that `offset × slope + phase` lies within one certain row, and many such readings leave
 * little room, as on a vernier. The pieces of a page share the slope, and each has its own phase.
 */
import { extentOf, maxBy, median, spread, sum } from '../../common/math/statistics.ts';
import type { Thumb } from '../scrollbar/thumb.ts';

export type ThumbPosition = Thumb & { scrollY: number };

interface Step {
  scrollY: number;
  row: number;
}

interface Ruled {
  steps: Step[];
  /** The page's top or end, where the thumb is exactly on a row. */
  anchor: Step | undefined;
}

/** A phase, weighed by how well it explains a piece's readings. */
interface Weighed {
  phase: number;
  logWeight: number;
}

const MAX_STEPS_OF_FRAGMENT = 400;
const SLOPES_TRIED = 1000;
/** The rough slope may be off by this many rows over the travel that gave it. */
const SLOPE_SLACK_ROWS = 2;
const PHASES_PER_ROW = 64;
const PHASE_SLACK_ROWS = 2;
/** How likely a reading is to be a row off, through compression or an offset that has drifted. */
const MISREAD_CHANCE = 0.05;
const LOG_MISREAD = Math.log(MISREAD_CHANCE);
/** What looks like the page's top or end is mostly that. */
const ANCHOR_CHANCE = 0.9;
/** Chromium cuts the thumb's row down to a whole number. Others may round it. */
const ANCHOR_PHASES = [1e-6, 0.5];
/** Of readings, from 0 for any fractions to 1 for one and the same. */
const MIN_REGULARITY = 0.4;
const MIN_EXPLAINED_SHARE = 0.7;

/** The fraction that all readings have in common. NaN if they are not whole rows apart. */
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
): Ruled {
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

/** Over all phases. Each reading allows those of one row, so a running count tells how many agree. */
function weighAnyPhase(steps: readonly Step[], slope: number): Weighed {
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
function withAnchor({ steps, anchor }: Ruled, slope: number, any: Weighed, within: number) {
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
 * Where each piece's offset 0 lies on the first, given about how many rows the thumb moves for a
 * pixel. Undefined where the readings are no such steps, as in a blurred video or on a page that grows.
 */
export function offsetsBySteps(
  fragments: readonly (readonly ThumbPosition[])[],
  roughSlope: number,
): number[] | undefined {
  const fraction = commonFraction(fragments.flat());
  if (Number.isNaN(fraction)) return undefined;
  const ruled = fragments.map((readings, index) => onWholeRows(readings, fraction, index === 0));
  const [top, bottom] = extentOf(ruled[0]!.steps.map(({ scrollY }) => scrollY));
  const slack = SLOPE_SLACK_ROWS / (bottom - top);

  const tries = Array.from({ length: SLOPES_TRIED }).flatMap((_, at) => {
    const slope = roughSlope + slack * ((2 * at) / SLOPES_TRIED - 1);
    const free = ruled.map(({ steps }) => weighAnyPhase(steps, slope));
    return ANCHOR_PHASES.map((within) => {
      const each = ruled.map((own, index) => withAnchor(own, slope, free[index]!, within));
      return { slope, each, logWeight: sum(each.map(({ logWeight }) => logWeight)) };
    });
  });

  const best = maxBy(tries, ({ logWeight }) => logWeight)!;
  const misread = sum(
    ruled.map(({ steps }, index) => countMisread(steps, best.slope, best.each[index]!.phase)),
  );
  const stepCount = sum(ruled.map(({ steps }) => steps.length));
  if (misread > stepCount * (1 - MIN_EXPLAINED_SHARE)) return undefined;
  const weights = tries.map(({ logWeight }) => Math.exp(logWeight - best.logWeight));
  return fragments.map((_, index) => {
    const offsets = tries.map(({ slope, each }) => (each[index]!.phase - each[0]!.phase) / slope);
    return sum(offsets.map((offset, at) => offset * weights[at]!)) / sum(weights);
  });
}
