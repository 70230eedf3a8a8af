import type { Size } from '../../common/math/geometry.ts';
import { sum } from '../../common/math/statistics.ts';
import { lengthMs } from '../../common/math/time-ranges.ts';
import { isOnPage, type PlacedFixation } from '../../correction/place-fixations.ts';
import { shortenExposures } from '../../correction/segment-gaze/exposures.ts';
import type { Basis } from '../../gaze/fixations/detect.ts';
import type { Group } from '../../project/grouping.ts';
import type { HeatmapStyle } from '../../project/heatmap-style.ts';
import { byParticipant, type Participant } from '../../results/participants.ts';
import type { SegmentResult } from '../../results/segment-result.ts';
import type { Ramp } from '../svg/legend.ts';
import { circle } from '../svg/shapes.ts';
import { divergingColours, heatColours, shadeColours } from './colours.ts';
import {
  densityField,
  exposureField,
  mapField,
  peakOf,
  type Field,
  type WeightedPoint,
} from './field.ts';
import type { PagePicture, Panel } from './picture.ts';

/** The part of a segment result that a heatmap needs. */
export interface Fixated {
  participant: Participant;
  segmentGaze: { pageFixations: PlacedFixation[]; basis: Basis };
}

export interface Comparison {
  variable: string;
  groups: [Group<SegmentResult>, Group<SegmentResult>];
}

/** Dividing by a very short time on screen would give a brief fixation a very high value. */
const MIN_EXPOSURE_MS = 1000;

/** A scale would claim that 0 was measured. */
const NO_GAZE = { title: 'No valid gaze', entries: [] };

/** By count, each fixation has weight 1, shared among its page fixations by their duration. */
function weigher(
  pageFixations: PlacedFixation[],
  weight: HeatmapStyle['weight'],
): (pageFixation: PlacedFixation) => number {
  if (weight === 'duration') return lengthMs;
  const totalsMs: number[] = [];
  for (const pageFixation of pageFixations)
    totalsMs[pageFixation.fixation] =
      (totalsMs[pageFixation.fixation] ?? 0) + lengthMs(pageFixation);
  return (pageFixation) => lengthMs(pageFixation) / totalsMs[pageFixation.fixation]! || 1;
}

/** Yields the same object each time, because a study has hundreds of thousands of points. */
function* pointsOf(
  segmentResults: readonly Fixated[],
  style: HeatmapStyle,
): Generator<WeightedPoint> {
  const participants = byParticipant(segmentResults).filter((own) =>
    own.some(({ segmentGaze }) => segmentGaze.pageFixations.some(isOnPage)),
  );
  const point = { x: NaN, y: NaN, weight: NaN };
  for (const own of participants) {
    const all = own.map(({ segmentGaze: { pageFixations } }) => ({
      pageFixations: pageFixations.filter(isOnPage),
      weigh: weigher(pageFixations, style.weight),
    }));
    const divisor = style.weighEqually
      ? sum(all.flatMap(({ pageFixations, weigh }) => pageFixations.map(weigh))) *
        participants.length
      : 1;
    for (const { pageFixations, weigh } of all) {
      for (const pageFixation of pageFixations) {
        point.x = pageFixation.x;
        point.y = pageFixation.y;
        point.weight = weigh(pageFixation) / divisor;
        yield point;
      }
    }
  }
}

function densityOf(page: Size, segmentResults: readonly Fixated[], style: HeatmapStyle): Field {
  return densityField(page, pointsOf(segmentResults, style), style.radiusPx / 2);
}

function pointMarks(segmentResults: readonly Fixated[], style: HeatmapStyle): Panel['marks'] {
  if (!style.showPoints) return undefined;
  const pageFixations = segmentResults.flatMap(({ segmentGaze }) =>
    segmentGaze.pageFixations.filter(isOnPage),
  );
  return ({ unitPx }) => {
    const size = Math.max(1, unitPx * 0.4);
    const dot = { fill: '#111', stroke: '#fff', strokeWidth: 1.5 * size };
    return pageFixations.map(({ x, y }) => circle(x, y, 3.5 * size, dot));
  };
}

function scaled(field: Field, peak: number): Field {
  return mapField(field, (value) => (peak > 0 ? value / peak : 0));
}

function rangeUpTo(peak: number, style: HeatmapStyle): Pick<Ramp, 'range' | 'unit'> {
  if (style.weighEqually) return { range: [0, peak * 100], unit: '%' };
  return style.weight === 'count'
    ? { range: [0, peak], unit: '' }
    : { range: [0, peak / 1000], unit: ' s' };
}

