import type { Point, Size } from '../math/geometry.ts';
import { clamp, extentOf, roundStep, roundTo } from '../math/statistics.ts';
import { categoryColour } from '../pictures/colours.ts';
import type { Picture } from '../pictures/picture.ts';
import { INK, label, line, rect, type Shape } from '../pictures/shapes.ts';
import { shorten } from '../text/names.ts';
import type { AxisRange, Chart, Line } from './chart.ts';

const MUTED = '#545e6a';
const GRID = '#e3e7ec';
const LETTER_PX = 7;
/** Lines differ in their dashes too, so they stay apart in black and white. */
const DASHES = ['', '8 3', '2 3', '10 3 2 3'];

interface Frame {
  left: number;
  right: number;
  top: number;
  bottom: number;
  toX(value: number): number;
  toY(value: number): number;
}

function rangeOf(values: number[], padding: number): AxisRange {
  const [low, high] = extentOf(values);
  if (!Number.isFinite(low)) return [0, 1];
  const margin = low === high ? Math.abs(low) / 20 || 1 : (high - low) * padding;
  return [low === 0 ? 0 : low - margin, high + margin];
}

function ticksOf([from, to]: AxisRange, count: number): number[] {
  const step = roundStep((to - from) / count);
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(12)),
  );
}

function pathOf(points: Point[][], style: Shape['attributes']): Shape {
  const d = points
    .map(
      (run) =>
        `M${run.map(({ x, y }) => `${roundTo(x, 1)} ${roundTo(y, 1)}`).join('L')}${run.length === 1 ? 'h.1' : ''}`,
    )
    .join('');
  return { tag: 'path', attributes: { d, ...style }, top: -Infinity, bottom: Infinity };
}

/** The indexes of each unbroken run of values. */
function runsOf(values: number[]): number[][] {
  const runs: number[][] = [];
  values.forEach((value, index) => {
    if (!Number.isFinite(value)) return;
    if (!Number.isFinite(values[index - 1])) runs.push([]);
    runs.at(-1)!.push(index);
  });
  return runs;
}

function strokeOf({ colour }: Line, index: number) {
  return {
    stroke: colour ?? categoryColour(index),
    strokeDasharray: colour ? '' : DASHES[index % DASHES.length]!,
    strokeWidth: colour ? 1.3 : 2,
  };
}

function drawLine(each: Line, index: number, { toX, toY }: Frame): Shape[] {
  const { x, y, error = [] } = each;
  const stroke = strokeOf(each, index);
  const pointAt = (at: number, side = 0) => ({
    x: toX(x[at]!),
    y: toY(y[at]! + (side && side * error[at]!)),
  });
  const bands = runsOf(error).map((run) => [
    ...run.map((at) => pointAt(at, 1)),
    ...run.toReversed().map((at) => pointAt(at, -1)),
  ]);
  return [
    pathOf(bands, { fill: stroke.stroke, fillOpacity: 0.16 }),
    pathOf(
      runsOf(y).map((run) => run.map((at) => pointAt(at))),
      { fill: 'none', strokeLinejoin: 'round', ...stroke },
    ),
  ];
}

/** The key wraps under the title. Returns its shapes and the row below it. */
function drawKey(lines: Line[], left: number, width: number): { shapes: Shape[]; bottom: number } {
  let [x, y] = [left, 40];
  const shapes = lines.flatMap((each, index) => {
    if (!each.name) return [];
    const name = shorten(each.name, 30);
    const length = 44 + name.length * LETTER_PX;
    if (x + length > width && x > left) [x, y] = [left, y + 18];
    x += length;
    return [
      line(x - length, y - 4, x - length + 24, y - 4, strokeOf(each, index)),
      label(x - length + 29, y, name, { fontSize: 12 }),
    ];
  });
  return { shapes, bottom: shapes.length > 0 ? y + 12 : 32 };
}

