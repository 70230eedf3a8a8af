import type { Size } from '../../common/math/geometry.ts';
import { firstAtOrAfter } from '../../common/math/search.ts';
import { extentOf, roundStep } from '../../common/math/statistics.ts';
import { histogram, thinned, type AxisRange, type Chart } from '../../plots/charts/chart.ts';
import { categoryColour } from '../../plots/on-page/colours.ts';
import { timebinsOf, type Epoch } from './epochs.ts';
import type { Processed, PupilColumn } from './pipeline.ts';
import { stepTitle } from './step-titles.ts';

const TRACE_POINTS = 1400;
const BEFORE_COLOUR = '#aab2bd';
const GAZE_CELLS = { across: 48, down: 27 };
function secondsLine(
  block: Processed,
  values: Float64Array,
  [fromS, toS]: AxisRange,
  points = TRACE_POINTS,
) {
  const rows = [fromS, toS].map((seconds) =>
    firstAtOrAfter(block.timeMs, block.startMs + seconds * 1000),
  ) as [number, number];
  return thinned(
    block.timeMs.subarray(...rows),
    values.subarray(...rows),
    points,
    (ms) => (ms - block.startMs) / 1000,
  );
}

export function wholeRange(block: Processed): AxisRange {
  return [0, (block.timeMs.at(-1)! - block.startMs + 1) / 1000];
}

/** A step's output, drawn over its input. If the step changes the unit, only the output. */
export function stepChart(
  block: Processed,
  index: number,
  range: AxisRange,
  points?: number,
): Chart {
  const { step, values } = block.columns[index]!;
  const before = step === 'z' || step === 'detrend' ? undefined : block.columns[index - 1];
  const after = {
    name: before && 'After',
    colour: categoryColour(0),
    ...secondsLine(block, values, range, points),
  };
  const lines = before
    ? [
        {
          name: 'Before',
          colour: BEFORE_COLOUR,
          ...secondsLine(block, before.values, range, points),
        },
        after,
      ]
    : [after];
  return {
    title: stepTitle(step),
    xLabel: 'Seconds into the block',
    yLabel: step === 'z' ? 'Pupil size (z)' : 'Pupil size',
    xRange: range,
    lines,
  };
}

export function trendChart(block: Processed, range: AxisRange): Chart[] {
  const index = block.columns.findIndex(({ step }) => step === 'detrend');
  if (!block.fitted) return [];
  const lines = [
    {
      name: 'Before',
      colour: BEFORE_COLOUR,
      ...secondsLine(block, block.columns[index - 1]!.values, range),
    },
    { name: 'Fit', colour: categoryColour(1), ...secondsLine(block, block.fitted, range) },
  ];
  return [{ ...stepChart(block, index, range), title: 'The trend that was removed', lines }];
}

export function overlayChart(block: Processed): Chart {
  const range = wholeRange(block);
  const end = block.columns.findIndex(({ step }) => step === 'z' || step === 'detrend');
  const lines = block.columns
    .slice(0, end < 0 ? undefined : end)
    .map(({ step, values }, index) => ({
      name: stepTitle(step),
      colour: index === 0 ? BEFORE_COLOUR : categoryColour(index - 1),
      ...secondsLine(block, values, range),
    }));
  return { ...stepChart(block, 0, range), title: "All steps in the tracker's unit", lines };
}

export function valueHistogram({ step, values }: PupilColumn): Chart {
  const [least, most] = extentOf(values);
  return {
    title: `${stepTitle(step)}: values`,
    xLabel: 'Pupil size',
    yLabel: 'Samples',
    ...(most >= least && histogram(values, roundStep((most - least) / 50 || 1))),
  };
}

export function gazeChart(x: Float64Array, y: Float64Array, screen: Size | undefined): Chart {
  const { width, height } = screen ?? {
    width: Math.max(1, extentOf(x)[1]),
    height: Math.max(1, extentOf(y)[1]),
  };
  const [cellWidth, cellHeight] = [width / GAZE_CELLS.across, height / GAZE_CELLS.down];
  const counts = new Uint32Array(GAZE_CELLS.across * GAZE_CELLS.down);
  x.forEach((across, row) => {
    if (across >= 0 && across < width && y[row]! >= 0)
      counts[
        Math.floor(y[row]! / cellHeight) * GAZE_CELLS.across + Math.floor(across / cellWidth)
      ]!++;
  });
  const [, most] = extentOf(counts);
  const boxes = [...counts.keys()]
    .filter((cell) => counts[cell])
    .map((cell) => {
      const [left, top] = [
        (cell % GAZE_CELLS.across) * cellWidth,
        Math.floor(cell / GAZE_CELLS.across) * cellHeight,
      ];
      return {
        x: [left, left + cellWidth] as AxisRange,
        y: [top, top + cellHeight] as AxisRange,
        opacity: 0.1 + 0.9 * Math.sqrt(counts[cell]! / most),
      };
    });
  return {
    title: 'Gaze',
    xLabel: 'x',
    yLabel: 'y',
    xRange: [0, width],
    yRange: [0, height],
    isYDown: true,
    boxes,
  };
}

export function epochChart(
  block: Processed,
  epoch: Epoch,
  title: string,
  values: Float64Array,
): Chart {
  const seconds = timebinsOf(block, epoch);
  const lines = [{ colour: categoryColour(0), ...thinned(seconds, values, 160) }];
  return {
    title,
    xLabel: 'Seconds from the event',
    yLabel: '',
    xRange: seconds.length > 1 ? [seconds[0]!, seconds.at(-1)!] : undefined,
    lines,
  };
}
