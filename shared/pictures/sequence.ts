import type { Aoi } from '../aois/aoi.ts';
import { roundStep } from '../math/statistics.ts';
import { lengthMs } from '../math/stretches.ts';
import type { Counting } from '../project/model.ts';
import { looksAtAoi } from '../results/aoi-looks.ts';
import type { Viewing } from '../results/viewing.ts';
import { shorten } from '../text/names.ts';
import { categoryColour } from './colours.ts';
import type { Picture } from './picture.ts';
import { label, line, rect, type Shape } from './shapes.ts';

const WIDTH = 1200;
const PLOT = { left: 230, right: WIDTH - 40, top: 24 };
const LANE_PX = 18;
const HEADING_PX = 30;

/** For each segment a lane per AOI, with a bar for every visit, from the segment's start. */
export function sequence(
  aois: readonly Aoi[],
  viewings: readonly Viewing[],
  counting: Counting,
): Picture {
  const lanesOfAois = aois.map((aoi) => looksAtAoi(aoi, viewings, counting));
  const longestMs = Math.max(1, ...viewings.map(({ looks }) => lengthMs(looks)));
  const toWidth = (ms: number) => (ms / longestMs) * (PLOT.right - PLOT.left);
  const blockPx = HEADING_PX + aois.length * LANE_PX + 8;
  const bottom = PLOT.top + viewings.length * blockPx;

  const shapes: Shape[] = viewings.flatMap(({ recording, looks }, block) => {
    const top = PLOT.top + block * blockPx;
    const lanes = aois.flatMap((aoi, lane) => {
      const y = top + HEADING_PX + lane * LANE_PX;
      const bar = (fromMs: number, ms: number, fill: string) =>
        rect(PLOT.left + toWidth(fromMs), y, Math.max(1, toWidth(ms)), LANE_PX - 4, { fill });
      return [
        label(PLOT.left - 10, y + 11, shorten(aoi.name, 28), { fontSize: 13, textAnchor: 'end' }),
        bar(0, lengthMs(looks), '#eef0f3'),
        ...lanesOfAois[lane]![block]!.visits.map((visit) =>
          bar(visit.startMs - looks.startMs, lengthMs(visit), categoryColour(lane)),
        ),
      ];
    });
    return [label(PLOT.left, top + 20, shorten(recording, 80), { fontWeight: 700 }), ...lanes];
  });

  const stepMs = roundStep(longestMs / 10);
  for (let ms = 0; ms <= longestMs; ms += stepMs) {
    const x = PLOT.left + toWidth(ms);
    shapes.push(
      line(x, bottom, x, bottom + 6, { stroke: '#667' }),
      label(x, bottom + 22, `${ms / 1000} s`, { fontSize: 13, textAnchor: 'middle' }),
    );
  }
  shapes.push(line(PLOT.left, bottom, PLOT.right, bottom, { stroke: '#667' }));
  return { panels: [{ shapes }], chartSize: { width: WIDTH, height: bottom + 44 } };
}
