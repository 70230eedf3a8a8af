import {
  firstAtOrAfter,
  firstIndexWhere,
  lastAtOrBefore,
} from '../../../../shared/common/math/search.ts';
import { clamp, extentOf, roundStep } from '../../../../shared/common/math/statistics.ts';
import type { TimeRange } from '../../../../shared/common/math/time-ranges.ts';
import { formatTime } from '../../../../shared/common/text/time.ts';
import { toTrackerTime, type Clock } from '../../../../shared/gaze/samples/clock.ts';
import type { filmstripLayout } from '../../../../shared/project/media.ts';
import {
  stepIndexAt,
  type MapStep,
  type ScreenMap,
} from '../../../../shared/screen-map/screen-map.ts';
import type { ReplaySegment } from '../model/useReplay.ts';
import { describeEvent, pupilTraceOf, type Lane, type LaneName, type Marks } from './lanes.ts';
import type { TimeScale } from './view.ts';

export interface Filmstrip extends ReturnType<typeof filmstripLayout> {
  url: string;
  image: ImageBitmap;
}

interface Drawing {
  scale: TimeScale;
  lanes: Record<LaneName, Lane>;
  marks: Marks;
  /** When the gaze was on something that differs from the page image. */
  differing: TimeRange[];
  segments: ReplaySegment[];
  maxScrollY: number;
  /** 0 where nothing is scrolled sideways. */
  maxScrollX: number;
  frameTimesMs: readonly number[] | undefined;
  filmstrip: Filmstrip | undefined;
  pupil: ReturnType<typeof pupilTraceOf>;
  clock: Clock;
  colour(name: string): string;
}

type Context = CanvasRenderingContext2D;

const CLOCK_STEPS_MS = [
  15_000, 30_000, 60_000, 120_000, 300_000, 600_000, 900_000, 1_800_000, 3_600_000,
];
const EVENT_COLOURS = {
  wheel: 'accent',
  key: 'warning',
  click: 'gaze',
  message: 'good',
  mark: 'good',
};
const LETTER_PX = 6.2;
const HOLD_PUPIL_MS = 100;

/** Visits at most about one item a pixel, however many there are. They must be in time order. */
function forEachVisible<Item extends TimeRange>(
  items: readonly Item[],
  scale: TimeScale,
  visit: (item: Item, index: number) => void,
): void {
  const firstPast = (timeMs: number) =>
    firstIndexWhere(items.length, (at) => items[at]!.stopMs >= timeMs);
  let index = firstPast(scale.startMs);
  while (index < items.length && items[index]!.startMs <= scale.stopMs) {
    visit(items[index]!, index);
    index = Math.max(index + 1, firstPast(items[index]!.stopMs + scale.msPerPx));
  }
}

function fillTimeRange(
  context: Context,
  scale: TimeScale,
  { startMs, stopMs }: TimeRange,
  top: number,
  height: number,
): void {
  if (stopMs < scale.startMs || startMs > scale.stopMs) return;
  const left = Math.max(-1, Math.round(scale.toX(startMs)));
  context.fillRect(
    left,
    top,
    Math.max(1, Math.min(scale.width + 1, Math.round(scale.toX(stopMs))) - left),
    height,
  );
}

function drawRuler(context: Context, { scale, lanes, frameTimesMs = [], colour }: Drawing): void {
  const { height } = lanes.Time;
  const wantedMs = scale.msPerPx * 90;
  const stepMs =
    (wantedMs > 10_000 && CLOCK_STEPS_MS.find((step) => step >= wantedMs)) || roundStep(wantedMs);
  const decimals = stepMs >= 1000 ? 0 : stepMs >= 100 ? 1 : 3;
  context.fillStyle = colour('muted');
  for (
    let timeMs = Math.ceil(scale.startMs / stepMs) * stepMs;
    timeMs <= scale.stopMs;
    timeMs += stepMs
  ) {
    const x = Math.round(scale.toX(timeMs));
    context.fillRect(x, height - 9, 1, 9);
    context.fillText(formatTime(timeMs, decimals), x + 4, 13);
  }
  const [first, end] = [
    firstAtOrAfter(frameTimesMs, scale.startMs),
    firstAtOrAfter(frameTimesMs, scale.stopMs),
  ];
  if (end - first > scale.width / 6) return;
  for (const timeMs of frameTimesMs.slice(first, end))
    context.fillRect(Math.round(scale.toX(timeMs)), height - 4, 1, 4);
}

export function thumbAt({ stepMs, count, columns, width, height }: Filmstrip, timeMs: number) {
  const index = clamp(Math.round(timeMs / stepMs), 0, count - 1);
  return { x: (index % columns) * width, y: Math.floor(index / columns) * height };
}

function drawFilmstrip(context: Context, { scale, lanes, filmstrip }: Drawing): void {
  if (!filmstrip) return;
  const { top, height } = lanes.Video;
  const width = ((height - 2) * filmstrip.width) / filmstrip.height;
  const thumbMs = width * scale.msPerPx;
  for (
    let timeMs = Math.floor(scale.startMs / thumbMs) * thumbMs;
    timeMs < scale.stopMs;
    timeMs += thumbMs
  ) {
    const { x, y } = thumbAt(filmstrip, timeMs + thumbMs / 2);
    context.drawImage(
      filmstrip.image,
      x,
      y,
      filmstrip.width,
      filmstrip.height,
      scale.toX(timeMs),
      top + 1,
      width - 1,
      height - 2,
    );
  }
}

