import { fileError } from '../../../common/errors.ts';
import type { ByteSource } from '../../../common/table/byte-source.ts';
import { baseName, listSome } from '../../../common/text/names.ts';
import { remedy } from '../../../common/text/remedies.ts';
import {
  chooseConfounds,
  isWholeFmriprepTable,
  ROTATIONS,
  TRANSLATIONS,
  type ConfoundChoice,
} from './confound-choice.ts';
import type { Confounds } from './run-model.ts';
import { columnNamesOf, numbersOf, openColumns, textColumnsOf } from './tables.ts';

/** Each confound costs as much as a volume. Past both of these, the betas get clearly noisier. */
const MANY_CONFOUNDS = { count: 12, shareOfVolumes: 1 / 3 };

/** SPM's rp_*.txt and FSL's .par have no header, and differ in the order of their columns. */
function motionNamesOf(file: string): string[] | undefined {
  if (/^rp_.*\.txt$/i.test(baseName(file))) return [...TRANSLATIONS, ...ROTATIONS];
  return /\.par$/i.test(file) ? [...ROTATIONS, ...TRANSLATIONS] : undefined;
}

function isCensor(name: string): boolean {
  return name.toLowerCase() === 'censor';
}

function checkCensor(file: string, name: string, values: readonly number[]): void {
  if (values.every((value) => !value || value === 1)) return;
  throw fileError(
    file,
    `"${name}" has values other than 0 and 1.`,
    'Put 1 to leave a volume out, and 0 to keep it.',
  );
}

/** `fitted` names the chosen columns. A column "censor" applies whatever is chosen. */
export async function readConfounds(
  file: ByteSource,
  run: { name: string; volumes: number },
  choice: ConfoundChoice,
) {
  const table = await openColumns(file, motionNamesOf(file.name));
  const all = columnNamesOf(table);
  const texts = textColumnsOf(table).filter((name) => name && !isCensor(name));
  const offered = all.filter((name) => !isCensor(name) && !texts.includes(name));
  if (texts.length > 0 && texts.length === all.length)
    throw fileError(file.name, 'it has no column of numbers.', 'Choose a table of confounds.');
  if (texts.length > 0)
    table.warn(`These columns hold text, and are not fitted: ${listSome(texts)}.`);
  const { chosen, warnings } = chooseConfounds(file.name, offered, choice);
  const read = numbersOf(table, [...chosen, ...all.filter(isCensor)]);
  if (read.rowCount !== run.volumes) {
    throw fileError(
      file.name,
      `it has ${read.rowCount} rows, and ${run.name} has ${run.volumes} volumes.`,
      'Give a row for each volume, and the tables in the order of the runs.',
    );
  }
  const confounds: Confounds = read.columns.map(([name, values]) => {
    if (!isCensor(name)) return [name, values];
    checkCensor(file.name, name, values);
    return ['censor', values];
  });

  const { count, shareOfVolumes } = MANY_CONFOUNDS;
  if (chosen.length === offered.length && isWholeFmriprepTable(file.name, offered))
    warnings.push(
      `${file.name}: All ${chosen.length} columns are fitted. fMRIPrep advises against that, because it makes the betas noisy. ${remedy('confoundColumns')}`,
    );
  else if (chosen.length > Math.max(count, shareOfVolumes * run.volumes))
    warnings.push(
      `${file.name}: ${chosen.length} confounds are fitted to ${run.volumes} volumes, which makes the betas noisy. ${remedy('confoundColumns')}`,
    );
  return {
    confounds,
    fitted: chosen,
    isWhole: chosen.length === offered.length,
    warnings: [...read.warnings, ...warnings],
  };
}
