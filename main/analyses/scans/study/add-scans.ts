import path from 'node:path';
import { describeAdded, replacedBy } from '../../../../shared/analyses/scans/attach.ts';
import { scansOf, type ScanKind } from '../../../../shared/analyses/scans/declaration.ts';
import { readConfounds, readEvents } from '../../../../shared/analyses/scans/model/tables.ts';
import { fileError, UserError } from '../../../../shared/common/errors.ts';
import { listSome } from '../../../../shared/common/text/names.ts';
import type { Attachment } from '../../../../shared/project/attachments.ts';
import type { Project, Recording } from '../../../../shared/project/model.ts';
import { lookUp } from '../../../../shared/project/variables.ts';
import { participantOf } from '../../../../shared/results/participants.ts';
import { describeSource } from '../../../project/sources.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { isFolder } from '../../../system/files/folders.ts';
import { fileSource, type Progress } from '../../../system/files/read-file.ts';
import {
  acquisitionOf,
  entityOf,
  eventsFileOf,
  listRuns,
  requireSameSeries,
  statedTrS,
} from '../files/bids.ts';
import { lengthOfRun } from '../files/data-set.ts';
import { filesOfImage, openImage, readAtlas, readMask } from '../files/open-image.ts';
import { requireOneEach } from '../files/run-events.ts';
import { openAttached } from './attached.ts';

export interface ScanAdditions {
  /** Runs, or BIDS folders. */
  paths: string[];
  /**
   * If absent, runs are matched by BIDS subject, and a mask or atlas goes to all recordings with
   * runs.
   */
  recordingId?: string;
  match?: string;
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

async function describe(
  folder: string,
  image: string,
  more: Record<string, string | undefined> = {},
) {
  const { header, data } = filesOfImage(image);
  const named = { image: header, data: data === header ? undefined : data, ...more };
  const files: Attachment['files'] = {};
  for (const [role, file] of Object.entries(named))
    if (file !== undefined) files[role] = await describeSource(folder, path.resolve(file));
  return files;
}

async function draftRun(request: Request, file: string, at: number, recordingId: string) {
  const image = await openImage(file);
  const volumes = lengthOfRun(image);
  if (volumes === 1)
    throw fileError(file, 'it has one volume, so it is not a run.', 'Add it as a mask.');
  const events = request.events?.[at] ?? eventsFileOf(file);
  const confounds = request.confounds?.[at];
  if (events) await readEvents(fileSource(events));
  if (confounds) await readConfounds(fileSource(confounds), volumes, file);
  const [trS, pulseRun] = [statedTrS(file), request.pulseRuns?.[at]];
  const drafted: Attachment = {
    recordingId,
    kind: 'run' satisfies ScanKind,
    files: await describe(request.folder, file, { events, confounds }),
    numbers: { ...(trS && { tr_s: trS }), ...(pulseRun && { pulse_run: pulseRun }) },
  };
  const old = replacedBy(request.project, drafted);
  if (!old) return { attachment: drafted, image };
  // A run that is added again keeps what the user chose for it, unless the request says otherwise.
  const keepsEvents = old.files.events && !request.events;
  const files = {
    ...old.files,
    ...drafted.files,
    ...(keepsEvents && { events: old.files.events }),
  };
  return {
    attachment: { ...drafted, files, numbers: { ...old.numbers, ...drafted.numbers } },
    image,
  };
}

function runFilesOf({ paths, match, events, confounds, pulseRuns }: Request, warnings: string[]) {
  const named = paths.flatMap((given) => {
    if (!isFolder(given)) return [given];
    const listing = listRuns(given, match);
    warnings.push(...listing.warnings);
    return listing.files;
  });
  // Both halves of a pair may have been chosen.
  const files = [...new Set(named.map((file) => filesOfImage(file).header))];
  for (const tables of [events, confounds]) if (tables) requireOneEach(tables, files.length);
  if (pulseRuns && pulseRuns.length !== files.length)
    throw new UserError(`--pulse-runs needs a number for each of the ${files.length} runs.`);
  return files;
}

/** Reads and checks the files, and gives what is to be attached. */
export async function addScans(request: Request, progress: Progress) {
  const { folder, project, recordingId } = request;
  const [added, warnings, unmatchedRuns]: [Attachment[], string[], string[]] = [[], [], []];
  const runsOf = (id?: string) => [
    ...scansOf(project, 'run', id),
    ...added.filter((each) => each.kind === 'run' && each.recordingId === (id ?? each.recordingId)),
  ];
  const files = runFilesOf(request, warnings);
  for (const [at, file] of files.entries()) {
    const owner = recordingId ?? ownerOf(project, file)?.id;
    if (owner === undefined) {
      unmatchedRuns.push(path.basename(file));
      continue;
    }
    const { attachment, image } = await draftRun(request, file, at, owner);
    const [first] = runsOf(owner);
    if (first) requireSameSeries(image, await openAttached(folder, first));
    if (first && acquisitionOf(first.files.image!.path) !== acquisitionOf(file))
      warnings.push(
        'The runs are of several acquisitions, and are decoded together. Remove those that you do not want.',
      );
    if (first && entityOf(first.files.image!.path, 'task') !== entityOf(file, 'task'))
      warnings.push(
        'Runs of several tasks are paired with the pulses in the order of their names. Check which run of pulses each is.',
      );
    added.push(attachment);
    warnings.push(...image.warnings);
    progress(at / files.length);
  }
  if (unmatchedRuns.length > 0) {
    const problem = `No single recording matches ${listSome(unmatchedRuns, 3)}. Give recordings the variables "subject" and, if needed, "session" or "run", or add the runs to a chosen recording.`;
    if (added.length === 0) throw new UserError(problem);
    warnings.push(problem);
  }

  const runs = Map.groupBy(runsOf(recordingId), (run) => run.recordingId);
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
      added.push({ recordingId: owner, kind, files: await describe(folder, file), numbers: {} });
    }
    warnings.push(...image.warnings);
  }
  return {
    added,
    summary: describeAdded(project, added),
    warnings: [...new Set(warnings)],
  };
}
