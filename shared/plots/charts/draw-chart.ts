import { scaleLinear } from 'd3-scale';
import { area, line as curve } from 'd3-shape';
import type { Size } from '../../common/math/geometry.ts';
import { clamp, extentOf, roundTo } from '../../common/math/statistics.ts';
import { categoryColour } from '../on-page/colours.ts';
import type { ChartPicture } from '../on-page/picture.ts';
import {
  axisBelow,
  axisBeside,
  axisHeight,
  axisWidth,
  ticksAcross,
  ticksOf,
  type Scale,
} from '../svg/axes.ts';
import { drawLegend, type Key } from '../svg/legend.ts';
import {
  INK,
  label,
  line,
  moved,
  MUTED,
  path,
  rect,
  type Shape,
  type Style,
} from '../svg/shapes.ts';
import { BOLD, fitted, textWidth } from '../svg/text.ts';
import type { AxisRange, Chart, Line } from './chart.ts';

/** Lines also differ in their dashes, so they can be distinguished in black and white. */
const DASHES = ['', '8 3', '2 3', '10 3 2 3'];
const SMALL_FONT_SIZE = 11.5;

export const CHART_SIZE = { width: 760, height: 340 };

function rangeOf(values: number[], padding: number): AxisRange {
  const [low, high] = extentOf(values);
  if (!Number.isFinite(low)) return [0, 1];
  const margin = low === high ? Math.abs(low) / 20 || 1 : (high - low) * padding;
  return [low === 0 ? 0 : low - margin, high + margin];
}

function rangesOf({ xRange, yRange, lines = [], boxes = [] }: Chart) {
  const heights = () =>
    lines.flatMap(({ y, error }) =>
      y.flatMap((value, at) => [value - (error?.[at] || 0), value + (error?.[at] || 0)]),
    );
  return {
    xRange:
      xRange ??
      rangeOf(
        [...lines, ...boxes].flatMap(({ x }) => x),
        0,
      ),
    yRange: yRange ?? rangeOf([...heights(), ...boxes.flatMap(({ y }) => y)], 0.06),
  };
}

/** A trace of raw values has its own colour and no band. It is drawn thin and solid. */
function isTrace({ colour, error }: Line): boolean {
  return colour !== undefined && !error;
}

function lineStyleOf(each: Line, index: number) {
  return {
    colour: each.colour ?? categoryColour(index),
    dashes: isTrace(each) ? '' : DASHES[index % DASHES.length]!,
  };
}

function drawLine(each: Line, index: number, toX: Scale, toY: Scale, fontSize: number): Shape[] {
  const { x, y, error } = each;
  const { colour, dashes } = lineStyleOf(each, index);
  const points = [...x.keys()];
  const across = (at: number) => toX(x[at]!);
  const middle = curve(across, (at) => toY(y[at]!)).defined((at) => Number.isFinite(y[at]));
  const stroke = {
    fill: 'none',
    stroke: colour,
    strokeWidth: fontSize / (isTrace(each) ? 9 : 6),
    strokeDasharray: dashes || 'none',
    strokeLinejoin: 'round',
    // A point between two gaps shows only as its cap.
    strokeLinecap: dashes ? 'butt' : 'round',
  };
  const drawn = path(middle.digits(1)(points) ?? '', stroke);
  if (!error) return [drawn];
  const edge = (side: number) => (at: number) => toY(y[at]! + side * error[at]!);
  const band = area(across, edge(-1), edge(1)).defined((at) =>
    Number.isFinite(y[at]! + error[at]!),
  );
  return [path(band.digits(1)(points) ?? '', { fill: colour, fillOpacity: 0.16 }), drawn];
}

