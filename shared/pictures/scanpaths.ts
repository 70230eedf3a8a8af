import { isOnPage } from '../correction/page-fixations.ts';
import { clamp, maxBy, sum } from '../math/statistics.ts';
import { lengthMs } from '../math/stretches.ts';
import { byParticipant } from '../results/participants.ts';
import type { Viewing } from '../results/viewing.ts';
import { categoryColour } from './colours.ts';
import type { Picture } from './picture.ts';
import { circle, label, line, type Shape } from './shapes.ts';

/** A fixation that outlasts a scroll is drawn once, where it rested longest. */
function stopsOf({ looks }: Viewing) {
  return [...Map.groupBy(looks.pieces.filter(isOnPage), ({ fixation }) => fixation)].map(
    ([fixation, pieces]) => ({
      ...maxBy(pieces, lengthMs)!,
      number: fixation + 1,
      radius: clamp(Math.sqrt(sum(pieces.map(lengthMs))), 11, 45),
    }),
  );
}

function pathShapes(viewing: Viewing, colour: string): Shape[] {
  const stops = stopsOf(viewing);
  const stroke = { stroke: colour, strokeWidth: 2, strokeOpacity: 0.55 };
  const disc = { fill: colour, fillOpacity: 0.75, stroke: '#fff', strokeWidth: 1.5 };
  const numeral = { fill: '#fff', fontSize: 13, fontWeight: 700, textAnchor: 'middle' };
  return [
    ...stops
      .slice(1)
      .map(({ x, y }, index) => line(stops[index]!.x, stops[index]!.y, x, y, stroke)),
    ...stops.flatMap(({ x, y, radius, number }) => [
      circle(x, y, radius, disc),
      label(x, y + 4.5, String(number), numeral),
    ]),
  ];
}

export function scanpaths(viewings: readonly Viewing[]): Picture {
  const people = byParticipant(viewings);
  const shapes = people.flatMap((own, index) =>
    own.flatMap((viewing) => pathShapes(viewing, categoryColour(index))),
  );
  const entries = people.map((own, index) => ({
    label: own[0]!.participant.name,
    colour: categoryColour(index),
  }));
  return { panels: [{ shapes }], legend: { title: 'Fixations in order', entries } };
}
