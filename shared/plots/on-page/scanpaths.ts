import { clamp, maxBy, sum } from '../../common/math/statistics.ts';
import { lengthMs } from '../../common/math/time-ranges.ts';
import { isOnPage } from '../../correction/place-fixations.ts';
import { byParticipant } from '../../results/participants.ts';
import type { SegmentResult } from '../../results/segment-result.ts';
import { circle, label, line, type Shape } from '../svg/shapes.ts';
import { BOLD } from '../svg/text.ts';
import { CATEGORY_COUNT, categoryColour } from './colours.ts';
import type { PagePicture, PictureView } from './picture.ts';

const MIN_RADIUS_PX = 11;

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

function pathShapes(
  points: ReturnType<typeof scanpathPoints>,
  colour: string,
  unitPx: number,
  hasNumbers: boolean,
): Shape[] {
  const size = Math.max(1, unitPx * (hasNumbers ? 0.75 : 0.25));
  const stroke = { stroke: colour, strokeWidth: Math.max(2, unitPx), strokeOpacity: 0.55 };
  const disc = { fill: colour, fillOpacity: 0.75, stroke: '#fff', strokeWidth: 1.5 * size };
  const numeral = { fill: '#fff', fontSize: 13 * size, fontWeight: BOLD, textAnchor: 'middle' };
  return [
    ...points
      .slice(1)
      .map(({ x, y }, index) => line(points[index]!.x, points[index]!.y, x, y, stroke)),
    ...points.flatMap(({ x, y, radius, number }) => [
      circle(x, y, radius + MIN_RADIUS_PX * (size - 1), disc),
      ...(hasNumbers ? [label(x, y + 4.5 * size, String(number), numeral)] : []),
    ]),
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
