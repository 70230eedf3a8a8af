import { max } from 'd3-array';
import { scaleBand, scaleLinear } from 'd3-scale';
import { boxOfAoi } from '../../aois/aoi.ts';
import { overlap, type Box } from '../../common/math/boxes.ts';
import type { Size } from '../../common/math/geometry.ts';
import { cutTo, type TimeRange } from '../../common/math/time-ranges.ts';
import type { Counting } from '../../project/model.ts';
import { gazeOnAois } from '../../results/aoi-gaze.ts';
import type { SegmentResult } from '../../results/segment-result.ts';
import { axisBelow, axisHeight, ticksAcross } from '../svg/axes.ts';
import { FRAME, GRID, label, rect, type Shape, type Style } from '../svg/shapes.ts';
import { BOLD, fitted, inkOn, textWidth, widestOf } from '../svg/text.ts';
import type { PictureInput } from './kind.ts';
import type { ChartPicture } from './picture.ts';

type Aois = PictureInput['aois'];

const MIN_FONT_SIZE = 8;
/** With more AOIs, the legend has only those that have a bar. */
const MAX_FULL_LEGEND = 20;

/** AOIs that overlap can be visited at once, so each gets the first lane that is free for it. */
function lanesOf(aois: Aois): number[] {
  const boxes = aois.map(boxOfAoi);
  const lanes: number[] = [];
  for (const box of boxes) {
    const taken = new Set(lanes.filter((_, other) => overlap(box, boxes[other]!)));
    let lane = 0;
    while (taken.has(lane)) lane++;
    lanes.push(lane);
  }
  return lanes;
}

function rowNames(segmentResults: readonly SegmentResult[]): string[] {
  const own = Map.groupBy(segmentResults, ({ recordingId }) => recordingId);
  return segmentResults.map(({ recording, recordingId, segment }) =>
    own.get(recordingId)!.length > 1 ? `${recording}, segment ${segment}` : recording,
  );
}

/** Numbered if there is space, because colours repeat and may be printed in grey. */
function visitBar({ left, top, right, bottom }: Box, aoi: Aois[number], fontSize: number): Shape[] {
  const [width, height] = [Math.max(1, right - left), bottom - top];
  const bar = rect(left, top, width, height, { fill: aoi.colour });
  const number = String(aoi.number);
  const size = fontSize * 0.85;
  const [x, y] = [left + width / 2, top + height / 2];
  const style = { fontWeight: BOLD, fill: inkOn(aoi.colour), textAnchor: 'middle' };
  if (height >= size && width >= textWidth(number, size, BOLD) + 4)
    return [bar, label(x, y + size * 0.36, number, { ...style, fontSize: size })];
  // In a narrow bar, the number is turned. Digits are lower than their font size.
  const turnedSize = Math.min(size, width * 1.15);
  if (turnedSize < MIN_FONT_SIZE || height < textWidth(number, turnedSize, BOLD) + 2) return [bar];
  const turned = { ...style, fontSize: turnedSize, transform: `rotate(-90 ${x} ${y})` };
  return [bar, label(x, y + turnedSize * 0.36, number, turned)];
}

/** A row for each segment, with a bar for every visit to an AOI, from the segment's start. */
export function sequence(
  aois: Aois,
  segmentResults: readonly SegmentResult[],
  counting: Counting,
): ChartPicture {
  const hitsByAoi = aois.map((aoi) => gazeOnAois([aoi], segmentResults, counting));
  const lanes = lanesOf(aois);
  const laneCount = Math.max(...lanes) + 1;
  const names = rowNames(segmentResults);
  const longestS = Math.max(
    0.001,
    max(
      segmentResults,
      ({ segmentGaze }) =>
        ((segmentGaze.counted.at(-1)?.stopMs ?? segmentGaze.startMs) - segmentGaze.startMs) / 1000,
    ) ?? 0,
  );

  function draw({ width, height }: Size, fontSize: number): Shape[] {
    const nameWidth = Math.min(width / 4, widestOf(names, fontSize));
    const bottom = height - axisHeight(fontSize);
    const toX = scaleLinear([0, longestS], [nameWidth + fontSize, width - fontSize]);
    const toY = scaleBand([...segmentResults.keys()], [0, bottom]).padding(0.22);
    const laneHeight = toY.bandwidth() / laneCount;
    const rows = segmentResults.flatMap(({ segmentGaze }, row) => {
      const top = toY(row)!;
      const xOf = (ms: number) => toX((ms - segmentGaze.startMs) / 1000);
      const bars = aois.flatMap((aoi, index) =>
        hitsByAoi[index]![row]!.visits.flatMap(({ startMs, stopMs }) => {
          const y = top + lanes[index]! * laneHeight;
          const box = { left: xOf(startMs), right: xOf(stopMs), top: y, bottom: y + laneHeight };
          return visitBar(box, aoi, fontSize);
        }),
      );
      const band = ({ startMs, stopMs }: TimeRange, style: Style) =>
        rect(xOf(startMs), top, xOf(stopMs) - xOf(startMs), toY.bandwidth(), style);
      const name = fitted(names[row]!, nameWidth, fontSize);
      const baseline = top + toY.bandwidth() / 2 + fontSize * 0.36;
      return [
        label(nameWidth, baseline, name, { fontSize, textAnchor: 'end' }),
        ...segmentGaze.counted.map((range) => band(range, { fill: 'none', stroke: FRAME })),
        ...cutTo(segmentGaze.seen, segmentGaze.counted).map((range) => band(range, { fill: GRID })),
        ...bars,
      ];
    });
    const title = 'Time on the page (s)';
    return [...rows, ...axisBelow(toX, ticksAcross(toX, fontSize), { y: bottom, fontSize, title })];
  }

  const listed = aois.filter(
    (_, index) =>
      aois.length <= MAX_FULL_LEGEND || hitsByAoi[index]!.some(({ visits }) => visits.length > 0),
  );
  const heightWith = (rowHeight: number, fontSize: number) =>
    (Math.max(1, segmentResults.length) * rowHeight + 0.5) * fontSize + axisHeight(fontSize);
  return {
    draw,
    heights: (fontSize) => [
      heightWith(Math.max(1.4, laneCount * 0.5), fontSize),
      heightWith(3 + laneCount * 1.5, fontSize),
    ],
    legend: {
      title:
        listed.length < aois.length
          ? `The ${listed.length} of ${aois.length} AOIs that were visited`
          : undefined,
      entries: listed.map(({ name, colour, number }) => ({
        label: name,
        colour,
        badge: String(number),
      })),
    },
    note: 'Each bar is a visit to an AOI. Grey is gaze elsewhere. An empty frame is counted time with lost gaze.',
  };
}
