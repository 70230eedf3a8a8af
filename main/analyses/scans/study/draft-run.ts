import path from 'node:path';
import { isSameImage, replacedBy } from '../../../../shared/analyses/scans/attach.ts';
import {
  WITH_USUAL_CONFOUNDS,
  type ScanKind,
} from '../../../../shared/analyses/scans/declaration.ts';
import { USUAL_CONFOUNDS } from '../../../../shared/analyses/scans/model/confound-choice.ts';
import { readConfounds } from '../../../../shared/analyses/scans/model/confounds-table.ts';
import { readEvents } from '../../../../shared/analyses/scans/model/events-table.ts';
import { fileError } from '../../../../shared/common/errors.ts';
import type { Attachment } from '../../../../shared/project/attachments.ts';
import { describeSource, locateSource } from '../../../project/sources.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { fileSource } from '../../../system/files/read-file.ts';
import { brainMaskOf, confoundsFileOf } from '../files/beside-run.ts';
import { findEvents, statedSliceTimeS, statedTrS } from '../files/bids.ts';
import { lengthOfRun } from '../files/data-set.ts';
import { filesOfImage, openImage, requireSameGrid } from '../files/open-image.ts';

/** What the user named. The rest is found by the run's name. */
interface GivenRun {
  file: string;
  recordingId: string;
  events?: string;
  confounds?: string;
  pulseRun?: number;
}

async function describeFiles(folder: string, named: Record<string, string | undefined>) {
  const files: Attachment['files'] = {};
  for (const [role, file] of Object.entries(named))
    if (file !== undefined) files[role] = await describeSource(folder, path.resolve(file));
  return files;
}

export function describeImage(folder: string, image: string) {
  const { header, data } = filesOfImage(image);
  return describeFiles(folder, { image: header, data: data === header ? undefined : data });
}

/** A run that is added again keeps what the user chose for it. Another version has its own grid. */
function keptOf(
  old: Attachment | undefined,
  added: Attachment,
): Pick<Attachment, 'files' | 'numbers'> {
  if (!old) return { files: {}, numbers: {} };
  if (isSameImage(old, added)) return old;
  const { image: _image, data: _data, brain_mask: _mask, ...files } = old.files;
  const { tr_s: _tr, slice_time_s: _sliceTime, ...numbers } = old.numbers;
  return { files, numbers };
}

/** Whether a run's table lies beside its image. It then belongs to that version of the run. */
function hasFoundConfounds(folder: string, { files }: Attachment): boolean {
  if (!files.confounds) return false;
  const found = confoundsFileOf(locateSource(folder, files.image!));
  return found === path.resolve(locateSource(folder, files.confounds));
}

/** Reads and checks a run and the files that go with it. */
export async function draftRun({ folder, project }: Workspace, given: GivenRun) {
  const { file, recordingId, pulseRun } = given;
  const image = await openImage(file);
  const volumes = lengthOfRun(image);
  if (volumes === 1)
    throw fileError(file, 'it has one volume, so it is not a run.', 'Add it as a mask.');
  const kind = 'run' satisfies ScanKind;
  const bare = { recordingId, kind, files: await describeImage(folder, file), numbers: {} };
  const old = replacedBy(project, bare);
  const kept = keptOf(old, bare);
  const keepsConfounds =
    old?.files.confounds && (isSameImage(old, bare) || !hasFoundConfounds(folder, old));

  const found = given.events || kept.files.events ? undefined : findEvents(file);
  const events = given.events ?? found?.file;
  const confounds = given.confounds ?? (keepsConfounds ? undefined : confoundsFileOf(file));
  const brainMask = brainMaskOf(file);
  if (events) await readEvents(fileSource(events));
  if (confounds)
    await readConfounds(fileSource(confounds), { name: file, volumes }, USUAL_CONFOUNDS);
  if (brainMask) requireSameGrid(await openImage(brainMask), image);

  const [trS, sliceTimeS] = [statedTrS(file), statedSliceTimeS(file)];
  const others = await describeFiles(folder, { events, confounds, brain_mask: brainMask });
  const attachment: Attachment = {
    ...bare,
    files: { ...kept.files, ...bare.files, ...others },
    numbers: {
      ...kept.numbers,
      ...(trS && { tr_s: trS }),
      ...(sliceTimeS !== undefined && { slice_time_s: sliceTimeS }),
      ...(pulseRun && { pulse_run: pulseRun }),
      ...(confounds && WITH_USUAL_CONFOUNDS),
    },
  };
  const trWarnings = trS === undefined ? image.trWarnings : [];
  return { attachment, warnings: [...image.warnings, ...trWarnings, ...(found?.warnings ?? [])] };
}
