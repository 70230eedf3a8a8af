import { UserError } from '../../common/errors.ts';
import { firstAtOrAfter } from '../../common/math/search.ts';
import { clamp, meanOfKnown, roundTo, standardDeviation } from '../../common/math/statistics.ts';
import { lengthMs, type TimeRange } from '../../common/math/time-ranges.ts';
import { plural } from '../../common/text/names.ts';
import { remedy } from '../../common/text/remedies.ts';
import type { Variables } from '../../project/variables.ts';
import { cutByMessages, type Cut, type CutRule } from '../../results/trials/cut.ts';
import type { Message } from '../../results/trials/patterns.ts';
import { areFewBaselines, baselineFinder, baselineWarnings } from './baselines.ts';
import type { Block } from './blocks.ts';
import type { Processed } from './pipeline.ts';
import type { PupilSettings } from './settings.ts';

/** A time range to cut out, on the eye tracker's clock. It excludes its end. */
export interface EpochWindow extends TimeRange {
  /** The time that the epoch's own times count from. */
  zeroMs: number;
  /** The message or the label that it comes from. */
  event: string;
  endEvent?: string;
  fields: Variables;
}

export interface Epoch extends EpochWindow {
  /** Counted from 1 within the block. */
  number: number;
  /** Can be negative. The epoch can also end after the block's last row. */
  firstRow: number;
  length: number;
  baselineMean?: number;
  /** The baseline-corrected values, and their z-scores. */
  corrected: Float64Array[];
}

export interface Epoched {
  epochs: Epoch[];
  /** The names of `corrected`. */
  correctedNames: string[];
  warnings: string[];
}

function windowOfCut({ startMs, stopMs, event, endEvent }: Cut): EpochWindow {
  return {
    startMs,
    stopMs,
    zeroMs: event.timeMs,
    event: event.text,
    endEvent: endEvent?.text,
    fields: { ...endEvent?.fields, ...event.fields },
  };
}

/** As in eyeris, a last epoch that has no end of its own is as long as the one before it. */
export function windowsOfCuts(cuts: readonly Cut[], rule: CutRule): EpochWindow[] {
  const windows = cuts.map(windowOfCut);
  const [before, last] = [windows.at(-2), windows.at(-1)];
  if (before && last && !rule.limits_s && !rule.end) last.stopMs = last.startMs + lengthMs(before);
  return windows;
}

function rowsOf(
  { timeMs, rateHz }: Block,
  { startMs, stopMs }: TimeRange,
): Pick<Epoch, 'firstRow' | 'length'> {
  const periodsBetween = (fromMs: number, toMs: number) =>
    roundTo(((toMs - fromMs) * rateHz) / 1000, 6);
  const rowsBefore = Math.max(0, Math.floor(periodsBetween(startMs, timeMs[0]!)));
  const rowsAfter = Math.max(0, Math.ceil(periodsBetween(timeMs.at(-1)!, startMs)) - 1);
  return {
    firstRow: firstAtOrAfter(timeMs, startMs) - rowsBefore + rowsAfter,
    length: Math.round(periodsBetween(startMs, stopMs)),
  };
}

/** An epoch's part of a column, missing wherever it lies outside the block. */
export function cutOut(
  values: Float64Array,
  { firstRow, length }: Pick<Epoch, 'firstRow' | 'length'>,
): Float64Array {
  return new Float64Array(length).map((_, at) => values[firstRow + at] ?? NaN);
}

/** Seconds from the event, also for rows outside the block. */
export function timebinsOf({ timeMs, rateHz }: Block, epoch: Epoch): Float64Array {
  return new Float64Array(epoch.length).map((_, at) => {
    const row = epoch.firstRow + at;
    const nearest = clamp(row, 0, timeMs.length - 1);
    return (timeMs[nearest]! - epoch.zeroMs + ((row - nearest) * 1000) / rateHz) / 1000;
  });
}

function correctBaselines(
  block: Processed,
  epochs: Epoch[],
  windows: readonly EpochWindow[],
  messages: readonly Message[],
  rule: NonNullable<PupilSettings['baseline']>,
): Omit<Epoched, 'epochs'> {
  const zAt = block.columns.findIndex(({ step }) => step === 'z');
  const source = block.columns.at(zAt < 0 ? -1 : zAt - 1)!;
  const { cuts, warnings } = cutByMessages(messages, rule, block.timeMs.at(-1)!);
  const areFew = areFewBaselines(cuts, windows);
  const baselineOf = baselineFinder(cuts, windows, rule.shared || areFew);
  const used = epochs.flatMap((epoch) => baselineOf(epoch) ?? []);
  if (!rule.shared && areFew && new Set(used).size < used.length)
    warnings.push(
      `There are ${windows.length} epochs and only ${plural(cuts.length, 'baseline')}, so several epochs use the same one. ${remedy('sharedBaseline')}`,
    );

  for (const epoch of epochs) {
    const cut = baselineOf(epoch);
    const level = cut ? meanOfKnown(cutOut(source.values, rowsOf(block, cut))) : NaN;
    if (rule.type === 'div' && level === 0)
      throw new UserError(
        `The baseline of ${epoch.event} is 0, and division by 0 is not possible. Subtract the baseline instead.`,
      );
    epoch.baselineMean = level;
    epoch.corrected = [
      cutOut(source.values, epoch).map((value) =>
        rule.type === 'div' ? value / level : value - level,
      ),
    ];
  }
  const withoutBaseline = epochs.filter(({ baselineMean }) => Number.isNaN(baselineMean));
  warnings.push(
    ...baselineWarnings(epochs, withoutBaseline, baselineOf, baselineFinder(cuts, windows, true)),
  );

  const name = `${source.name}_${rule.type}_bline_${rule.start.replaceAll(/[*{}]/g, '').replaceAll(/[^\p{L}\p{N}]/gu, '_')}`;
  if (zAt < 0) return { correctedNames: [name], warnings };
  const pooled = Float64Array.from(epochs.flatMap(({ corrected }) => [...corrected[0]!]));
  const [centre, spread] = [meanOfKnown(pooled), standardDeviation(pooled)];
  for (const { corrected } of epochs)
    corrected.push(corrected[0]!.map((value) => (value - centre) / spread));
  return { correctedNames: [name, `${name}_z`], warnings };
}

export function cutEpochs(
  block: Processed,
  windows: readonly EpochWindow[],
  messages: readonly Message[],
  settings: PupilSettings,
  counts: (window: EpochWindow) => boolean = () => true,
): Epoched {
  const epochs = windows
    .map((window, index): Epoch => ({
      ...window,
      ...rowsOf(block, window),
      number: index + 1,
      corrected: [],
    }))
    .filter(counts);
  const { baseline } = settings;
  return {
    epochs,
    ...(baseline && epochs.length > 0
      ? correctBaselines(block, epochs, windows, messages, baseline)
      : { correctedNames: [], warnings: [] }),
  };
}

/**
 * The values to summarise and plot: the baseline-corrected ones, or else those of the last step.
 */
export function finalValues(block: Processed, epoch: Epoch): Float64Array {
  return epoch.corrected[0] ?? cutOut(block.columns.at(-1)!.values, epoch);
}
