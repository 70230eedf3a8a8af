import path from 'node:path';
import { epochLabel, type PupilResult } from '../../../shared/analyses/pupil/analyse.ts';
import { pupilMethods } from '../../../shared/analyses/pupil/methods.ts';
import type { PupilSettings } from '../../../shared/analyses/pupil/settings.ts';
import {
  PUPIL_TABLES,
  type PupilTable,
  type PupilTableName,
} from '../../../shared/analyses/pupil/tables.ts';
import { CsvWriter } from '../../../shared/common/table/csv-writer.ts';
import { camelLabel } from '../../../shared/results/trials/patterns.ts';
import { appVersion } from '../../system/app-paths.ts';
import { writeStreamed, writeWhole, type Sink } from '../../system/files/write-file.ts';
import { epochGallery, pupilReport } from './reports.ts';

/** BIDS labels, without their prefixes. */
export interface PupilPlace {
  subject: string;
  session: string;
  task: string;
}

export function writePupilTable(sink: Sink, table: PupilTable): void {
  const writer = new CsvWriter(sink);
  writer.row(table.columns);
  table.forEachRow((cells) => writer.row(cells));
  writer.flush();
}

function tableFiles(
  stem: string,
  { settings }: PupilResult,
  hasEpochs: boolean,
): [PupilTableName, string][] {
  const label = epochLabel(settings).toLowerCase();
  const baseline = settings.baseline
    ? `_bline-${settings.baseline.type}-${camelLabel(settings.baseline.start).slice(0, 40)}`
    : '';
  const files = (['timeseries', 'events', 'blinks', 'confounds'] as const).map(
    (name): [PupilTableName, string] => [name, `eye/${stem}_desc-${name}.csv`],
  );
  if (!hasEpochs) return files;
  return [
    ...files,
    ['epoch_summary', `eye/${stem}_desc-epoch_summary.csv`],
    ['epochs', `eye/${stem}_desc-preproc_pupil_epoch-${label}${baseline}.csv`],
    ['epoch_confounds', `eye/epoch_${label}/${stem}_desc-confounds_events.csv`],
  ];
}

function folderOf({ subject, session }: PupilPlace): string {
  return `derivatives/sub-${subject}/ses-${session}`;
}

/** The reports on the steps and on the epochs, as paths within the folder. */
export function reportFiles(place: PupilPlace, settings: PupilSettings) {
  const stem = `${folderOf(place)}/sub-${place.subject}_task-${place.task}`;
  return {
    steps: `${stem}.html`,
    epochs: `${stem}_epoch-${epochLabel(settings).toLowerCase()}.html`,
  };
}

/** Writes one recording in the folder layout of eyeris. Returns paths within the folder. */
export async function writePupilFolder(
  folder: string,
  place: PupilPlace,
  result: PupilResult,
  sourceName: string,
): Promise<string[]> {
  const { subject, session, task } = place;
  const { settings } = result;
  const files: string[] = [];
  const claimPath = (file: string) => {
    files.push(file);
    return path.join(folder, file);
  };
  const claim = (name: string) => claimPath(`${folderOf(place)}/${name}`);
  const reports = reportFiles(place, settings);

  for (const own of result.blocks) {
    const { block, raw } = own;
    const run = String(block.number).padStart(2, '0');
    const stem = `sub-${subject}_ses-${session}_task-${task}_run-${run}${settings.eye === 'both' ? `_eye-${block.eye}` : ''}`;
    for (const [name, file] of tableFiles(stem, result, own.epochs.length > 0)) {
      await writeStreamed(claim(file), (sink) =>
        writePupilTable(sink, PUPIL_TABLES[name](result, own)),
      );
    }
    const steps = block.columns.map(({ name, parameters }) => ({ column: name, ...parameters }));
    await writeWhole(
      claim(`source/logs/${stem}_parameters.json`),
      `${JSON.stringify({ version: appVersion(), source: sourceName, settings, steps }, null, 2)}\n`,
    );
    await writeWhole(
      claim(`source/logs/${stem}_methods.txt`),
      `${pupilMethods(block, raw, settings)}\n`,
    );
  }

  const title = `Subject ${subject}, session ${session}, task ${task}`;
  await writeWhole(claimPath(reports.steps), pupilReport(title, result, sourceName));
  if (result.blocks.some(({ epochs }) => epochs.length > 0)) {
    await writeWhole(claimPath(reports.epochs), epochGallery(title, result));
  }
  return files;
}
