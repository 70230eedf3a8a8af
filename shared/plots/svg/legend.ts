import { scaleLinear } from 'd3-scale';
import { clamp, sum } from '../../common/math/statistics.ts';
import { axisBelow, ticksAcross, type Scale, type Tick } from './axes.ts';
import {
  circle,
  FRAME,
  INK,
  label,
  line,
  moved,
  MUTED,
  rect,
  type Drawing,
  type Shape,
} from './shapes.ts';
import { BOLD, fitted, inkOn, textWidth, widestOf } from './text.ts';

/** Red, green, blue and alpha for each of 256 levels. */
export type ColourTable = Uint8Array;

/** A continuous colour scale. */
export interface Ramp {
  title: string;
  colours: ColourTable;
  range: [low: number, high: number];
  /** Written after each number. */
  unit: string;
  isWhole?: boolean;
  /** What the two sides of a scale around 0 mean. Its numbers then have no sign. */
  ends?: [low: string, high: string];
}

export interface KeyEntry {
  label: string;
  colour: string;
  /** A number in the swatch, by which the picture refers to it. */
  badge?: string;
  /** Follows the label, and is never cut. */
  value?: string;
  /** If set, the swatch is a line with these dashes. Empty means solid. */
  dashes?: string;
}

export interface Key {
  title?: string;
  entries: KeyEntry[];
}

export type Legend = Ramp | Key;

const RAMP_STEPS = 96;
const MAX_COLUMNS = 12;
/** These are in font sizes. */
const RAMP_LENGTH = 24;
const MIN_RAMP_LENGTH = 16;
const ROW_HEIGHT = 1.6;
const LONGEST_ENTRY = 30;

/** The colour blended over white. */
function onWhite(colours: ColourTable, share: number): string {
  const [red, green, blue, alpha] = colours.subarray(Math.round(share * 255) * 4);
  const mixed = [red!, green!, blue!].map((value) => 255 + ((value - 255) * alpha!) / 255);
  return `rgb(${mixed.map(Math.round).join(',')})`;
}

/** The maximum always has a tick, because readers compare it between pictures. */
function rampTicks({ range, unit, isWhole, ends }: Ramp, scale: Scale, fontSize: number): Tick[] {
  const tickAt = (value: number) => ({ value, text: `${Number(value.toPrecision(3))}${unit}` });
  const outer = range.map((value) => (isWhole ? { value, text: `${value}` } : tickAt(value)));
  const isClear = (tick: Tick) =>
    outer.every(({ value, text }) => {
      const halves = textWidth(text + tick.text, fontSize) / 2;
      return Math.abs(scale(value) - scale(tick.value)) > halves + fontSize * 0.8;
    });
  const inner = ticksAcross(scale, fontSize, { unit, isWhole }).filter(isClear);
  return [...outer, ...inner].map(({ value, text }) => ({
    value,
    text: ends ? text.replace(/^[-−]/, '') : text,
  }));
}

function drawRamp(ramp: Ramp, maxWidth: number, fontSize: number): Drawing {
  const { colours, range, unit, ends } = ramp;
  if (range[0] === range[1]) {
    const value = ends ? 'no difference anywhere' : `${range[0]}${unit} everywhere`;
    return drawKey({ title: `${ramp.title}: ${value}`, entries: [] }, maxWidth, fontSize);
  }
  const title = fitted(ramp.title, maxWidth, fontSize, BOLD);
  const titleWidth = textWidth(title, fontSize, BOLD);
  const endNames = (ends ?? ['', '']).map((end) =>
    fitted(end, (maxWidth - MIN_RAMP_LENGTH * fontSize) / 2, fontSize),
  );
  const [before, after] = endNames.map((name) =>
    name ? textWidth(name, fontSize) + fontSize * 0.6 : fontSize * 1.8,
  ) as [number, number];
  const length = Math.min(RAMP_LENGTH * fontSize, maxWidth - before - after);
  const isInLine = titleWidth + fontSize * 1.5 + before + length + after <= maxWidth;
  const left = isInLine ? titleWidth + (ends ? fontSize * 1.5 + before : fontSize * 1.2) : before;
  const top = isInLine ? 0 : fontSize * ROW_HEIGHT;
  const barHeight = fontSize * 1.1;
  const scale = scaleLinear(range, [left, left + length]);

  const stepWidth = length / RAMP_STEPS;
  const steps = Array.from({ length: RAMP_STEPS }, (_, step) => {
    const x = left + step * stepWidth;
    // Steps overlap, or pale seams would show between them.
    const width = Math.min(stepWidth * 2, left + length - x);
    return rect(x, top, width, barHeight, { fill: onWhite(colours, step / (RAMP_STEPS - 1)) });
  });
  const baseline = top + fontSize * 0.92;
  return {
    width: Math.max(titleWidth, left + length + after),
    height: top + barHeight + fontSize * 1.7,
    shapes: [
      label(0, fontSize * 0.92, title, { fontSize, fontWeight: BOLD }),
      ...steps,
      rect(left, top, length, barHeight, { fill: 'none', stroke: FRAME }),
      ...axisBelow(scale, rampTicks(ramp, scale, fontSize), { y: top + barHeight, fontSize }),
      label(left - fontSize * 0.6, baseline, endNames[0]!, { fontSize, textAnchor: 'end' }),
      label(left + length + fontSize * 0.6, baseline, endNames[1]!, { fontSize }),
    ],
  };
}

