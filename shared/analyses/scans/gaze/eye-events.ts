// All times here are on the eye tracker's clock.
import { aoiHolds, type Aoi } from '../../../aois/aoi.ts';
import { lastAtOrBefore } from '../../../common/math/search.ts';
import { joinTimeRanges, touching, type TimeRange } from '../../../common/math/time-ranges.ts';
import type { GazeData } from '../../../gaze/samples/gaze-data.ts';
import { byOnset, type ScanEvent } from '../model/regressors.ts';
import { toRunTimeS, type TimedRun } from './runs.ts';

export interface EyeEvent extends TimeRange {
  type: string;
}

export interface Movements {
  blinks: TimeRange[];
  saccades: TimeRange[];
}

export const LOOK_PREFIX = 'look_';

/**
 * The eye tracker's own events. It reports a saccade around every blink, and those are left out.
 */
export function movementsOf({ trackerEvents = [] }: GazeData): Movements {
  const ofKind = (wanted: string) =>
    trackerEvents
      .filter(({ kind }) => kind === wanted)
      .map(({ startMs, stopMs, stampMs = stopMs }) => ({ startMs, stopMs: stampMs }));
  const blinks = joinTimeRanges(ofKind('blink'));
  const holdsBlink = (saccade: TimeRange) =>
    touching(blinks, saccade).some(
      ({ startMs, stopMs }) => startMs >= saccade.startMs && stopMs <= saccade.stopMs,
    );
  return { blinks, saccades: ofKind('saccade').filter((saccade) => !holdsBlink(saccade)) };
}

/** From the first to the last of consecutive fixations in one AOI and one recording block. */
export function looksOnScreen({ fixations, blocks = [] }: GazeData, aois: readonly Aoi[]) {
  const blockStarts = blocks.map(({ startMs }) => startMs);
  return aois.flatMap((aoi) => {
    const looks: EyeEvent[] = [];
    let openBlock: number | undefined;
    for (const fixation of fixations) {
      const { startMs, endMs, stampMs: stopMs = endMs } = fixation;
      const block = aoiHolds(aoi, fixation) ? lastAtOrBefore(blockStarts, startMs) : undefined;
      if (block !== undefined && block === openBlock) looks.at(-1)!.stopMs = stopMs;
      else if (block !== undefined) looks.push({ type: LOOK_PREFIX + aoi.name, startMs, stopMs });
      openBlock = block;
    }
    return looks;
  });
}

export function movementEvents({ blinks, saccades }: Movements): EyeEvent[] {
  return [
    ...blinks.map((blink) => ({ ...blink, type: 'blink' })),
    ...saccades.map((saccade) => ({ ...saccade, type: 'saccade' })),
  ];
}

/** The events that overlap the run, at their full length, on the run's clock. */
export function eventsInRun(events: readonly EyeEvent[], run: TimedRun): ScanEvent[] {
  const endMs = run.startMs + run.volumes * run.periodMs;
  const overlapping = events.filter(
    ({ startMs, stopMs }) => stopMs > run.startMs && startMs < endMs,
  );
  return byOnset(
    overlapping.map(({ type, startMs, stopMs }) => {
      const onsetS = toRunTimeS(run, startMs);
      return { type, onsetS, durationS: toRunTimeS(run, stopMs) - onsetS };
    }),
  );
}
