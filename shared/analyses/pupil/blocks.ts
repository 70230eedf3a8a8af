import { UserError } from '../../common/errors.ts';
import { firstAtOrAfter, lastAtOrBefore } from '../../common/math/search.ts';
import { maxBy, roundTo } from '../../common/math/statistics.ts';
import { touching } from '../../common/math/time-ranges.ts';
import type { GazeData } from '../../gaze/samples/gaze-data.ts';
import { meanPupil } from '../../gaze/samples/mean-pupil.ts';
import { stoppedTimes } from '../../gaze/samples/pauses.ts';
import { sampleIntervalMs } from '../../gaze/samples/summary.ts';
import type { PupilSettings } from './settings.ts';

/** One eye's samples in a period of continuous recording, evenly spaced. */
export interface Block {
  /** Counted from 1. */
  number: number;
  eye: 'L' | 'R' | 'LR';
  rateHz: number;
  timeMs: Float64Array;
  x: Float64Array;
  y: Float64Array;
  /** NaN is missing. */
  pupil: Float64Array;
  /** 1 for a row that was added to fill a gap. */
  isResampled: Float64Array;
}

/** If a file marks no blocks, a longer gap starts one. Less is enough if the tracker was stopped. */
const NEW_BLOCK_AFTER_MS = { gap: 10_000, stop: 500 };
const PROBED_SAMPLES = 20_000;
const KEEP_WITHIN_PERIODS = 0.1;

function rowRanges(data: GazeData): [first: number, end: number][] {
  const { timeMs } = data;
  if (data.blocks)
    return data.blocks.map(({ startMs, stopMs }) => [
      firstAtOrAfter(timeMs, startMs),
      lastAtOrBefore(timeMs, stopMs) + 1,
    ]);
  const firsts: number[] = [];
  let lastMs = -Infinity;
  for (let row = 0; row < timeMs.length; row++) {
    if (!data.isSample[row]) continue;
    const gapMs = timeMs[row]! - lastMs;
    const wasStopped =
      gapMs > NEW_BLOCK_AFTER_MS.stop &&
      touching(stoppedTimes(data), { startMs: lastMs, stopMs: timeMs[row]! }).length > 0;
    if (wasStopped || gapMs > NEW_BLOCK_AFTER_MS.gap) firsts.push(row);
    lastMs = timeMs[row]!;
  }
  return firsts.map((first, index) => [first, firsts[index + 1] ?? timeMs.length]);
}

/** The most common interval, or the mean interval if the timestamps are rounded or have jitter. */
function periodOf(timeMs: Float64Array): number {
  const intervals = Array.from(timeMs.subarray(1, PROBED_SAMPLES), (ms, index) =>
    roundTo(ms - timeMs[index]!, 6),
  );
  const commonest = maxBy(
    Map.groupBy(intervals, (interval) => interval).values(),
    ({ length }) => length,
  )!;
  const averaged = sampleIntervalMs({ timeMs, isSample: new Uint8Array(timeMs.length).fill(1) });
  return Math.abs(averaged - commonest[0]!) < averaged * 1e-3 &&
    commonest.length > intervals.length * 0.9
    ? commonest[0]!
    : averaged;
}

/** If samples are absent, resamples the block to an even grid and fills the gaps with NaN. */
function regrid(block: Block): Block {
  const { timeMs } = block;
  const periodMs = 1000 / block.rateHz;
  const periodsAfter = (row: number) => Math.round((timeMs[row + 1]! - timeMs[row]!) / periodMs);
  if (!timeMs.some((_, row) => periodsAfter(row) >= 2)) return block;

  const anchorMs = timeMs.find((_, row) => periodsAfter(row) === 1) ?? timeMs[0]!;
  const first = Math.ceil((timeMs[0]! - anchorMs) / periodMs - KEEP_WITHIN_PERIODS);
  const last = Math.floor((timeMs.at(-1)! - anchorMs) / periodMs + KEEP_WITHIN_PERIODS);
  const grid = new Float64Array(last - first + 1).map((_, step) =>
    roundTo(anchorMs + (first + step) * periodMs, 6),
  );
  const isResampled = new Float64Array(grid.length);

  function onGrid(values: Float64Array): Float64Array {
    let row = 0;
    return grid.map((gridMs, step) => {
      while (timeMs[row + 1]! <= gridMs + periodMs * KEEP_WITHIN_PERIODS) row++;
      if (gridMs - timeMs[row]! <= periodMs * KEEP_WITHIN_PERIODS) return values[row]!;
      if (periodsAfter(row) < 2)
        return (
          values[row]! +
          ((values[row + 1]! - values[row]!) * (gridMs - timeMs[row]!)) /
            (timeMs[row + 1]! - timeMs[row]!)
        );
      isResampled[step] = 1;
      return NaN;
    });
  }
  return {
    ...block,
    timeMs: grid,
    x: onGrid(block.x),
    y: onGrid(block.y),
    pupil: onGrid(block.pupil),
    isResampled,
  };
}