/** The origin is the middle of its left edge. */
export function swatch(
  { colour, badge, dashes }: KeyEntry,
  width: number,
  fontSize: number,
): Shape[] {
  if (dashes !== undefined) {
    const stroke = { stroke: colour, strokeWidth: fontSize / 6, strokeDasharray: dashes || 'none' };
    return [line(0, 0, width, 0, stroke)];
  }
  if (!badge) return [circle(width / 2, 0, width / 2, { fill: colour })];
  const numeral = { fontSize: fontSize * 0.85, fontWeight: BOLD, textAnchor: 'middle' };
  return [
    rect(0, -fontSize * 0.62, width, fontSize * 1.24, { fill: colour, rx: 3 }),
    label(width / 2, fontSize * 0.31, badge, { ...numeral, fill: inkOn(colour) }),
  ];
}

export function swatchWidth(entries: readonly KeyEntry[], fontSize: number): number {
  if (entries.some(({ dashes }) => dashes !== undefined)) return fontSize * 2;
  const badges = entries.flatMap(({ badge }) => badge ?? []);
  if (badges.length === 0) return fontSize * 0.9;
  return Math.max(fontSize * 1.24, widestOf(badges, fontSize * 0.85, BOLD) + fontSize * 0.5);
}

function drawEntry(
  entry: KeyEntry,
  markWidth: number,
  maxWidth: number,
  fontSize: number,
): Drawing {
  const textX = markWidth + fontSize * 0.45;
  const valueWidth = entry.value ? textWidth(entry.value, fontSize, BOLD) + fontSize * 0.45 : 0;
  const name = fitted(entry.label, maxWidth - textX - valueWidth, fontSize);
  const width = textX + textWidth(name, fontSize) + valueWidth;
  const [middle, baseline] = [fontSize * 0.62, fontSize * 0.98];
  const shapes = [
    ...moved(swatch(entry, markWidth, fontSize), 0, middle),
    label(textX, baseline, name, { fontSize, fill: entry.value ? MUTED : INK }),
    label(width, baseline, entry.value ?? '', { fontSize, fontWeight: BOLD, textAnchor: 'end' }),
  ];
  return { width, height: fontSize * 1.3, shapes };
}

/** The widths of the most columns that fit, where items fill them row by row. */
function columnSteps(widths: readonly number[], room: number): number[] {
  for (let count = clamp(widths.length, 1, MAX_COLUMNS); ; count--) {
    const steps = Array.from({ length: count }, () => 0);
    widths.forEach(
      (width, index) => (steps[index % count] = Math.max(steps[index % count]!, width)),
    );
    if (count === 1 || sum(steps) <= room) return steps;
  }
}

/** In one line where they fit, and else in columns under the title. */
function drawKey({ title = '', entries }: Key, maxWidth: number, fontSize: number): Drawing {
  const [gap, rowHeight] = [fontSize * 1.4, fontSize * ROW_HEIGHT];
  const markWidth = swatchWidth(entries, fontSize);
  const longest = Math.min(maxWidth, LONGEST_ENTRY * fontSize);
  const drawn = entries.map((entry) => drawEntry(entry, markWidth, longest, fontSize));
  const heading = fitted(title, maxWidth, fontSize, BOLD);
  const headingWidth = heading ? textWidth(heading, fontSize, BOLD) + gap : 0;
  const shapes = [label(0, fontSize * 0.98, heading, { fontSize, fontWeight: BOLD })];

  if (headingWidth + sum(drawn.map(({ width }) => width + gap)) - gap <= maxWidth) {
    let x = headingWidth;
    for (const each of drawn) {
      shapes.push(...moved(each.shapes, x, 0));
      x += each.width + gap;
    }
    return { width: x - gap, height: fontSize * 1.3, shapes };
  }
  const steps = columnSteps(
    drawn.map(({ width }) => width + gap),
    maxWidth + gap,
  );
  const firstRow = heading ? 1 : 0;
  drawn.forEach((each, index) => {
    const row = firstRow + Math.floor(index / steps.length);
    shapes.push(...moved(each.shapes, sum(steps.slice(0, index % steps.length)), row * rowHeight));
  });
  const rows = firstRow + Math.ceil(drawn.length / steps.length);
  const width = Math.max(headingWidth, sum(steps)) - gap;
  return { width, height: (rows - 1) * rowHeight + fontSize * 1.3, shapes };
}

export function drawLegend(legend: Legend, maxWidth: number, fontSize: number): Drawing {
  const drawn =
    'entries' in legend
      ? drawKey(legend, maxWidth, fontSize)
      : drawRamp(legend, maxWidth, fontSize);
  return { ...drawn, shapes: drawn.shapes.filter(({ text }) => text !== '') };
}

const CARD = { fontSize: 13, paddingPx: 12, innerWidthPx: 290 };

/** On a small white card, for a picture that is the page's own size. */
export function legendCard(legend: Legend): Drawing {
  const { fontSize, paddingPx, innerWidthPx } = CARD;
  const ends = ('ends' in legend && legend.ends) || [];
  const wanted = Math.max(
    innerWidthPx,
    textWidth(legend.title ?? '', fontSize, BOLD),
    MIN_RAMP_LENGTH * fontSize + 2 * widestOf(ends, fontSize),
  );
  const inner = drawLegend(legend, Math.min(wanted, 2 * innerWidthPx), fontSize);
  const [width, height] = [inner.width, inner.height].map(
    (px) => Math.ceil(px) + 2 * paddingPx,
  ) as [number, number];
  const card = rect(0.5, 0.5, width - 1, height - 1, { fill: '#fff', stroke: FRAME, rx: 8 });
  return { width, height, shapes: [card, ...moved(inner.shapes, paddingPx, paddingPx)] };
}
