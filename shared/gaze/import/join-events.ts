import { fileError } from '../../common/errors.ts';
import { applyFixations } from '../fixations/apply.ts';
import type { GazeData, GazeEvent, Trial } from '../samples/gaze-data.ts';
import { onSamples } from './formats/eyelink/asc-trials.ts';
import type { GazeFile } from './parsing/format.ts';
import { checkReportsAgree } from './parsing/report-levels.ts';

const BETWEEN_TRIALS_MS = 1000;

function identity(event: GazeEvent): string {
  return JSON.stringify({ ...event, row: 0 });
}

/** Keeps the trials that only the other file has. On a synthetic clock, they go at the end. */
function mergeTrials(data: GazeData, other: GazeData, isClockSynthetic: boolean): Trial[] {
  let endMs = Math.max(0, ...data.trials.map(({ stopMs }) => stopMs));
  const trials = other.trials.map((theirs): Trial => {
    const own = data.trials.find(({ label }) => label === theirs.label);
    if (own) return { ...own, variables: { ...theirs.variables, ...own.variables } };
    if (!isClockSynthetic) return theirs;
    const zeroMs = Math.ceil(endMs) + BETWEEN_TRIALS_MS;
    endMs = zeroMs + theirs.stopMs - theirs.zeroMs;
    return { ...theirs, zeroMs, startMs: zeroMs, stopMs: endMs };
  });
  return trials.sort((a, b) => a.startMs - b.startMs);
}

/** Moves events to the trials' clock. Each report with trial-relative times has its own clock. */
function onClockOf(trials: readonly Trial[], other: GazeData): GazeEvent[] {
  return other.events.map((event) => {
    const [from, to] = [other.trials, trials].map(
      (all) => all.find(({ label }) => label === event.trial)?.zeroMs ?? 0,
    );
    return { ...event, timeMs: event.timeMs - from! + to! };
  });
}

/** An ASC file with only samples takes everything else from the ASC file with the events. */
function withAscBlocks(data: GazeData, other: GazeData): GazeData {
  const { blocks, trials, header, pupilType, statedRateHz } = other;
  const joined = { ...data, blocks, header, pupilType, statedRateHz };
  joined.screen ??= other.screen;
  if (data.trials.length === 0) joined.trials = onSamples(trials, data.timeMs);
  return joined;
}

/** Takes the eye tracker's fixations, saccades and blinks, unless the gaze file has its own. */
function withEyeMovements(data: GazeData, other: GazeData): GazeData {
  const { trackerEvents, fixations } = other;
  if (!trackerEvents || data.trackerEvents) return data;
  const joined = { ...data, trackerEvents };
  const takesFixations =
    data.frame === other.frame && data.fixations.length === 0 && fixations.length > 0;
  return takesFixations ? applyFixations(joined, fixations) : joined;
}

function eventTimesOf({ events, trackerEvents = [], fixations }: GazeData): number[] {
  return [
    ...events.map(({ timeMs }) => timeMs),
    ...[...trackerEvents, ...fixations].map(({ startMs }) => startMs),
  ];
}

/** Adds the events of a second file of the same session. */
export function joinEvents(gaze: GazeFile, events: GazeFile, eventsName: string): GazeFile {
  const isClockSynthetic = Boolean(gaze.countsFromTrialStart);
  if (isClockSynthetic !== Boolean(events.countsFromTrialStart)) {
    throw fileError(
      eventsName,
      "only one of the two files counts time from each trial's start.",
      'Export both with TRIAL_START_TIME.',
    );
  }
  const areBothSingle = gaze.recordings.length === 1 && events.recordings.length === 1;
  const areReports = gaze.experiment !== undefined && events.experiment !== undefined;

  const recordings = gaze.recordings.map((data): GazeData => {
    const other = events.recordings.find(
      ({ participant }) =>
        participant === data.participant || (areBothSingle && !(participant && data.participant)),
    );
    if (!other || (other.events.length === 0 && !other.trackerEvents)) {
      throw fileError(
        eventsName,
        `it has no events${data.participant ? ` of "${data.participant}"` : ''}.`,
        'Choose the events file of the same recording.',
      );
    }
    if (areReports)
      checkReportsAgree({ file: gaze, data }, { file: events, data: other }, eventsName);
    const trials =
      areReports || isClockSynthetic ? mergeTrials(data, other, isClockSynthetic) : data.trials;
    const incoming = isClockSynthetic ? onClockOf(trials, other) : other.events;

    const [firstMs = 0, lastMs = 0] = [data.timeMs[0], data.timeMs.at(-1)];
    const timesMs = eventTimesOf({ ...other, events: incoming });
    if (!areReports && !timesMs.some((timeMs) => timeMs >= firstMs && timeMs <= lastMs)) {
      throw fileError(
        eventsName,
        'none of its events falls within the time of the gaze file.',
        'Both files must come from one session and use the same clock.',
      );
    }
    const known = new Set(data.events.map(identity));
    const added = incoming.filter((event) => !known.has(identity(event)));
    const all = [...data.events, ...added.map((event) => ({ ...event, row: -1 }))];
    const joined = other.blocks && !data.blocks ? withAscBlocks(data, other) : { ...data, trials };
    return {
      ...withEyeMovements(joined, other),
      variables: { ...other.variables, ...data.variables },
      events: all.sort((a, b) => a.timeMs - b.timeMs),
    };
  });
  return {
    ...gaze,
    recordings,
    warnings: [...new Set([...gaze.warnings, ...events.warnings])],
    experiment: areReports ? { ...events.experiment, ...gaze.experiment } : gaze.experiment,
  };
}
