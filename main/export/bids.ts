import path from 'node:path';
import { defuseFormula } from '../../shared/common/table/csv-writer.ts';
import { studyOf } from '../../shared/project/lookup.ts';
import { appVersion } from '../system/app-paths.ts';
import { writeWhole } from '../system/files/write-file.ts';
import type { UnitContext } from './context/context.ts';

/** The two files that tools expect at the top of a BIDS folder. */
export async function writeBidsIndex({
  project,
  exported,
  staging,
}: UnitContext): Promise<string[]> {
  const description = {
    Name: studyOf(project).name,
    BIDSVersion: '1.10.0',
    DatasetType: 'derivative',
    GeneratedBy: [{ Name: 'Unscroll', Version: appVersion() }],
  };
  const rows = [...Map.groupBy(exported, ({ subject }) => subject)].map(([subject, own]) => {
    const names = own.map(({ recording }) => recording.name).join('|');
    return `sub-${subject}\t${defuseFormula(names.replaceAll(/[\t\r\n"]/g, ' '))}\n`;
  });
  await writeWhole(
    path.join(staging, 'dataset_description.json'),
    `${JSON.stringify(description, null, 2)}\n`,
  );
  await writeWhole(
    path.join(staging, 'participants.tsv'),
    `participant_id\trecording\n${rows.join('')}`,
  );
  return ['dataset_description.json', 'participants.tsv'];
}