/** The axes and what is between them. */
function drawPlot(chart: Chart, { width, height }: Size, fontSize: number): Shape[] {
  const { lines = [], boxes = [], marks = [], spans = [] } = chart;
  const { xRange, yRange } = rangesOf(chart);
  const [top, bottom] = [fontSize * 0.6, height - axisHeight(fontSize)];
  const toY = scaleLinear(yRange, chart.isYDown ? [top, bottom] : [bottom, top]).clamp(true);
  const yCount = clamp((bottom - top) / (fontSize * 3), 2, 8);
  const yTicks = ticksOf(toY, yCount, { isWhole: chart.isYCount });
  const [left, right] = [axisWidth(yTicks, fontSize, chart.yLabel), width - fontSize * 1.4];
  const toX = scaleLinear(xRange, [left, right]).clamp(true);

  const fill = (x: AxisRange, y: AxisRange, style: Style) => {
    const [upper, lower] = extentOf(y.map((value) => roundTo(toY(value), 1)));
    const [from, to] = extentOf(x.map((value) => roundTo(toX(value), 1)));
    return rect(from, upper, to - from, lower - upper, style);
  };
  const drawMark = ({ x, label: text }: NonNullable<Chart['marks']>[number]) => {
    const side = toX(x) > left + 0.6 * (right - left) ? -1 : 1;
    const style = { fontSize, textAnchor: side < 0 ? 'end' : 'start' };
    return [
      line(toX(x), top, toX(x), bottom, { stroke: INK, strokeDasharray: '4 4' }),
      ...(text ? [label(toX(x) + side * 6, top + fontSize, text, style)] : []),
    ];
  };
  return [
    ...spans.map((span) => fill(span, yRange, { fill: INK, fillOpacity: 0.05 })),
    ...axisBeside(toY, yTicks, { left, right, fontSize, title: chart.yLabel }),
    ...axisBelow(toX, ticksAcross(toX, fontSize, { isWhole: chart.isXWhole }), {
      y: bottom,
      fontSize,
      title: chart.xLabel,
    }),
    ...boxes.map(({ x, y, opacity }) =>
      fill(x, y, { fill: categoryColour(0), fillOpacity: roundTo(opacity, 2) }),
    ),
    ...lines.flatMap((each, index) => drawLine(each, index, toX, toY, fontSize)),
    ...marks.filter(({ x }) => x >= xRange[0] && x <= xRange[1]).flatMap(drawMark),
  ];
}

function keyOf({ lines = [] }: Chart): Key | undefined {
  const entries = lines.flatMap((each, index) =>
    each.name ? [{ label: each.name, ...lineStyleOf(each, index) }] : [],
  );
  return entries.length > 0 ? { entries } : undefined;
}

/** Small, with its title and key, for a screen or a report that shows many. */
export function drawChart(chart: Chart, size: Size, freeCornerPx = 0): Shape[] {
  const margin = 10;
  const width = size.width - 2 * margin;
  const title = fitted(chart.title, width - freeCornerPx, 14, BOLD);
  const titleWidth = textWidth(title, 14, BOLD) + 12;
  const subtitle = chart.subtitle && fitted(chart.subtitle, width - freeCornerPx - titleWidth, 12);
  const key = keyOf(chart);
  const legend = key && drawLegend(key, width - freeCornerPx, 12);
  const top = Math.min(32 + (legend ? legend.height + 4 : 0), size.height - 90);
  const plot = drawPlot(chart, { width, height: size.height - top - 2 }, SMALL_FONT_SIZE);
  return [
    label(margin, 21, title, { fontSize: 14, fontWeight: BOLD }),
    ...(subtitle ? [label(margin + titleWidth, 21, subtitle, { fontSize: 12, fill: MUTED })] : []),
    ...moved(legend?.shapes ?? [], margin, 30),
    ...moved(plot, margin, top),
  ];
}

export function chartPicture(chart: Chart): ChartPicture {
  return {
    legend: keyOf(chart),
    heights: (fontSize) => [fontSize * 18, Infinity],
    draw: (size, fontSize) => drawPlot(chart, size, fontSize),
  };
}
