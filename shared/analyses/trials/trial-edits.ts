import { uniqueName } from '../../common/text/names.ts';
import type { GazeData, Trial } from '../../gaze/samples/gaze-data.ts';
import { add, remove, update, type Change } from '../../project/edits/changes.ts';
import { offerSetup, recordingsWithoutSetup } from '../../project/edits/setups.ts';
import { segmentOfTrial } from '../../project/edits/trial-segments.ts';
import { pageSize, segmentsOf } from '../../project/lookup.ts';
import { newRow, type Page, type Project, type Recording } from '../../project/model.ts';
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

/**
 * Replaces the recording's segments with trials. If all segments had one page, the trials get it.
 */
export function replaceWithTrials(
  project: Project,
  recording: Recording,
  trials: readonly Trial[],
): Change[] {
  if (trials.length === 0) return [];
  const old = segmentsOf(project, recording.id);
  const pageIds = new Set(
    old.length > 0 ? old.map(({ pageId }) => pageId) : project.pages.map(({ id }) => id),
  );
  const pageId = pageIds.size === 1 ? [...pageIds][0]! : null;
  return [
    ...old.map((segment) => remove('segments', segment)),
    ...trials.map((trial) => add('segments', segmentOfTrial(project, recording, trial, pageId))),
  ];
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
      .map((segment) => update('segments', segment, { pageId: page.id })),
  ];
}
