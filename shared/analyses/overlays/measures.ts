import type { Looks } from '../../looks/looks.ts';
import { mean, median, sum } from '../../math/statistics.ts';
import { coveredMs, joinStretches } from '../../math/stretches.ts';
import { valuesOf, variableOf } from '../../project/variables.ts';
import { joinLooks, personOf, type OverlayViewing } from './overlay.ts';

/** An overlay that is gone for no longer than this was not closed. */
const MAX_ABSENCE_MS = 250;

/** Null is a measure that has no value, which is not the same as 0. */
export interface OverlayMeasures {
  times_shown: number;
  shown_ms: number;
  fixation_count: number | null;
  total_fixation_ms: number | null;
  time_to_first_fixation_ms: number | null;
  share_of_shown_time: number | null;
  clicks: number;
}

export interface OverlaySummary {
  had_on_screen: number;
  with_gaze: number;
  looked: number;
  share_looked: number | null;
  mean_shown_ms: number | null;
  mean_total_fixation_ms: number | null;
  median_time_to_first_fixation_ms: number | null;
  clicked: number;
}

export function measureOverlay(viewing: { looks: Looks; hasFixations: boolean }): OverlayMeasures {
  const { exposures, pieces, clicks } = viewing.looks;
  const shownMs = coveredMs(exposures);
  const fixatedMs = coveredMs(pieces);
  const ifSeen = (value: number) => (viewing.hasFixations ? value : null);
  return {
    times_shown: joinStretches(exposures, MAX_ABSENCE_MS).length,
    shown_ms: shownMs,
    fixation_count: ifSeen(new Set(pieces.map(({ fixation }) => fixation)).size),
    total_fixation_ms: ifSeen(fixatedMs),
    time_to_first_fixation_ms: pieces[0] ? coveredMs(exposures, pieces[0].startMs) : null,
    share_of_shown_time: shownMs > 0 ? ifSeen(fixatedMs / shownMs) : null,
    clicks: clicks.length,
  };
}

/** A person's segments count as one, so the time to the first fixation runs on across them. */
function measurePerson(viewings: readonly OverlayViewing[]) {
  const sessions = [...Map.groupBy(viewings, ({ recordingId }) => recordingId).values()].map(
    (segments) =>
      measureOverlay({
        looks: joinLooks(segments.map(({ looks }) => looks)),
        hasFixations: segments.some(({ hasFixations }) => hasFixations),
      }),
  );
  const withGaze = sessions.filter((session) => session.total_fixation_ms !== null);
  const first = withGaze.findIndex((session) => session.time_to_first_fixation_ms !== null);
  const waitsMs = withGaze
    .slice(0, first + 1)
    .map((session) => session.time_to_first_fixation_ms ?? session.shown_ms);
  return {
    hasGaze: withGaze.length > 0,
    hasLooked: first >= 0,
    hasClicked: sessions.some(({ clicks }) => clicks > 0),
    shownMs: sum(sessions.map((session) => session.shown_ms)),
    fixatedMs: sum(withGaze.map((session) => session.total_fixation_ms!)),
    firstMs: sum(waitsMs),
  };
}

function summarise(viewings: readonly OverlayViewing[]): OverlaySummary {
  const people = [...Map.groupBy(viewings, personOf).values()].map(measurePerson);
  const withGaze = people.filter(({ hasGaze }) => hasGaze);
  const looked = people.filter(({ hasLooked }) => hasLooked);
  const over = (some: typeof people, value: number) => (some.length > 0 ? value : null);
  return {
    had_on_screen: people.length,
    with_gaze: withGaze.length,
    looked: looked.length,
    share_looked: over(withGaze, looked.length / withGaze.length),
    mean_shown_ms: over(people, mean(people.map(({ shownMs }) => shownMs))),
    mean_total_fixation_ms: over(withGaze, mean(withGaze.map(({ fixatedMs }) => fixatedMs))),
    median_time_to_first_fixation_ms: over(looked, median(looked.map(({ firstMs }) => firstMs))),
    clicked: people.filter(({ hasClicked }) => hasClicked).length,
  };
}

/** A summary of all participants (group '') and one for each value of the variable. */
export function summariseOverlay(viewings: readonly OverlayViewing[], variable?: string) {
  const groups = variable === undefined ? [] : valuesOf(viewings, variable);
  return [
    { group: '', summary: summarise(viewings) },
    ...groups.map((group) => ({
      group,
      summary: summarise(viewings.filter((viewing) => variableOf(viewing, variable!) === group)),
    })),
  ];
}
