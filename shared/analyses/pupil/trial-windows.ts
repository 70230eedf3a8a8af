// Chooses a recording's epochs from its segments.
import { roundTo } from '../../common/math/statistics.ts';
import { toTrackerTime } from '../../gaze/samples/clock.ts';
import { segmentsOf, trialNames } from '../../project/lookup.ts';
import type { Project, Recording, Segment } from '../../project/model.ts';
import { windowOfTrial } from './analyse.ts';
import type { EpochWindow } from './epochs.ts';

function windowOfSegment(recording: Recording, segment: Segment, label: string): EpochWindow {
  const [startMs, stopMs] = [segment.startMs, segment.stopMs].map((ms) =>
    roundTo(toTrackerTime(recording, ms), 6),
  ) as [number, number];
  const zeroMs = segment.trackerZeroMs ?? startMs;
  return windowOfTrial({ label, zeroMs, startMs, stopMs, variables: segment.variables });
}

/** With `pageIds`, only the segments on those pages count. */
export function epochChoiceOf(project: Project, recording: Recording, pageIds?: readonly string[]) {
  const names = trialNames(project, recording.id);
  const trials = segmentsOf(project, recording.id).map((segment) => ({
    window: windowOfSegment(recording, segment, names.get(segment.id)!),
    counts: segment.exclusionReason === null && (pageIds?.includes(segment.pageId ?? '') ?? true),
  }));

  /**
   * An epoch belongs to the trial that contains its event, or else to the trials that it overlaps.
   */
  function counts({ zeroMs, startMs, stopMs }: EpochWindow): boolean {
    const relations = [
      (trial: EpochWindow) => trial.zeroMs === zeroMs,
      (trial: EpochWindow) => trial.startMs <= zeroMs && zeroMs < trial.stopMs,
      (trial: EpochWindow) => trial.startMs < stopMs && startMs < trial.stopMs,
    ];
    for (const isRelated of relations) {
      const own = trials.filter(({ window }) => isRelated(window));
      if (own.length > 0) return own.some((trial) => trial.counts);
    }
    return pageIds === undefined;
  }

  const kept = trials.filter((trial) => trial.counts);
  return {
    segments: kept.map(({ window }) => window),
    counts: kept.length < trials.length || pageIds ? counts : undefined,
  };
}
