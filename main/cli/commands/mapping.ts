import type { Command } from 'commander';
import { fileError } from '../../../shared/common/errors.ts';
import { listSome } from '../../../shared/common/text/names.ts';
import { describeIssues } from '../../../shared/common/text/schema-issues.ts';
import { formatTime } from '../../../shared/common/text/time.ts';
import { mappingSchema } from '../../../shared/gaze/import/parsing/mapping.ts';
import type { ReadOptions } from '../../../shared/gaze/import/read-gaze-file.ts';
import { refuseToOverwrite } from '../../system/files/write-file.ts';
import { previewTable, tryReading } from '../../tasks/mapping.ts';
import { choice, wholeNumberIn } from '../terminal/options.ts';
import { note, warn, writeJsonResult } from '../terminal/output.ts';

interface MappingFlags {
  output?: string;
  headerRow?: number;
  encoding?: string;
  decimalMark?: '.' | ',';
}

/** If the guessed mapping fails, the file may be in a known format that needs no mapping. */
async function explainFailure(
  failure: unknown,
  file: string,
  readOptions: ReadOptions,
): Promise<never> {
  const withoutMapping = await tryReading({ file, readOptions }).catch(() => undefined);
  if (!withoutMapping || withoutMapping.impossible.length > 0) throw failure;
  throw fileError(
    file,
    `this file needs no mapping. Its format is known: ${withoutMapping.summary.format}.`,
    'Use it without --mapping.',
  );
}

/** A mapping is written only after the file has been read with it, and the result can be true. */
async function writeMapping(file: string, { output, ...flags }: MappingFlags): Promise<void> {
  if (output) refuseToOverwrite(output, [file]);
  const { mapping, notes, columns, hasNoMapping } = await previewTable({ file, ...flags });
  const allColumns = `The columns are: ${listSome(columns, 60)}.`;
  const refuse = (cause: string, advice: string, verb: string) =>
    fileError(
      file,
      `${cause} ${allColumns}`,
      `${advice} Choose the columns in the app, or ${verb} this mapping: ${JSON.stringify(mapping)}`,
    );
  async function tryMapping() {
    const { error } = mappingSchema.safeParse(mapping);
    if (error)
      throw refuse('too few columns were recognised.', `${describeIssues(error)}.`, 'complete');
    const reading = await tryReading({ file, readOptions: { ...flags, mapping } });
    if (reading.impossible.length === 0 && !hasNoMapping) return reading;
    const cause = 'the guessed mapping gives a result that cannot be true.';
    throw refuse(cause, reading.impossible[0] ?? '', 'correct');
  }
  const { summary } = await tryMapping().catch((failure) => explainFailure(failure, file, flags));
  await writeJsonResult(output, mapping);
  note(`This mapping is a guess. Check it before you use it. ${allColumns}`);
  note(
    `With this mapping, ${summary.validGaze} of ${summary.samples} samples have gaze, at ${summary.samplingRateHz ?? '?'} Hz, over ${formatTime(summary.lastMs - summary.firstMs)}.`,
  );
  warn([...notes, ...summary.warnings]);
}

export function defineCommand(command: Command): void {
  command
    .description(
      'guess what each column of a table holds, and write JSON to check and use with --mapping',
    )
    .argument('<data>')
    .option('-o, --output <file>', 'the JSON to write (default: standard output)')
    .option(
      '--header-row <n>',
      'the row with the column names, not counting blank rows; 0 for none',
      wholeNumberIn(0, 300),
    )
    .option('--encoding <name>', 'text encoding')
    .addOption(
      choice('--decimal-mark <mark>', 'the decimal mark, if the file does not make it clear', [
        '.',
        ',',
      ]),
    )
    .action(writeMapping);
}
