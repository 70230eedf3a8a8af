import { rgb } from 'd3-color';
import { clamp, maxBy, sum } from '../../common/math/statistics.ts';
import { lengthMs } from '../../common/math/time-ranges.ts';
import { isOnPage } from '../../correction/place-fixations.ts';
import { byParticipant } from '../../results/participants.ts';
import type { SegmentResult } from '../../results/segment-result.ts';
import { circle, label, line, rect, type Shape, type Style } from '../svg/shapes.ts';
import { BOLD, textWidth } from '../svg/text.ts';
import { CATEGORY_COUNT, categoryColour } from './colours.ts';
import type { PagePicture, PictureView } from './picture.ts';

const MIN_RADIUS_PX = 11;
const NUMBER_FONT_SIZE = 12;

/** A fixation that continues through a scroll is drawn once, at its longest page fixation. */
function scanpathPoints({ segmentGaze }: SegmentResult) {
  return [
    ...Map.groupBy(segmentGaze.pageFixations.filter(isOnPage), ({ fixation }) => fixation),
  ].map(([fixation, pageFixations]) => ({
    ...maxBy(pageFixations, lengthMs)!,
    number: fixation + 1,
    radius: clamp(Math.sqrt(sum(pageFixations.map(lengthMs))), MIN_RADIUS_PX, 45),
  }));
}

/** On a page that is shrunk more than this, numbers would hide the path. */
const MAX_UNIT_FOR_NUMBERS_PX = 4;
/** More numbers than this would hide the path on any page that is shrunk. */
const MAX_NUMBERS = 600;

type PathPoint = ReturnType<typeof scanpathPoints>[number];

/** From rim to rim, so that no line crosses what was fixated. */
function saccade(from: PathPoint, to: PathPoint, style: Style): Shape[] {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length <= from.radius + to.radius) return [];
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  return [
    line(
      from.x + dx * from.radius,
      from.y + dy * from.radius,
      to.x - dx * to.radius,
      to.y - dy * to.radius,
      style,
    ),
  ];
}

/** On the top of its ring, which is above the fixated line of text. */
function numberShapes({ x, y, radius, number }: PathPoint, colour: string, size: number): Shape[] {
  const fontSize = NUMBER_FONT_SIZE * size;
  const width = textWidth(String(number), fontSize, BOLD) + fontSize * 0.3;
  const baseline = y - radius - fontSize * 0.1;
  return [
    rect(x - width / 2, baseline - fontSize * 0.88, width, fontSize * 1.04, {
      fill: '#fff',
      fillOpacity: 0.7,
      rx: fontSize / 4,
    }),
    label(x, baseline, String(number), {
      fill: darkened(colour),
      fontSize,
      fontWeight: BOLD,
      textAnchor: 'middle',
    }),
  ];
}

function darkened(colour: string): string {
  return rgb(colour).darker(0.6).formatHex();
}

/** Rings and not discs, so that the text under a fixation can be read. */
function pathShapes(
  fixations: PathPoint[],
  colour: string,
  unitPx: number,
  hasNumbers: boolean,
): Shape[] {
  const points = fixations.map((point) => ({
    ...point,
    radius: Math.max(point.radius, 3 * unitPx),
  }));
  const linePx = Math.max(1.5, unitPx);
  const stroke = { stroke: colour, strokeWidth: linePx, strokeOpacity: 0.55 };
  const ring = { fill: colour, fillOpacity: 0.1, stroke: colour, strokeWidth: 1.3 * linePx };
  return [
    ...points.slice(1).flatMap((point, index) => saccade(points[index]!, point, stroke)),
    ...points.map(({ x, y, radius }) => circle(x, y, radius, ring)),
    ...(hasNumbers
      ? points.flatMap((point) => numberShapes(point, colour, Math.max(1, unitPx * 0.75)))
      : []),
  ];
}

export function scanpaths(segmentResults: readonly SegmentResult[]): PagePicture {
  const participants = byParticipant(segmentResults);
  const paths = participants.flatMap((own, index) =>
    own.map((segmentResult) => ({
      points: scanpathPoints(segmentResult),
      colour: categoryColour(index),
    })),
  );
  const isCrowded = sum(paths.map(({ points }) => points.length)) > MAX_NUMBERS;
  function marks({ unitPx }: PictureView): Shape[] {
    const hasNumbers = unitPx <= (isCrowded ? 1 : MAX_UNIT_FOR_NUMBERS_PX);
    return paths.flatMap(({ points, colour }) => pathShapes(points, colour, unitPx, hasNumbers));
  }
  const entries = participants.slice(0, CATEGORY_COUNT).map((own, index) => ({
    label: own[0]!.participant.name,
    colour: categoryColour(index),
  }));
  const others = participants.length - entries.length;
  const title =
    others > 0 ? `Fixations in order (colours repeat for ${others} more)` : 'Fixations in order';
  return {
    panels: [{ marks }],
    legend: { title, entries },
    note: 'A larger circle is a longer fixation.',
  };
}
