import { firstAtOrAfter, lastAtOrBefore } from '../../../../common/math/search.ts';
import type { TimeRange } from '../../../../common/math/time-ranges.ts';
import { remedy } from '../../../../common/text/remedies.ts';
import type { Trial } from '../../../samples/gaze-data.ts';

/** A trial as the Data Viewer messages define it. Blocks are counted from 0. */
interface Mark extends TimeRange {
  label: string;
  variables: Map<string, string>;
  isInBlock: boolean;
  /** The block that it is in, or else the next. */
  firstBlock: number;
  /** The last block that started before its TRIAL_RESULT. */
  lastBlock: number;
}

/** Collects TRIALID, !V TRIAL_VAR and TRIAL_RESULT, which mostly lie outside their block. */
export class TrialMarks {
  readonly marks: Mark[] = [];
  /** Without a TRIALID, a variable belongs to the last block. */
  readonly ofBlocks = new Map<number, Map<string, string>>();

  note(text: string, timeMs: number, blocksStarted: number, isInBlock: boolean): void {
    const last = this.marks.at(-1);
    const label = /^TRIALID\b[\s:=]*(.*)/.exec(text)?.[1];
    const variable = /^!V\s+TRIAL_VAR\s+(\S+)\s*(.*)/.exec(text);
    if (label !== undefined) {
      if (last) last.stopMs = Math.min(last.stopMs, timeMs - 0.001);
      const firstBlock = blocksStarted - Number(isInBlock);
      const times = { startMs: timeMs, stopMs: Infinity };
      this.marks.push({
        label,
        ...times,
        variables: new Map(),
        isInBlock,
        firstBlock,
        lastBlock: firstBlock,
      });
    } else if (variable) {
      const block = Math.max(0, blocksStarted - 1);
      if (!this.ofBlocks.has(block)) this.ofBlocks.set(block, new Map());
      (last?.variables ?? this.ofBlocks.get(block)!).set(variable[1]!, variable[2]!);
    } else if (last?.stopMs === Infinity && text.startsWith('TRIAL_RESULT')) {
      last.stopMs = timeMs;
      last.lastBlock = Math.max(last.firstBlock, blocksStarted - 1);
    }
  }
}

/** Cuts each trial to its first and last sample. A trial without samples is left out. */
export function onSamples(trials: readonly Trial[], sampleMs: Float64Array): Trial[] {
  return trials.flatMap((trial) => {
    const startMs = sampleMs[firstAtOrAfter(sampleMs, trial.startMs)] ?? NaN;
    const stopMs = sampleMs[lastAtOrBefore(sampleMs, trial.stopMs)] ?? NaN;
    return stopMs >= startMs ? [{ ...trial, zeroMs: startMs, startMs, stopMs }] : [];
  });
}

function trialIn(
  { startMs, stopMs }: TimeRange,
  label: string,
  variables?: Map<string, string>,
): Trial[] {
  const named = variables?.size ? { variables: Object.fromEntries(variables) } : {};
  return stopMs >= startMs ? [{ label, zeroMs: startMs, startMs, stopMs, ...named }] : [];
}

/**
 * Each block is one trial. A block with several TRIALIDs is split at them if they have variables,
 * because those variables would otherwise be lost.
 */
export function trialsOf(
  blocks: readonly TimeRange[],
  { marks, ofBlocks }: TrialMarks,
  warnings: Set<string>,
): Trial[] {
  const byBlock = Map.groupBy(marks, ({ firstBlock }) => firstBlock);
  let running: Mark | undefined;
  return blocks.flatMap((block, index) => {
    const all = byBlock.get(index) ?? [];
    // Several TRIALIDs can come before one block. Only the last of them was recorded.
    const fresh = all.filter((mark, at) => mark.isInBlock || all[at + 1]?.isInBlock !== false);
    const own = fresh.length === 0 && running && running.lastBlock >= index ? [running] : fresh;
    running = own.at(-1);
    const numbered = `Block ${index + 1}`;
    if (own.length === 1) return trialIn(block, running!.label || numbered, running!.variables);
    if (!own.some(({ variables }) => variables.size > 0)) {
      if (own.length > 1)
        warnings.add(
          `Several TRIALID messages are in one recording block, which was read as one trial. ${remedy('trialsFromMessages')}`,
        );
      return trialIn(block, numbered, ofBlocks.get(index));
    }
    return own.flatMap(({ startMs, stopMs, label, variables }) => {
      const within = {
        startMs: Math.max(startMs, block.startMs),
        stopMs: Math.min(stopMs, block.stopMs),
      };
      return trialIn(within, label || numbered, variables);
    });
  });
}
