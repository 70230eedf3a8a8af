// Puts a recording's runs on the eye tracker's clock.
import path from 'node:path';
import { scanSettingsIn, scansOf } from '../../../../shared/analyses/scans/declaration.ts';
import { pulseTimesMs } from '../../../../shared/analyses/scans/gaze/pulses.ts';
import { coverageWarnings } from '../../../../shared/analyses/scans/gaze/run-tables.ts';
import {
  findTrains,
  lengthWarnings,
  timeRun,
  type PulseTrain,
} from '../../../../shared/analyses/scans/gaze/runs.ts';
import { sliceTimeWarnings } from '../../../../shared/analyses/scans/model/volume-timing.ts';
import { UserError } from '../../../../shared/common/errors.ts';
import { listSome, plural } from '../../../../shared/common/text/names.ts';
import type { Attachment } from '../../../../shared/project/attachments.ts';
import { calibrationOf } from '../../../../shared/project/lookup.ts';
import type { Recording } from '../../../../shared/project/model.ts';
import { inScreenPixels } from '../../../../shared/screen-map/calibration/calibration.ts';
import { loadGaze } from '../../../project/derived.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { lengthOfRun, trOfRuns } from '../files/data-set.ts';
import { openAttached } from './attached.ts';

/** Pairs each run with the run of pulses that it names, or else with the one at its position. */
function trainsOfRuns(
  attachments: readonly Attachment[],
  trains: readonly PulseTrain[],
): PulseTrain[] {
  const chosen = attachments.map(({ numbers }) => numbers.pulse_run);
  const lengths = listSome(
    trains.map(({ lastNumber }) => String(lastNumber + 1)),
    20,
  );
  const found = `The pulses make ${plural(trains.length, 'run')} (of ${lengths} volumes)`;
  if (trains.length !== attachments.length && chosen.includes(undefined)) {
    throw new UserError(
      `${found}, and the recording has ${attachments.length}. Say for each run which run of pulses it is.`,
    );
  }
  const own = chosen.map((number, at) => trains[(number ?? at + 1) - 1]);
  if (!own.includes(undefined) && new Set(own).size === own.length) return own as PulseTrain[];
  throw new UserError(`${found}. Choose a different run of pulses for each run.`);
}

export async function loadTiming(workspace: Workspace, recording: Recording) {
  const { folder, project } = workspace;
  const { trigger, dummies, tr_s: givenTrS, slice_time: sliceTime } = scanSettingsIn(project);
  if (trigger === null)
    throw new UserError(
      "The scanner's pulses are not set up yet. Enter the message of a pulse, or its bit of the eye tracker's port.",
    );
  const attachments = scansOf(project, 'run', recording.id);
  const images = await Promise.all(attachments.map((each) => openAttached(folder, each)));
  const warnings: string[] = [];
  const statedS = attachments.map(({ numbers }) => numbers.tr_s);
  const trS = givenTrS ?? trOfRuns(images, (own) => warnings.push(...own), statedS);
  const raw = await loadGaze(workspace, recording);
  const calibration = calibrationOf(project, recording);
  const data = calibration ? inScreenPixels(raw, calibration) : raw;

  const { trains, warnings: ofPulses } = findTrains(pulseTimesMs(data, trigger), trS);
  warnings.push(...ofPulses);
  const runs = trainsOfRuns(attachments, trains).map((train, at) => {
    const image = images[at]!;
    const name = path.basename(image.file);
    const timed = timeRun(train, { trS, dummies, volumes: lengthOfRun(image) });
    const own = [
      ...lengthWarnings(train, dummies, timed.volumes),
      ...coverageWarnings(data, timed),
      ...sliceTimeWarnings(attachments[at]!.numbers.slice_time_s, { trS, sliceTime }),
    ];
    warnings.push(...image.warnings, ...own.map((warning) => `${name}: ${warning}`));
    return {
      attachment: attachments[at]!,
      image,
      name,
      timed,
      pulseRun: trains.indexOf(train) + 1,
    };
  });
  return { data, runs, warnings };
}