function drawAxes(chart: Chart, frame: Frame, xRange: AxisRange, yRange: AxisRange): Shape[] {
  const { left, right, top, bottom, toX, toY } = frame;
  const small = { fontSize: 11, fill: MUTED };
  const middle = (top + bottom) / 2;
  return [
    ...ticksOf(yRange, (bottom - top) / 28)
      .filter((value) => !chart.isYCount || Number.isInteger(value))
      .flatMap((value) => [
        line(left, toY(value), right, toY(value), { stroke: GRID }),
        label(left - 6, toY(value) + 4, String(value), { ...small, textAnchor: 'end' }),
      ]),
    ...ticksOf(xRange, (right - left) / 60).flatMap((value) => [
      line(toX(value), bottom, toX(value), bottom + 4, { stroke: MUTED }),
      label(toX(value), bottom + 16, String(value), { ...small, textAnchor: 'middle' }),
    ]),
    line(left, bottom, right, bottom, { stroke: MUTED }),
    label((left + right) / 2, bottom + 33, chart.xLabel, { ...small, textAnchor: 'middle' }),
    label(15, middle, chart.yLabel, {
      ...small,
      textAnchor: 'middle',
      transform: `rotate(-90 15 ${middle})`,
    }),
  ];
}

/** The app, the report and the saved picture all show these shapes. */
export function drawChart(chart: Chart, size: Size): Shape[] {
  const { lines = [], boxes = [], marks = [], spans = [] } = chart;
  const heights = lines.flatMap(({ y, error }) =>
    y.flatMap((value, at) => [value - (error?.[at] || 0), value + (error?.[at] || 0)]),
  );
  const xRange =
    chart.xRange ?? rangeOf([...lines.flatMap(({ x }) => x), ...boxes.flatMap(({ x }) => x)], 0);
  const yRange = chart.yRange ?? rangeOf([...heights, ...boxes.flatMap(({ y }) => y)], 0.06);
  const [left, right, bottom] = [64, size.width - 22, size.height - 42];
  const key = drawKey(lines, left, right);
  const top = Math.min(key.bottom, bottom - 40);
  const along = (value: number, [from, to]: AxisRange) => clamp((value - from) / (to - from), 0, 1);
  const toX = (value: number) => roundTo(left + along(value, xRange) * (right - left), 1);
  const toY = (value: number) =>
    roundTo(
      bottom - (chart.isYDown ? 1 - along(value, yRange) : along(value, yRange)) * (bottom - top),
      1,
    );
  const frame = { left, right, top, bottom, toX, toY };
  const fill = (x: AxisRange, y: AxisRange, style: Shape['attributes']) => {
    const [upper, lower] = extentOf(y.map(toY));
    return rect(
      toX(x[0]),
      upper,
      roundTo(toX(x[1]) - toX(x[0]), 1),
      roundTo(lower - upper, 1),
      style,
    );
  };

  return [
    label(left, 21, shorten(chart.title, size.width / 9), { fontSize: 14, fontWeight: 600 }),
    ...key.shapes,
    ...spans.map((span) => fill(span, yRange, { fill: INK, fillOpacity: 0.05 })),
    ...drawAxes(chart, frame, xRange, yRange),
    ...boxes.map(({ x, y, opacity }) =>
      fill(x, y, { fill: categoryColour(0), fillOpacity: roundTo(opacity, 2) }),
    ),
    ...lines.flatMap((each, index) => drawLine(each, index, frame)),
    ...marks
      .filter(({ x }) => x >= xRange[0] && x <= xRange[1])
      .flatMap(({ x, label: text = '' }) => {
        const side = along(x, xRange) > 0.6 ? -1 : 1;
        return [
          line(toX(x), top, toX(x), bottom, { stroke: INK, strokeDasharray: '4 4' }),
          label(toX(x) + side * 6, top + 11, text, {
            fontSize: 12,
            textAnchor: side < 0 ? 'end' : 'start',
          }),
        ];
      }),
  ];
}

export const CHART_SIZE = { width: 760, height: 340 };

/** The charts one under another. */
export function chartPicture(charts: readonly Chart[]): Picture {
  const { width, height } = CHART_SIZE;
  const shapes = charts.flatMap((chart, index) =>
    drawChart(chart, CHART_SIZE).map((shape) => ({
      ...shape,
      attributes: {
        ...shape.attributes,
        transform: `translate(0 ${index * height}) ${shape.attributes.transform ?? ''}`,
      },
      top: index * height,
      bottom: (index + 1) * height,
    })),
  );
  return { panels: [{ shapes }], chartSize: { width, height: height * charts.length } };
}
