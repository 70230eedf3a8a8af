import { sharesMostTime } from '../../common/math/time-ranges.ts';
import { uniqueName } from '../../common/text/names.ts';
import type { GazeData, Trial } from '../../gaze/samples/gaze-data.ts';
import { add, remove, update, type Change } from '../../project/edits/changes.ts';
import {
  describeSegment,
  removedSegmentsOf,
  revise,
  withDecisionsOf,
} from '../../project/edits/decisions.ts';
import { offerSetup, recordingsWithoutSetup } from '../../project/edits/setups.ts';
import { segmentOfTrial } from '../../project/edits/trial-segments.ts';
import { pageSize, segmentsOf } from '../../project/lookup.ts';
import {
  newRow,
  type Page,
  type Project,
  type Recording,
  type Segment,
} from '../../project/model.ts';
import { isAsProposed } from '../../project/segment-schema.ts';
import { cutByMessages, noMatchWarning, type CutRule } from '../../results/trials/cut.ts';
import { messagesOf } from '../../results/trials/patterns.ts';
import { wholeScreen } from '../../screen-map/calibration/calibration.ts';

/** A segment includes its stop, and a cut does not. */
const BEFORE_END_MS = 0.001;

/** A captured {trial} is the label. Otherwise the trials are numbered. */
export function trialsFromMessages(
  data: GazeData,
  rule: CutRule,
): { trials: Trial[]; warnings: string[] } {
  const messages = messagesOf(data);
  const { cuts, warnings } = cutByMessages(messages, rule, data.timeMs.at(-1)! + 1);
  const trials = cuts.map(({ event, endEvent, startMs, stopMs }, index) => ({
    label: event.fields.trial || String(index + 1),
    zeroMs: event.timeMs,
    startMs,
    stopMs: Math.max(startMs, stopMs - BEFORE_END_MS),
    variables: { ...endEvent?.fields, ...event.fields },
  }));
  return {
    trials,
    warnings:
      cuts.length + warnings.length === 0 ? [noMatchWarning(rule.start, messages)] : warnings,
  };
}

/** Pairs each earlier trial with the new one that has its time zero, or else shares most of its time. */
function pairTrials(old: readonly Segment[], fresh: readonly Segment[]) {
  const pairs = new Map<Segment, Segment>();
  const hasSameZero = (a: Segment, b: Segment) => a.trackerZeroMs === b.trackerZeroMs;
  for (const isSame of [hasSameZero, sharesMostTime]) {
    const paired = new Set(pairs.values());
    const left = old.filter((each) => each.trackerZeroMs !== null && !paired.has(each));
    const open = fresh.filter((each) => !pairs.has(each));
    for (const earlier of left) {
      const [match, ...more] = open.filter((each) => isSame(earlier, each));
      const isOnly =
        match && more.length === 0 && left.filter((each) => isSame(each, match)).length === 1;
      if (isOnly) pairs.set(match, earlier);
    }
  }
  return pairs;
}

/**
 * Replaces the recording's segments with trials. If all segments had one page, the trials get it.
 * A trial that was there before keeps what a person changed, and one that was deleted stays so.
 * `discarded` names the segments that a person made or changed, and that no trial continues.
 */
export function replaceWithTrials(
  project: Project,
  recording: Recording,
  trials: readonly Trial[],
): { changes: Change[]; discarded: string[] } {
  if (trials.length === 0) return { changes: [], discarded: [] };
  const old = segmentsOf(project, recording.id);
  const pageIds = new Set(
    old.length > 0 ? old.map(({ pageId }) => pageId) : project.pages.map(({ id }) => id),
  );
  const pageId = pageIds.size === 1 ? [...pageIds][0]! : null;
  const fresh = trials.map((trial) => ({
    ...segmentOfTrial(project, recording, trial, pageId),
    isConfirmed: true,
  }));
  const pairs = pairTrials([...old, ...removedSegmentsOf(project, recording.id)], fresh);
  const segments = fresh.flatMap((trial) => {
    const earlier = pairs.get(trial);
    if (!earlier) return [trial];
    return 'cause' in earlier ? [] : [withDecisionsOf(earlier, trial)];
  });
  const continued = new Set(pairs.values());
  return {
    changes: [
      ...old.map((segment) => remove('segments', segment)),
      ...segments.map((segment) => add('segments', segment)),
    ],
    discarded: old
      .filter((segment) => !isAsProposed(segment) && !continued.has(segment))
      .map((segment) => describeSegment(project, segment)),
  };
}

/** Puts every trial without a page on a page that fills the screen, and adds a setup if needed. */
export function addStillPage(project: Project, page: Page): Change[] {
  const calibration = wholeScreen(pageSize(page));
  const setup = newRow('setups', {
    name: uniqueName(
      'Whole screen',
      project.setups.map(({ name }) => name),
    ),
    calibration,
  });
  return [
    add('pages', page),
    ...(recordingsWithoutSetup(project).length > 0 ? offerSetup(project, setup) : []),
    ...project.segments
      .filter(({ pageId }) => pageId === null)
      .map((segment) => update('segments', segment, revise(segment, { pageId: page.id }))),
  ];
}
