import type { Command } from 'commander';
import { fileError } from '../../../shared/common/errors.ts';
import { listSome } from '../../../shared/common/text/names.ts';
import { describeIssues } from '../../../shared/common/text/schema-issues.ts';
import { formatTime } from '../../../shared/common/text/time.ts';
import { mappingSchema } from '../../../shared/gaze/import/parsing/mapping.ts';
import type { ReadOptions } from '../../../shared/gaze/import/read-gaze-file.ts';
import { refuseToOverwrite } from '../../system/files/write-file.ts';
import { previewTable, tryReading } from '../../tasks/mapping.ts';
import { choice, numberIn } from '../terminal/options.ts';
import { note, warn, writeJsonResult } from '../terminal/output.ts';

interface MappingFlags {
  output?: string;
  headerRow?: number;
  encoding?: string;
  decimalMark?: '.' | ',';
}

/** A file that no mapping can read may well need none. */
async function withWayOut(
  refusal: unknown,
  file: string,
  readOptions: ReadOptions,
): Promise<never> {
  const own = await tryReading({ file, readOptions }).catch(() => Promise.reject(refusal));
  throw fileError(
    file,
    `it needs no mapping: it is read as ${own.summary.format}.`,
    'Use it as it is.',
  );
}

/** A mapping is written only once the file has been read with it. */
async function writeMapping(file: string, { output, ...flags }: MappingFlags): Promise<void> {
  if (output) refuseToOverwrite(output, [file]);
  const { mapping, notes, columns } = await previewTable({ file, ...flags });
  const allColumns = `The columns are: ${listSome(columns, 60)}.`;
  async function tryMapping() {
    const { error } = mappingSchema.safeParse(mapping);
    if (!error) return tryReading({ file, readOptions: { ...flags, mapping } });
    throw fileError(
      file,
      `too few of its columns could be told. ${allColumns}`,
      `${describeIssues(error)}, in the app or by adding to this: ${JSON.stringify(mapping)}`,
    );
  }
  const { summary } = await tryMapping().catch((refusal) => withWayOut(refusal, file, flags));
  await writeJsonResult(output, mapping);
  note(`This is a guess: check it before use. ${allColumns}`);
  note(
    `With it, ${summary.validGaze} of ${summary.samples} samples have gaze, at ${summary.samplingRateHz ?? '?'} Hz, over ${formatTime(summary.lastMs - summary.firstMs)}.`,
  );
  warn([...notes, ...summary.warnings]);
}

export function defineCommand(command: Command): void {
  command
    .description('guess which column of a table is which, as JSON to check and pass as --mapping')
    .argument('<data>')
    .option('-o, --output <file>', 'the JSON to write (default: standard output)')
    .option('--header-row <n>', 'counting rows that are not blank; 0 for none', numberIn(0, 300))
    .option('--encoding <name>', 'text encoding')
    .addOption(choice('--decimal-mark <mark>', 'where the file leaves it open', ['.', ',']))
    .action(writeMapping);
}
