import type { Size } from '../math/geometry.ts';
import { roundTo } from '../math/statistics.ts';
import type { HeatmapStyle } from '../project/heatmap-style.ts';
import { byParticipant } from '../results/participants.ts';
import type { Viewing } from '../results/viewing.ts';
import { veilColours } from './colours.ts';
import { exposureField, type Field } from './field.ts';
import type { Picture } from './picture.ts';
import { INK, label, line, rect, type Shape } from './shapes.ts';

const ROW_PX = 4;
const LABEL_EVERY_PX = 300;
const BAR_PX = 150;

/** For each band of rows: the share of participants who had it on screen, and their mean time. */
function scrollReach(page: Size, viewings: readonly Viewing[]) {
  const rows = Math.ceil(page.height / ROW_PX);
  const grid: Field = { columns: 1, rows, cellPx: ROW_PX, values: new Float32Array(rows) };
  const people = byParticipant(viewings);
  const [counts, totalsMs] = [new Float32Array(rows), new Float32Array(rows)];
  for (const own of people) {
    const exposures = own.map(({ looks }) => looks.exposures);
    exposureField(grid, exposures, 'reached').values.forEach((ms, row) => {
      counts[row]! += ms > 0 ? 1 : 0;
      totalsMs[row]! += ms;
    });
  }
  return {
    shares: { ...grid, values: counts.map((count) => count / people.length || 0) },
    meansMs: totalsMs.map((ms, row) => ms / counts[row]! || 0),
  };
}

export function reach(page: Size, viewings: readonly Viewing[], style: HeatmapStyle): Picture {
  const { shares, meansMs } = scrollReach(page, viewings);
  const longestMs = meansMs.reduce((longest, ms) => Math.max(longest, ms), 1);
  const shapes: Shape[] = [];
  for (let first = 0, row = 1; row <= meansMs.length; row++) {
    if (meansMs[row] === meansMs[first]) continue;
    const width = (meansMs[first]! / longestMs) * BAR_PX;
    shapes.push(
      rect(0, first * ROW_PX, width, (row - first) * ROW_PX, {
        fill: INK,
        fillOpacity: 0.45,
        shapeRendering: 'crispEdges',
      }),
    );
    first = row;
  }
  for (let y = LABEL_EVERY_PX; y < page.height; y += LABEL_EVERY_PX) {
    const row = Math.floor(y / ROW_PX);
    const text = `${Math.round(shares.values[row]! * 100)}% · ${roundTo(meansMs[row]! / 1000, 1)} s`;
    shapes.push(
      line(0, y, page.width, y, { stroke: INK, strokeOpacity: 0.5, strokeDasharray: '6 6' }),
      rect(10, y - 15, 140, 30, { fill: '#fff', rx: 15 }),
      label(80, y + 6, text, { fontSize: 17, fontWeight: 600, textAnchor: 'middle' }),
    );
  }
  const colours = veilColours(style);
  return {
    panels: [{ heat: { field: shares, colours }, shapes }],
    legend: { title: 'Saw the row (bar: mean time)', colours, low: '0%', high: '100%' },
  };
}
