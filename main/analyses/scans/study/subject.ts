// A participant's runs over all of their recordings, with events and confounds, and no voxels yet.
import {
  confoundChoiceOf,
  scanSettingsIn,
  scansOf,
} from '../../../../shared/analyses/scans/declaration.ts';
import {
  eventsInRun,
  LOOK_PREFIX,
  movementsOf,
  type EyeEvent,
} from '../../../../shared/analyses/scans/gaze/eye-events.ts';
import { runTables } from '../../../../shared/analyses/scans/gaze/run-tables.ts';
import { gazeOfTrial } from '../../../../shared/analyses/scans/gaze/trial-gaze.ts';
import { readConfounds } from '../../../../shared/analyses/scans/model/confounds-table.ts';
import { impulseWarnings } from '../../../../shared/analyses/scans/model/event-checks.ts';
import { requireDistinctRuns } from '../../../../shared/analyses/scans/run-names.ts';
import { fileError, UserError } from '../../../../shared/common/errors.ts';
import { listNames } from '../../../../shared/common/text/names.ts';
import { toTrackerTime } from '../../../../shared/gaze/samples/clock.ts';
import { studyOf } from '../../../../shared/project/lookup.ts';
import type { Project } from '../../../../shared/project/model.ts';
import { gazeOnAois } from '../../../../shared/results/aoi-gaze.ts';
import {
  compareSessions,
  participantOf,
  sessionKeyOf,
  type Participant,
} from '../../../../shared/results/participants.ts';
import { includedScope, type Scope } from '../../../project/results/scope.ts';
import { loadSegmentResults } from '../../../project/results/segment-results.ts';
import { openSource } from '../../../project/sources.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { fileSource } from '../../../system/files/read-file.ts';
import { readRunEvents } from '../files/run-events.ts';
import { loadTiming } from './timing.ts';

export interface Subject {
  participant: Participant;
  scope: Scope;
}

/** The participants who have runs. */
export function subjectsOf(project: Project, scope = includedScope(project)): Subject[] {
  const withRuns = scope
    .filter(({ recording }) => scansOf(project, 'run', recording.id).length > 0)
    .sort((a, b) => compareSessions(sessionKeyOf(a.recording), sessionKeyOf(b.recording)));
  const people = Map.groupBy(withRuns, ({ recording }) => participantOf(recording).id);
  return Array.from(people.values(), (own) => ({
    participant: participantOf(own[0]!.recording),
    scope: own,
  }));
}

export function subjectById(project: Project, participantId: string, scope?: Scope): Subject {
  const subject = subjectsOf(project, scope).find(
    ({ participant }) => participant.id === participantId,
  );
  if (!subject) throw new UserError('That participant has no runs any more, or is excluded.');
  return subject;
}

/** The same visits as in the AOI measures, so they are corrected for scrolling. */
async function looksOnPages(workspace: Workspace, entry: Scope[number]): Promise<EyeEvent[]> {
  const { project } = workspace;
  const looks: EyeEvent[] = [];
  for (const page of project.pages.filter(({ aois }) => aois.length > 0)) {
    const segmentResults = await loadSegmentResults(workspace, entry, page.id);
    for (const aoi of page.aois) {
      const visits = gazeOnAois([aoi], segmentResults, studyOf(project).counting).flatMap(
        (own) => own.visits,
      );
      for (const { startMs, stopMs } of visits) {
        looks.push({
          type: LOOK_PREFIX + aoi.name.normalize(),
          startMs: toTrackerTime(entry.recording, startMs),
          stopMs: toTrackerTime(entry.recording, stopMs),
        });
      }
    }
  }
  return looks;
}

async function loadRecordingRuns(workspace: Workspace, entry: Scope[number], warnings: string[]) {
  const { folder, project } = workspace;
  const settings = scanSettingsIn(project);
  const timing = await loadTiming(workspace, entry.recording);
  const { data } = timing;
  warnings.push(...timing.warnings);
  const movements = movementsOf(data);
  const looks = await looksOnPages(workspace, entry);

  async function eventsOf({ attachment, image, timed }: (typeof timing.runs)[0]) {
    if (settings.trials === 'looks') return eventsInRun(looks, timed);
    if (!attachment.files.events)
      throw fileError(
        image.file,
        'it has no events file.',
        'Add it again with one, or decode looks.',
      );
    const file = await openSource(folder, attachment.files.events);
    const found = await readRunEvents([file], [timed.volumes * timed.trS]);
    warnings.push(...found.warnings);
    return found.events[0]!;
  }

  async function confoundsOf({ attachment, name, timed }: (typeof timing.runs)[0]) {
    const source = attachment.files.confounds;
    if (!source) return { confounds: [], fitted: [] };
    const file = fileSource(await openSource(folder, source));
    const choice = confoundChoiceOf(project, attachment);
    const found = await readConfounds(file, { name, volumes: timed.volumes }, choice);
    warnings.push(...found.warnings);
    return found;
  }

  const runs = [];
  for (const run of timing.runs) {
    const tables = runTables(data, looks, run.timed);
    const confounds = tables.confounds.filter(([name]) =>
      name === 'censor' ? settings.censor : settings.gaze_confounds,
    );
    const { confounds: own, fitted: confoundNames } = await confoundsOf(run);
    confounds.push(...own);
    const events = await eventsOf(run);
    const gaze = new Map(
      events.map((event) => [event, gazeOfTrial(data, movements, run.timed, event)]),
    );
    runs.push({
      ...run,
      recording: entry.recording.name,
      tables,
      confounds,
      confoundNames,
      events,
      gaze,
    });
  }
  return runs;
}

export async function loadSubjectRuns(workspace: Workspace, { scope }: Subject) {
  const { project } = workspace;
  const attached = scope.flatMap(({ recording }) => scansOf(project, 'run', recording.id));
  requireDistinctRuns(attached.map(({ files }) => files.image!.path));
  const warnings: string[] = [];
  const runs = [];
  for (const entry of scope) runs.push(...(await loadRecordingRuns(workspace, entry, warnings)));
  if (scanSettingsIn(project).trials === 'events')
    warnings.push(...impulseWarnings(runs.flatMap(({ events }) => events)));
  const lacking = runs.filter(({ attachment }) => !attachment.files.confounds);
  if (lacking.length > 0 && lacking.length < runs.length)
    warnings.push(
      `Unlike the other runs, these have no table of confounds: ${listNames(lacking)}.`,
    );
  return { runs, warnings };
}

export type SubjectRun = Awaited<ReturnType<typeof loadRecordingRuns>>[0];
