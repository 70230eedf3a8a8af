import { aoiHolds, boundsOf, outlineOf, type Aoi } from '../../aois/aoi.ts';
import type { Looks, Viewing } from '../../looks/looks.ts';
import { visitsTo } from '../../looks/visits.ts';
import { areaOf, areaWithin } from '../../math/boxes.ts';
import { mean, median, sum } from '../../math/statistics.ts';
import { lengthMs, type Stretch } from '../../math/stretches.ts';
import { valuesOf, variableOf } from '../../project/variables.ts';

/** Null is a measure that has no value, which is not the same as 0. */
export interface AoiMeasures {
  fixation_count: number;
  total_fixation_ms: number;
  mean_fixation_ms: number | null;
  first_fixation_ms: number | null;
  time_to_first_fixation_ms: number | null;
  visits: number;
  revisits: number;
  total_visit_ms: number;
  clicks: number;
  time_to_first_click_ms: number | null;
  visible_ms: number;
  time_to_first_fixation_once_visible_ms: number | null;
  share_of_visible_time: number | null;
}

/** When at least half of the AOI showed, or it filled at least half of the viewport. */
function visibleStretches(aoi: Aoi, { exposures, viewportArea }: Looks): Stretch[] {
  const outline = outlineOf(aoi);
  const { y, height } = boundsOf(aoi);
  const neededArea = (Math.min(areaOf(outline), viewportArea) / 2) * (1 - 1e-9);
  return exposures.filter(({ boxes }) => {
    const near = boxes.filter(({ top, bottom }) => top < y + height && bottom > y);
    return near.length > 0 && sum(near.map((box) => areaWithin(outline, box))) >= neededArea;
  });
}

export function measureAoi(aoi: Aoi, looks: Looks): AoiMeasures {
  const pieces = looks.pieces.filter((piece) => aoiHolds(aoi, piece));
  const clicks = looks.clicks.filter((click) => aoiHolds(aoi, click));
  const visits = visitsTo(aoi, looks);
  const visible = visibleStretches(aoi, looks);
  const [first] = pieces;
  const count = new Set(pieces.map(({ fixation }) => fixation)).size;
  const totalMs = sum(pieces.map(lengthMs));
  const visibleMs = sum(visible.map(lengthMs));
  const firstPieces = pieces.filter(({ fixation }) => fixation === first?.fixation);
  return {
    fixation_count: count,
    total_fixation_ms: totalMs,
    mean_fixation_ms: first ? totalMs / count : null,
    first_fixation_ms: first ? sum(firstPieces.map(lengthMs)) : null,
    time_to_first_fixation_ms: first ? first.startMs - looks.startMs : null,
    visits: visits.length,
    revisits: Math.max(0, visits.length - 1),
    total_visit_ms: sum(visits.map(lengthMs)),
    clicks: clicks.length,
    time_to_first_click_ms: clicks[0] ? clicks[0].timeMs - looks.startMs : null,
    visible_ms: visibleMs,
    time_to_first_fixation_once_visible_ms:
      first && visible[0] ? Math.max(0, first.startMs - visible[0].startMs) : null,
    share_of_visible_time: visibleMs > 0 ? totalMs / visibleMs : null,
  };
}

export interface AoiSummary {
  participants: number;
  had_on_screen: number;
  looked: number;
  share_looked: number | null;
  share_looked_of_on_screen: number | null;
  mean_total_fixation_ms: number | null;
  mean_visible_ms: number | null;
  median_time_to_first_fixation_ms: number | null;
}

function orNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** Takes each participant's measures of one AOI, a set per segment in time order. */
export function summariseAoi(byParticipant: readonly AoiMeasures[][]): AoiSummary {
  const people = byParticipant.map((segments) => ({
    fixatedMs: sum(segments.map((measures) => measures.total_fixation_ms)),
    visibleMs: sum(segments.map((measures) => measures.visible_ms)),
    firstMs: segments.find((measures) => measures.fixation_count > 0)?.time_to_first_fixation_ms,
  }));
  const looked = people.filter(({ fixatedMs }) => fixatedMs > 0);
  // Whoever looked at it had it on screen, even if less than half of it.
  const onScreen = people.filter(({ fixatedMs, visibleMs }) => fixatedMs + visibleMs > 0);
  return {
    participants: people.length,
    had_on_screen: onScreen.length,
    looked: looked.length,
    share_looked: orNull(looked.length / people.length),
    share_looked_of_on_screen: orNull(looked.length / onScreen.length),
    mean_total_fixation_ms: orNull(mean(people.map(({ fixatedMs }) => fixatedMs))),
    mean_visible_ms: orNull(mean(people.map(({ visibleMs }) => visibleMs))),
    median_time_to_first_fixation_ms: orNull(median(looked.map(({ firstMs }) => firstMs!))),
  };
}

/** For each AOI, a summary of all participants (group '') and one for each value of the variable. */
export function summariseByGroup(
  aois: readonly Aoi[],
  viewings: readonly Viewing[],
  variable?: string,
) {
  const people = [...Map.groupBy(viewings, ({ recordingId }) => recordingId).values()];
  const groups = ['', ...(variable === undefined ? [] : valuesOf(viewings, variable))];
  return aois.flatMap((aoi) => {
    const measures = people.map((own) => own.map(({ looks }) => measureAoi(aoi, looks)));
    return groups.map((group) => {
      const members = measures.filter(
        (_, index) => group === '' || variableOf(people[index]![0]!, variable!) === group,
      );
      return { aoi, group, summary: summariseAoi(members) };
    });
  });
}
