import { range } from 'd3-array';
import { boxWidth } from '../../common/math/boxes.ts';
import type { Size } from '../../common/math/geometry.ts';
import { formatPercent, formatSeconds } from '../../common/text/numbers.ts';
import type { HeatmapStyle } from '../../project/heatmap-style.ts';
import { byParticipant } from '../../results/participants.ts';
import type { SegmentResult } from '../../results/segment-result.ts';
import { INK, label, line, rect, type Shape } from '../svg/shapes.ts';
import { BOLD, textWidth } from '../svg/text.ts';
import { dimmingColours } from './colours.ts';
import { exposureField, type Field } from './field.ts';
import type { PagePicture, PictureView } from './picture.ts';

const ROW_PX = 4;
const LABEL_EVERY_PX = 300;
const BAR_PX = 150;
/** Of consecutive rows with this label, only the first is labelled. */
const NOBODY = '0%';

/** For each band of rows: the share of participants who had it on screen, and their mean time. */
function scrollReach(page: Size, segmentResults: readonly SegmentResult[]) {
  const rows = Math.ceil(page.height / ROW_PX);
  const grid: Field = { columns: 1, rows, cellPx: ROW_PX, values: new Float32Array(rows) };
  const participants = byParticipant(segmentResults);
  const [counts, totalsMs] = [new Float32Array(rows), new Float32Array(rows)];
  for (const own of participants) {
    const exposures = own.map(({ segmentGaze }) => segmentGaze.exposures);
    exposureField(grid, exposures, 'reached').values.forEach((ms, row) => {
      counts[row]! += ms > 0 ? 1 : 0;
      totalsMs[row]! += ms;
    });
  }
  return {
    shares: { ...grid, values: counts.map((count) => count / participants.length || 0) },
    meansMs: totalsMs.map((ms, row) => ms / counts[row]! || 0),
  };
}

/** Bars along the left edge, whose length shows the mean time. */
function timeBars(meansMs: Float32Array, { box, unitPx }: PictureView): Shape[] {
  const longestMs = meansMs.reduce((longest, ms) => Math.max(longest, ms), 1);
  const longestPx = Math.min(BAR_PX * unitPx, boxWidth(box) / 5);
  const style = { fill: INK, fillOpacity: 0.45, shapeRendering: 'crispEdges' };
  const bars: Shape[] = [];
  for (let first = 0, row = 1; row <= meansMs.length; row++) {
    if (meansMs[row] === meansMs[first]) continue;
    const width = (meansMs[first]! / longestMs) * longestPx;
    bars.push(rect(box.left, first * ROW_PX, width, (row - first) * ROW_PX, style));
    first = row;
  }
  return bars;
}

function rowLabels(textOfRow: (row: number) => string, { box, unitPx }: PictureView): Shape[] {
  const stepPx = LABEL_EVERY_PX * Math.ceil((unitPx * 70) / LABEL_EVERY_PX);
  const [fontSize, halfHeight] = [16 * unitPx, 14 * unitPx];
  const dashed = {
    stroke: INK,
    strokeOpacity: 0.5,
    strokeWidth: unitPx,
    strokeDasharray: 6 * unitPx,
  };
  const rows = range(
    Math.ceil((box.top + halfHeight) / stepPx) * stepPx,
    box.bottom - halfHeight,
    stepPx,
  );
  return rows.flatMap((y) => {
    const text = textOfRow(Math.floor(y / ROW_PX));
    if (text === NOBODY && textOfRow(Math.floor((y - stepPx) / ROW_PX)) === NOBODY) return [];
    const width = textWidth(text, fontSize, BOLD) + fontSize * 1.2;
    const left = box.left + 8 * unitPx;
    return [
      line(box.left, y, box.right, y, dashed),
      rect(left, y - halfHeight, width, 2 * halfHeight, { fill: '#fff', rx: halfHeight }),
      label(left + width / 2, y + fontSize * 0.36, text, {
        fontSize,
        fontWeight: BOLD,
        textAnchor: 'middle',
      }),
    ];
  });
}

export function reach(
  page: Size,
  segmentResults: readonly SegmentResult[],
  style: HeatmapStyle,
): PagePicture {
  const { shares, meansMs } = scrollReach(page, segmentResults);
  const textOfRow = (row: number) => {
    const share = formatPercent(shares.values[row]!);
    return meansMs[row]! > 0 ? `${share} · ${formatSeconds(meansMs[row]!, 1)}` : share;
  };
  const marks = (view: PictureView) => [...timeBars(meansMs, view), ...rowLabels(textOfRow, view)];
  const colours = dimmingColours(style);
  return {
    panels: [{ heat: { field: shares, colours }, marks }],
    legend: { title: 'Had the row on screen', colours, range: [0, 100], unit: '%' },
    note: 'Bars and seconds show the mean time on screen, for the participants who had that row on screen.',
  };
}
