import fs from 'node:fs';
import path from 'node:path';
import { describeAdded, withAdded } from '../../../../shared/analyses/scans/attach.ts';
import { scansOf } from '../../../../shared/analyses/scans/declaration.ts';
import {
  acquisitionOf,
  entityOf,
  processingOf,
  requireDistinctRuns,
  signalOf,
} from '../../../../shared/analyses/scans/run-names.ts';
import { fileError, UserError } from '../../../../shared/common/errors.ts';
import { listSome } from '../../../../shared/common/text/names.ts';
import type { Attachment } from '../../../../shared/project/attachments.ts';
import type { Project, Recording } from '../../../../shared/project/model.ts';
import { lookUp } from '../../../../shared/project/variables.ts';
import { participantOf } from '../../../../shared/results/participants.ts';
import { toStoredPath } from '../../../project/source-paths.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { isFolder } from '../../../system/files/folders.ts';
import type { Progress } from '../../../system/files/read-file.ts';
import { requireSameSeries } from '../files/bids.ts';
import { chooseRuns, type RunChoice } from '../files/choose-runs.ts';
import { filesOfImage, openImage, readAtlas, readMask } from '../files/open-image.ts';
import { requireOneEach } from '../files/run-events.ts';
import { openAttached } from './attached.ts';
import { describeImage, draftRun } from './draft-run.ts';

export interface ScanAdditions extends RunChoice {
  /** Runs, or BIDS folders. */
  paths: string[];
  /**
   * If absent, runs are matched by BIDS subject, and a mask or atlas goes to all recordings with
   * runs.
   */
  recordingId?: string;
  events?: string[];
  confounds?: string[];
  pulseRuns?: number[];
  mask?: string;
  atlas?: string;
}

type Request = Workspace & ScanAdditions;

/** "sub-01", "01" and "1" are one label. */
function labelKey(label: string | undefined): string | undefined {
  return label
    ?.toLowerCase()
    .replace(/^(sub|ses)-/, '')
    .replace(/^0+(?=.)/, '');
}

/** The only recording with the run's subject and no conflicting session, task or run. */
function ownerOf({ recordings }: Project, run: string): Recording | undefined {
  const fitting = recordings.filter((recording) => {
    const { variables, gaze } = recording;
    const subject = lookUp(variables, 'subject') || entityOf(gaze.path, 'sub');
    if (labelKey(subject ?? participantOf(recording).name) !== labelKey(entityOf(run, 'sub')))
      return false;
    return Object.entries({ ses: 'session', task: 'task', run: 'run' }).every(([key, variable]) => {
      const own = labelKey(lookUp(variables, variable) || entityOf(gaze.path, key));
      const wanted = labelKey(entityOf(run, key));
      return own === undefined || wanted === undefined || own === wanted;
    });
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

function runFilesOf(request: Request, warnings: string[]) {
  const { folder, project, paths, events, confounds, pulseRuns } = request;
  const inUse = new Set(scansOf(project, 'run').map(({ files }) => files.image!.path));
  function isInUse(file: string): boolean {
    const real = path.join(fs.realpathSync(path.dirname(file)), path.basename(file));
    return inUse.has(toStoredPath(folder, real));
  }
  const named = paths.flatMap((given) => {
    if (!isFolder(given)) return [given];
    const listing = chooseRuns(given, request, isInUse);
    warnings.push(...listing.warnings);
    return listing.files;
  });
  // Both halves of a pair may have been chosen.
  const files = [...new Set(named.map((file) => path.resolve(filesOfImage(file).header)))];
  requireDistinctRuns(files);
  for (const tables of [events, confounds]) if (tables) requireOneEach(tables, files.length);
  if (pulseRuns && pulseRuns.length !== files.length)
    throw new UserError(`--pulse-runs needs a number for each of the ${files.length} runs.`);
  return files;
}

function differIn(runs: readonly Attachment[], partOf: (file: string) => string | undefined) {
  return new Set(runs.map(({ files }) => partOf(files.image!.path))).size > 1;
}

/** Checks that a recording's runs can be decoded together, and returns the doubts. */
async function compareRuns(
  folder: string,
  runs: readonly Attachment[],
  added: readonly Attachment[],
) {
  const first = await openAttached(folder, runs[0]!);
  for (const run of runs.filter((each) => added.includes(each)))
    requireSameSeries(await openAttached(folder, run), first);
  return [
    differIn(runs, acquisitionOf) &&
      'The runs are of several acquisitions, and are decoded together. Remove those that you do not want.',
    differIn(runs, (file) => entityOf(file, 'task')) &&
      'Runs of several tasks are paired with the pulses in the order of their names. Check which run of pulses each is.',
  ].filter((warning) => warning !== false);
}

/** Reads and checks the files, and gives what is to be attached. */
export async function addScans(request: Request, progress: Progress) {
  const { folder, project, recordingId } = request;
  const [added, warnings, unmatchedRuns]: [Attachment[], string[], string[]] = [[], [], []];
  const files = runFilesOf(request, warnings);
  for (const [at, file] of files.entries()) {
    const owner = recordingId ?? ownerOf(project, file)?.id;
    if (owner === undefined) {
      unmatchedRuns.push(path.basename(file));
      continue;
    }
    const drafted = await draftRun(request, {
      file,
      recordingId: owner,
      events: request.events?.[at],
      confounds: request.confounds?.[at],
      pulseRun: request.pulseRuns?.[at],
    });
    added.push(drafted.attachment);
    warnings.push(...drafted.warnings);
    progress(at / files.length);
  }
  if (unmatchedRuns.length > 0) {
    const problem = `No single recording matches ${listSome(unmatchedRuns, 3)}. Give recordings the variables "subject" and, if needed, "session" or "run", or add the runs to a chosen recording.`;
    if (added.length === 0) throw new UserError(problem);
    warnings.push(problem);
  }

  const owners = new Set(recordingId ? [recordingId] : project.recordings.map(({ id }) => id));
  const runs = Map.groupBy(
    withAdded(project, added).filter((each) => each.kind === 'run' && owners.has(each.recordingId)),
    (run) => run.recordingId,
  );
  const all = [...runs.values()].flat();
  if (added.length > 0 && (differIn(all, processingOf) || differIn(all, signalOf)))
    warnings.push(
      "The project's runs now differ in their echo or their preprocessing. Add the same version of each, or remove the others.",
    );
  for (const owner of new Set(added.map((run) => run.recordingId)))
    warnings.push(...(await compareRuns(folder, runs.get(owner)!, added)));

  for (const [kind, read] of [
    ['mask', readMask],
    ['atlas', readAtlas],
  ] as const) {
    const file = request[kind];
    if (file === undefined) continue;
    if (runs.size === 0) throw fileError(file, 'there are no runs for it yet.', 'Add those first.');
    const image = await openImage(file);
    for (const [owner, [first]] of runs) {
      await read(image, await openAttached(folder, first!));
      added.push({
        recordingId: owner,
        kind,
        files: await describeImage(folder, file),
        numbers: {},
      });
    }
    warnings.push(...image.warnings);
  }
  return {
    added,
    summary: describeAdded(project, added),
    warnings: [...new Set(warnings)],
  };
}
