import type { Size } from '../../common/math/geometry.ts';
import { maxBy } from '../../common/math/statistics.ts';
import type { GazeData, Trial } from '../../gaze/samples/gaze-data.ts';
import { cutByMessages, noMatchWarning } from '../../results/trials/cut.ts';
import { camelLabel, messagesOf, type Message } from '../../results/trials/patterns.ts';
import { blocksOf, type Block } from './blocks.ts';
import { checkEpochLengths } from './epoch-limits.ts';
import { cutEpochs, windowsOfCuts, type Epoched, type EpochWindow } from './epochs.ts';
import { processBlock, type CustomStep, type Processed } from './pipeline.ts';
import type { PupilSettings } from './settings.ts';

export interface BlockResult extends Epoched {
  /** Before any change of rate. Blinks and quality are counted on this. */
  raw: Block;
  block: Processed;
  /** `unique` has a number added where a text repeats. */
  messages: (Message & { unique: string })[];
}

/** Everything that the tables and curves need. */
export interface PupilTraces {
  pupilType: GazeData['pupilType'];
  settings: PupilSettings;
  screen: Size | undefined;
  blocks: BlockResult[];
  warnings: string[];
}

export interface PupilResult extends PupilTraces {
  data: GazeData;
}

export function epochLabel({ label, epochs }: PupilSettings): string {
  if (label) return label;
  if (epochs === 'segments') return 'segments';
  return (epochs && !Array.isArray(epochs) && camelLabel(epochs.start).slice(0, 40)) || 'manual';
}

export function windowOfTrial({
  label,
  zeroMs,
  startMs,
  stopMs,
  variables = {},
}: Trial): EpochWindow {
  return { startMs, stopMs, zeroMs, event: label, fields: variables };
}

/** A time between two blocks belongs to the nearer block. */
function blockNumberAt(blocks: readonly Block[], atMs: number): number {
  return maxBy(blocks, ({ timeMs }) => -Math.max(timeMs[0]! - atMs, atMs - timeMs.at(-1)!, 0))!
    .number;
}

function messagesIn(
  data: GazeData,
  block: Block,
  blocks: readonly Block[],
): BlockResult['messages'] {
  const own = messagesOf(data).filter(
    (message) =>
      (data.blocks ? message.block : blockNumberAt(blocks, message.timeMs)) === block.number,
  );
  const byText = Map.groupBy(own, ({ text }) => text);
  const counts = new Map<string, number>();
  return own.map(({ timeMs, text }) => {
    counts.set(text, (counts.get(text) ?? 0) + 1);
    const isRepeated = byText.get(text)!.length > 1;
    return { timeMs, text, unique: isRepeated ? `${text}_${counts.get(text)}` : text };
  });
}

interface PupilOptions {
  screen?: Size;
  /** The epochs to use if the settings ask for segments. The default is the file's trials. */
  segments?: EpochWindow[];
  /** Whether an epoch is kept. Leaving one out does not renumber the others. */
  counts?: (window: EpochWindow) => boolean;
  custom?: readonly CustomStep[];
}

export function analysePupil(
  data: GazeData,
  settings: PupilSettings,
  options: PupilOptions = {},
): PupilResult {
  const { screen = data.screen, segments = data.trials.map(windowOfTrial), custom } = options;
  checkEpochLengths(settings, data.timeMs.at(-1)! - data.timeMs[0]!);
  const rule = settings.epochs;
  const all = blocksOf(data, settings.eye);

  function windowsIn(
    raw: Block,
    messages: Message[],
  ): { windows: EpochWindow[]; warnings: string[] } {
    if (rule === null) return { windows: [], warnings: [] };
    if (rule !== 'segments' && !Array.isArray(rule)) {
      const { cuts, warnings } = cutByMessages(
        messages,
        rule,
        raw.timeMs.at(-1)! + 1000 / raw.rateHz,
      );
      return { windows: windowsOfCuts(cuts, rule), warnings };
    }
    const given =
      rule === 'segments'
        ? segments
        : rule.map(([startMs, stopMs], index) =>
            windowOfTrial({ label: String(index + 1), zeroMs: startMs, startMs, stopMs }),
          );
    return {
      windows: given.filter(({ zeroMs }) => blockNumberAt(all, zeroMs) === raw.number),
      warnings: [],
    };
  }

  let windowCount = 0;
  const blocks = all.map((raw): BlockResult => {
    const block = processBlock(raw, settings, custom);
    const messages = messagesIn(data, raw, all);
    const { windows, warnings } = windowsIn(raw, messages);
    windowCount += windows.length;
    const epoched = cutEpochs(block, windows, messages, settings, options.counts);
    return {
      raw,
      block,
      messages,
      ...epoched,
      warnings: [...block.warnings, ...warnings, ...epoched.warnings],
    };
  });

  const warnings = blocks.flatMap(({ block, warnings: own }) =>
    own.map((text) => (all.length > 1 ? `Block ${block.number}, eye ${block.eye}: ${text}` : text)),
  );
  if (rule && windowCount === 0) {
    warnings.push(
      rule === 'segments' || Array.isArray(rule)
        ? 'There are no segments or trials to use as epochs.'
        : noMatchWarning(rule.start, messagesOf(data)),
    );
  }
  return { data, pupilType: data.pupilType, settings, screen, blocks, warnings };
}
