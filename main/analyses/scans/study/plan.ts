// Everything about a participant's decoding that can be decided before any volume is read.
import { scanSettingsIn, scansOf } from '../../../../shared/analyses/scans/declaration.ts';
import { strayTrials } from '../../../../shared/analyses/scans/decoding/gaze-only.ts';
import { designOf } from '../../../../shared/analyses/scans/decoding/problem.ts';
import { radiusProblem } from '../../../../shared/analyses/scans/decoding/searchlight.ts';
import { LOOK_PREFIX } from '../../../../shared/analyses/scans/gaze/eye-events.ts';
import type { TrialGaze } from '../../../../shared/analyses/scans/gaze/trial-gaze.ts';
import type { Space } from '../../../../shared/analyses/scans/images/space.ts';
import { modelRun } from '../../../../shared/analyses/scans/model/run-model.ts';
import { sampleTimesS } from '../../../../shared/analyses/scans/model/volume-timing.ts';
import type { ScanSettings } from '../../../../shared/analyses/scans/settings.ts';
import { UserError } from '../../../../shared/common/errors.ts';
import { plural } from '../../../../shared/common/text/names.ts';
import { fingerprint } from '../../../project/cache.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { commonTrS } from '../files/data-set.ts';
import { requireSameGrid } from '../files/open-image.ts';
import { imageHashes, openAttached, openBrainMasks } from './attached.ts';
import { loadSubjectRuns, type Subject, type SubjectRun } from './subject.ts';

function onlyAttachment({ project }: Workspace, { scope }: Subject, kind: 'mask' | 'atlas') {
  const all = scope.flatMap(({ recording }) => scansOf(project, kind, recording.id));
  if (new Set(all.map((each) => String(imageHashes(each)))).size <= 1) return all[0];
  throw new UserError(
    `The participant's recordings differ in their ${kind}. Give them all the same one.`,
  );
}

function modelOf({ name, timed, events, confounds }: SubjectRun, settings: ScanSettings) {
  const timing = { trS: timed.trS, volumes: [timed.volumes], sliceTime: settings.slice_time };
  const design = { name, timesS: sampleTimesS(timing, 0), events, confounds };
  return modelRun(design, { method: settings.method, drift: settings.drift, by: 'event' });
}

/**
 * Every event is fitted. This removes the trials that start too late or whose gaze is too far off.
 */
function chooseTrials<Trial extends { label: string; isLate: boolean; gaze: TrialGaze }>(
  all: Trial[],
  { classes, max_stray_px: limitPx }: ScanSettings,
  warnings: string[],
): Trial[] {
  const wanted = classes.map((name) => name.normalize());
  const isWanted = ({ label }: Trial) => wanted.length === 0 || wanted.includes(label);
  const inClass = all.filter(isWanted);
  const inTime = inClass.filter(({ isLate }) => !isLate);
  const strays =
    limitPx === null
      ? []
      : strayTrials(
          inTime.map(({ gaze }) => gaze),
          limitPx,
        );
  const steady = inTime.filter((_, at) => !strays[at]);
  const [lateCount, strayCount] = [inClass.length - inTime.length, inTime.length - steady.length];
  if (lateCount > 0)
    warnings.push(
      `Left out because they start too near the end of the run: ${plural(lateCount, 'trial')}.`,
    );
  if (strayCount > 0)
    warnings.push(
      `Left out because the gaze is lost or too far from its usual position: ${plural(strayCount, 'trial')}.`,
    );
  if (strayCount > 0 && steady.length === 0)
    throw new UserError(
      'All trials are left out. Raise the limit for the distance of the gaze from its usual position.',
    );
  return all.filter((trial) => !isWanted(trial) || steady.includes(trial));
}

/** A radius that is too small for these runs must not stop the decoding of the regions. */
function settingsFor(space: Space, settings: ScanSettings, warnings: string[]): ScanSettings {
  const problem = settings.searchlight_mm !== null && radiusProblem(space, settings.searchlight_mm);
  if (!problem) return settings;
  warnings.push(`There is no searchlight. ${problem}`);
  return { ...settings, searchlight_mm: null };
}

export async function planDecoding(workspace: Workspace, subject: Subject) {
  const { runs, warnings: runWarnings } = await loadSubjectRuns(workspace, subject);
  const warnings: string[] = [];
  const first = runs[0]!.image;
  for (const { image } of runs) requireSameGrid(image, first);
  const settings = settingsFor(first.space, scanSettingsIn(workspace.project), warnings);
  commonTrS(runs.map(({ image, timed }) => ({ file: image.file, trS: timed.trS })));
  if (runs.every(({ events }) => events.length === 0))
    throw new UserError(
      'There are no trials in the runs. For looks, put the segments on a page that has AOIs.',
    );

  const models = runs.map((run) => modelOf(run, settings));
  const fitted = models.flatMap((model, at) => {
    const run = runs[at]!;
    warnings.push(...model.warnings.map((warning) => `${run.name}: ${warning}`));
    return model.estimates.map((estimate) => {
      const event = estimate.events[0]!;
      const label = settings.trials === 'looks' ? event.type.slice(LOOK_PREFIX.length) : event.type;
      const { isLate } = estimate;
      return {
        run: String(at + 1),
        label: label === 'n/a' ? '' : label,
        event,
        estimate,
        isLate,
        gaze: run.gaze.get(event)!,
      };
    });
  });
  const candidates = chooseTrials(fitted, settings, warnings);
  const { design, rows } = designOf(subject.participant.name, candidates, settings.classes);
  const trials = rows.map((row) => candidates[row]!);

  const [mask, atlas] = (['mask', 'atlas'] as const).map((kind) =>
    onlyAttachment(workspace, subject, kind),
  );
  const attachments = runs.map(({ attachment }) => attachment);
  const brainMasks = mask ? [] : await openBrainMasks(workspace.folder, attachments);
  const patternKey = fingerprint([
    attachments.map(imageHashes),
    attachments.map(({ files }) => files.brain_mask?.sha256),
    [imageHashes(mask), models.map(({ kept }) => kept)],
    trials.map(({ run, estimate }) => [run, estimate.weights]),
  ]);
  return {
    ...subject,
    runs,
    models,
    trials,
    design,
    warnings: [...runWarnings, ...warnings],
    trialWarnings: warnings,
    settings,
    /** The voxels that are in all of these are used. */
    masks: mask ? [await openAttached(workspace.folder, mask)] : brainMasks,
    hasBrainMasks: brainMasks.length > 0,
    atlas: atlas && (await openAttached(workspace.folder, atlas)),
    /** Cache keys: everything that the patterns, and their decoding, depend on. */
    patternKey,
    decodingKey: [patternKey, [...design.labels], settings.classifier, settings.tune],
    atlasKey: imageHashes(atlas),
  };
}

export type Plan = Awaited<ReturnType<typeof planDecoding>>;
