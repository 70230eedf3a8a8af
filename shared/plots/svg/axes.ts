import type { ScaleLinear } from 'd3-scale';
import { GRID, label, line, MUTED, type Shape } from './shapes.ts';
import { widestOf } from './text.ts';

export type Scale = ScaleLinear<number, number>;

export interface Tick {
  value: number;
  text: string;
}

export interface TickOptions {
  /** Written after each number. */
  unit?: string;
  /** True where the values have no fractions. */
  isWhole?: boolean;
}

/** A comma among thousands is a decimal mark to many readers, so there is none. */
export function ticksOf(scale: Scale, count: number, { unit = '', isWhole }: TickOptions = {}) {
  const format = scale.tickFormat(count, '~f');
  return scale
    .ticks(count)
    .filter((value) => !isWhole || Number.isInteger(value))
    .map((value): Tick => ({ value, text: format(value) + unit }));
}

/** As many ticks as fit with space between their numbers. */
export function ticksAcross(scale: Scale, fontSize: number, options?: TickOptions): Tick[] {
  const [from, to] = scale.range() as [number, number];
  const width = Math.abs(to - from);
  for (let count = Math.max(2, Math.min(10, Math.floor(width / (fontSize * 5)))); ; count--) {
    const ticks = ticksOf(scale, count, options);
    const texts = ticks.map(({ text }) => text);
    const needed = (widestOf(texts, fontSize) + fontSize) * (ticks.length - 1);
    if (needed <= width || count === 1) return ticks;
  }
}

interface AxisLayout {
  y: number;
  fontSize: number;
  title?: string;
  /** With it, lines go up from the ticks to this row. */
  gridTop?: number;
}

/** The room that an axis and its title take under a plot. */
export function axisHeight(fontSize: number): number {
  return fontSize * 3.5;
}

export function axisBelow(scale: Scale, ticks: readonly Tick[], layout: AxisLayout): Shape[] {
  const { y, fontSize, title, gridTop } = layout;
  const [left, right] = scale.range() as [number, number];
  const text = { fontSize, fill: MUTED, textAnchor: 'middle' };
  const shapes = ticks.flatMap(({ value, text: number }) => {
    const x = scale(value);
    return [
      ...(gridTop === undefined ? [] : [line(x, gridTop, x, y, { stroke: GRID })]),
      line(x, y, x, y + fontSize / 3, { stroke: MUTED }),
      label(x, y + fontSize * 1.45, number, text),
    ];
  });
  shapes.push(line(left, y, right, y, { stroke: MUTED }));
  if (title) shapes.push(label((left + right) / 2, y + fontSize * 3, title, text));
  return shapes;
}

/** The room that the numbers and the title take left of a plot. */
export function axisWidth(ticks: readonly Tick[], fontSize: number, title: string): number {
  const texts = ticks.map(({ text }) => text);
  return widestOf(texts, fontSize) + fontSize * (title ? 2.6 : 0.8);
}

/** The y axis. Its title is at the left edge, and its grid lines cross the plot. */
export function axisBeside(
  scale: Scale,
  ticks: readonly Tick[],
  {
    left,
    right,
    fontSize,
    title,
  }: { left: number; right: number; fontSize: number; title: string },
): Shape[] {
  const text = { fontSize, fill: MUTED };
  const [from, to] = scale.range() as [number, number];
  const middle = (from + to) / 2;
  const turned = { textAnchor: 'middle', transform: `rotate(-90 ${fontSize} ${middle})` };
  return [
    ...ticks.flatMap(({ value, text: number }) => {
      const y = scale(value);
      return [
        line(left, y, right, y, { stroke: GRID }),
        label(left - fontSize / 2, y + fontSize * 0.36, number, { ...text, textAnchor: 'end' }),
      ];
    }),
    ...(title ? [label(fontSize, middle, title, { ...text, ...turned })] : []),
  ];
}