function quantity(segmentResults: readonly Fixated[], style: HeatmapStyle): string {
  const noun = segmentResults.some(({ segmentGaze }) => segmentGaze.basis === 'samples')
    ? 'Gaze'
    : 'Fixation';
  const name = style.weight === 'count' ? `${noun} count` : `${noun} time`;
  return style.weighEqually ? `Share of ${name.toLowerCase()}` : name;
}

export function heatmap(
  page: Size,
  segmentResults: readonly Fixated[],
  style: HeatmapStyle,
  colours = heatColours(style),
): PagePicture {
  const field = densityOf(page, segmentResults, style);
  const peak = peakOf(field);
  return {
    panels: [
      { heat: { field: scaled(field, peak), colours }, marks: pointMarks(segmentResults, style) },
    ],
    legend:
      segmentResults.length > 0
        ? { title: quantity(segmentResults, style), colours, ...rangeUpTo(peak, style) }
        : NO_GAZE,
  };
}

/** The page shows only where it was looked at. */
export function opacityMap(
  page: Size,
  segmentResults: readonly Fixated[],
  style: HeatmapStyle,
): PagePicture {
  return heatmap(page, segmentResults, style, shadeColours(style));
}

export function heatmapPerTimeOnScreen(
  page: Size,
  segmentResults: readonly SegmentResult[],
  style: HeatmapStyle,
): PagePicture {
  const density = densityOf(page, segmentResults, {
    ...style,
    weight: 'duration',
    weighEqually: false,
  });
  // Time with lost gaze would count as time in which the place was ignored.
  const exposure = exposureField(
    density,
    segmentResults.map(({ segmentGaze }) =>
      shortenExposures(segmentGaze.exposures, segmentGaze.seen),
    ),
    'shown',
  ).values;
  const field = mapField(density, (ms, cell) =>
    exposure[cell]! > 0 ? ms / Math.max(MIN_EXPOSURE_MS, exposure[cell]!) : 0,
  );
  const peak = peakOf(field);
  const colours = heatColours(style);
  return {
    panels: [
      { heat: { field: scaled(field, peak), colours }, marks: pointMarks(segmentResults, style) },
    ],
    legend:
      segmentResults.length > 0
        ? { title: 'Share of time on screen', colours, range: [0, peak * 100], unit: '%' }
        : NO_GAZE,
  };
}

/** Per participant, so that a group's size does not raise its values. */
function groupDensity(page: Size, { members }: Group<SegmentResult>, style: HeatmapStyle): Field {
  const participantCount = byParticipant(members).length;
  return scaled(densityOf(page, members, style), style.weighEqually ? 1 : participantCount);
}

function perParticipant({ groups }: Comparison, style: HeatmapStyle): string {
  const segmentResults = groups.flatMap(({ members }) => members);
  return `${quantity(segmentResults, style)} per participant`;
}

function nameOf({ group, members }: Group<SegmentResult>): string {
  return `${group} (n = ${byParticipant(members).length})`;
}

export function sideBySide(page: Size, comparison: Comparison, style: HeatmapStyle): PagePicture {
  const { groups } = comparison;
  const fields = groups.map((group) => groupDensity(page, group, style));
  const peak = Math.max(...fields.map(peakOf));
  const colours = heatColours(style);
  return {
    panels: groups.map((group, index) => ({
      title: `${comparison.variable}: ${nameOf(group)}`,
      heat: { field: scaled(fields[index]!, peak), colours },
      marks: pointMarks(group.members, style),
    })),
    legend: {
      title: perParticipant(comparison, style),
      colours,
      ...rangeUpTo(peak, style),
    },
  };
}

export function difference(page: Size, comparison: Comparison, style: HeatmapStyle): PagePicture {
  const [first, second] = comparison.groups;
  const subtracted = groupDensity(page, second, style).values;
  const field = mapField(
    groupDensity(page, first, style),
    (value, cell) => value - subtracted[cell]!,
  );
  const peak = peakOf(field);
  const colours = divergingColours(style);
  const centred = mapField(scaled(field, peak), (value) => 0.5 + value / 2);
  const { range, unit } = rangeUpTo(peak, style);
  const [firstName, secondName] = comparison.groups.map(nameOf);
  return {
    panels: [{ heat: { field: centred, colours } }],
    legend: {
      title: perParticipant(comparison, style),
      colours,
      range: [-range[1], range[1]],
      unit,
      ends: [`More in ${second.group}`, `More in ${first.group}`],
    },
    note: `By ${comparison.variable}: ${firstName} against ${secondName}.`,
  };
}