/** The top of the lane is the top of the page. Steps are drawn as bars, which is faster than a path. */
function drawOffsets(
  context: Context,
  { scale, lanes }: Drawing,
  map: ScreenMap,
  range: TimeRange,
  thickness: number,
  depthOf: (step: MapStep) => number,
): void {
  const toY = (step: MapStep) =>
    Math.round(lanes.Scroll.top + 4 + clamp(depthOf(step), 0, 1) * (lanes.Scroll.height - 14));
  const endMs = Math.min(range.stopMs, scale.stopMs);
  let lastY = NaN;
  for (let startMs = Math.max(range.startMs, scale.startMs); startMs < endMs;) {
    const index = stepIndexAt(map, startMs);
    const y = toY(map[index]!);
    const stopMs = Math.min(
      endMs,
      Math.max(map[index + 1]?.timeMs ?? Infinity, startMs + scale.msPerPx),
    );
    // Nothing is drawn at NaN, which leaves a gap where the offset is unknown.
    fillTimeRange(context, scale, { startMs, stopMs }, y, thickness);
    if (y !== lastY)
      context.fillRect(
        Math.round(scale.toX(startMs)),
        Math.min(y, lastY),
        thickness,
        Math.abs(y - lastY) + thickness,
      );
    [startMs, lastY] = [stopMs, y];
  }
}

function drawScroll(context: Context, drawing: Drawing): void {
  const { scale, colour, maxScrollX, maxScrollY } = drawing;
  const { top, height } = drawing.lanes.Scroll;
  const down = ({ scrollY }: MapStep) => scrollY / maxScrollY;
  const across = ({ scrollX = 0, scrollY }: MapStep) =>
    Number.isNaN(scrollY) ? NaN : scrollX / maxScrollX;
  for (const { segment, plan, otherSourceMap, doubts } of drawing.segments) {
    if (!plan) continue;
    context.fillStyle = colour('warning');
    for (const doubt of doubts) {
      // A disagreement between the sources is a thin bar, which does not hide the curves.
      context.globalAlpha = doubt.reason === 'disagree' ? 0.8 : 0.35;
      if (doubt.reason === 'disagree') fillTimeRange(context, scale, doubt, top + height - 5, 3);
      else fillTimeRange(context, scale, doubt, top, height);
    }
    context.globalAlpha = 0.3;
    context.fillStyle = colour('good');
    for (const fix of [...segment.fixes, ...segment.partFixes])
      fillTimeRange(context, scale, fix, top, height);
    context.globalAlpha = 1;
    context.fillStyle = colour('muted');
    if (otherSourceMap) drawOffsets(context, drawing, otherSourceMap, plan, 1, down);
    context.fillStyle = colour('good');
    if (maxScrollX > 0) drawOffsets(context, drawing, plan.map, plan, 2, across);
    context.fillStyle = colour('accent');
    drawOffsets(context, drawing, plan.map, plan, 2, down);
  }
}

function drawEvents(context: Context, { scale, lanes, marks: { events }, colour }: Drawing): void {
  const { top, height } = lanes.Events;
  forEachVisible(events, scale, ({ event, startMs }, index) => {
    const x = Math.round(scale.toX(startMs));
    context.fillStyle = colour(EVENT_COLOURS[event.kind]);
    context.fillRect(x - 1, top + 4, 2, height - 8);
    const room = scale.toX(events[index + 1]?.startMs ?? Infinity) - x - 10;
    if (event.kind === 'wheel' || room < 40) return;
    context.fillStyle = colour('muted');
    context.fillText(
      describeEvent(event).slice(0, Math.min(60, room / LETTER_PX)),
      x + 5,
      top + 14,
    );
  });
}

/** For each column of pixels, a bar from the smallest to the largest of three of its samples. */
function drawPupil(context: Context, { scale, lanes, pupil, clock, colour }: Drawing): void {
  if (!pupil) return;
  const { top, height } = lanes.Pupil;
  const toY = (size: number) =>
    top + 3 + clamp((pupil.max - size) / (pupil.max - pupil.min || 1), 0, 1) * (height - 8);
  const rowAt = (x: number) => lastAtOrBefore(pupil.timeMs, toTrackerTime(clock, scale.toMs(x)));
  context.fillStyle = colour('good');
  for (let x = 0; x < scale.width; x++) {
    const [first, last] = [rowAt(x), rowAt(x + 1)];
    if (first < 0 || toTrackerTime(clock, scale.toMs(x)) - pupil.timeMs[last]! > HOLD_PUPIL_MS)
      continue;
    const [min, max] = extentOf(
      [0, 0.5, 1].map((share) => pupil.sizeAt(Math.round(first + (last - first) * share))),
    );
    if (max >= min) context.fillRect(x, toY(max), 1, toY(min) - toY(max) + 1.5);
  }
}

export function drawTimeline(context: Context, drawing: Drawing): void {
  const { scale, lanes, marks, colour } = drawing;
  const drawTimeRanges = (timeRanges: TimeRange[], { top, height }: Lane, name: string) => {
    context.fillStyle = colour(name);
    forEachVisible(timeRanges, scale, (timeRange) =>
      fillTimeRange(context, scale, timeRange, top + 4, height - 9),
    );
  };
  context.font = '11px "Inter Variable", sans-serif';
  context.fillStyle = colour('line');
  for (const { top, height } of Object.values(lanes))
    context.fillRect(0, top + height - 1, scale.width, 1);
  drawRuler(context, drawing);
  drawFilmstrip(context, drawing);
  drawScroll(context, drawing);
  drawEvents(context, drawing);
  drawPupil(context, drawing);
  drawTimeRanges(marks.fixations, lanes.Fixations, 'gaze');
  drawTimeRanges(drawing.differing, lanes.Differs, 'bad');
  drawTimeRanges(marks.lost, lanes['Lost gaze'], 'bad');
}