/** The eye tracker may record different eyes in each block, or be set up again between blocks. */
function meanByBlock(data: GazeData, left: Float64Array, right: Float64Array): Float64Array {
  const mean = new Float64Array(left.length).fill(NaN);
  for (const rows of rowRanges(data))
    mean.set(meanPupil(left.subarray(...rows), right.subarray(...rows)), rows[0]);
  return mean;
}

function eyesOf(data: GazeData, wanted: PupilSettings['eye']): [Block['eye'], Float64Array][] {
  const { pupilLeft: left, pupilRight: right } = data;
  const eyes = (
    [
      ['L', left],
      ['R', right],
    ] as [Block['eye'], Float64Array | undefined][]
  ).filter((eye): eye is [Block['eye'], Float64Array] => eye[1] !== undefined);
  if (eyes.length === 0)
    throw new UserError(
      'The gaze file has no pupil sizes. Export it again with pupil sizes, or choose the pupil column in the column mapping.',
    );
  if (wanted === 'average' && left && right) return [['LR', meanByBlock(data, left, right)]];
  const chosen = eyes.filter(
    ([eye]) => ['average', 'both'].includes(wanted) || wanted[0]!.toUpperCase() === eye,
  );
  if (chosen.length === 0)
    throw new UserError(
      `The gaze file has no pupil sizes of the ${wanted} eye. Choose the other eye.`,
    );
  return chosen;
}

/** Of samples with the same time, only the first is kept. */
function sampleRows({ isSample, timeMs }: GazeData, first: number, end: number): Uint32Array {
  const rows = new Uint32Array(end - first);
  let count = 0;
  for (let row = first; row < end; row++) {
    if (isSample[row] && (count === 0 || timeMs[row]! > timeMs[rows[count - 1]!]!))
      rows[count++] = row;
  }
  return rows.subarray(0, count);
}

/**
 * Some eye trackers measure the pupil only on every second or third sample. The rows between are
 * dropped, so that they do not count as blinks.
 */
function atPupilRate(rows: Uint32Array, pupil: Float64Array): Uint32Array {
  const isSeen = (row: number | undefined) => !Number.isNaN(pupil[row ?? -1] ?? NaN);
  const probed = rows.subarray(0, PROBED_SAMPLES);
  const seen = probed.filter(isSeen).length;
  const alone = probed.filter((row, at) => isSeen(row) && !isSeen(rows[at + 1])).length;
  return seen > 10 && alone > seen * 0.9 ? rows.filter(isSeen) : rows;
}

function blockOf(
  data: GazeData,
  rows: Uint32Array,
  pupil: Float64Array,
): Omit<Block, 'number' | 'eye'> {
  const [first, end] = [rows[0]!, rows.at(-1)! + 1];
  const pick = (values: Float64Array | undefined) => {
    if (values && rows.length === end - first) return values.subarray(first, end);
    return new Float64Array(rows.length).map((_, at) => values?.[rows[at]!] ?? NaN);
  };
  const timeMs = pick(data.timeMs);
  const gaze = data.frame === 'other' ? undefined : data.gaze;
  return {
    timeMs,
    rateHz: roundTo(1000 / periodOf(timeMs), 6),
    x: pick(gaze?.x),
    y: pick(gaze?.y),
    pupil: pick(pupil),
    isResampled: new Float64Array(rows.length),
  };
}

export function blocksOf(data: GazeData, wantedEye: PupilSettings['eye']): Block[] {
  const eyes = eyesOf(data, wantedEye);
  if (data.isFixationList)
    throw new UserError(
      'It has a pupil size for each fixation, not for each sample. Export the samples.',
    );
  const blocks = rowRanges(data).flatMap(([first, end], index) => {
    const rows = sampleRows(data, first, end);
    if (rows.length < 2) return [];
    return eyes.map(([eye, pupil]) =>
      regrid({ number: index + 1, eye, ...blockOf(data, atPupilRate(rows, pupil), pupil) }),
    );
  });
  if (blocks.length === 0)
    throw new UserError('It has too few samples for a pupil trace. Export the whole recording.');
  return blocks;
}
